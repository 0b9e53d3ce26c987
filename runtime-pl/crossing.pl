% Converters: they check a Prolog term on its way in, and evaluate an HFL value on its way out.
%
% One is called as call(Converter, Way, From, To). Way is out(Module) or in(Module, Mark, Depth). Callables are looked
% up in Module; Mark and Depth serve to find cycles.

%!  '#take'(:Converter, +Module, +Term, -Value) is det.
'#take'(Converter, Module, Term, Value) :-
    call(Converter, in(Module, none, 0), Term, Value).

%!  '#wrong'(+Type, +Term) is det.
'#wrong'(Type, Term) :-
    (   var(Term)
    ->  throw(error(instantiation_error, _))
    ;   throw(error(type_error(Type, Term), _))
    ).

%!  '#not_of_type'(+Term, +Type) is det.
'#not_of_type'(Term, Type) :-
    functor(Type, Name, _),
    '#wrong'(Name, Term).

%!  '#same'(+Way, +From, -To) is det.
'#same'(Way, From, To) :-
    (   Way = out(_)
    ->  '#field'(From, To)
    ;   To = From
    ).

%!  '#checked'(:Check, +Outward, :Converter, +Way, +From, -To) is det.
%   For a part that need not be copied, inside something that must be.
'#checked'(Check, Outward, Converter, Way, From, To) :-
    (   (   Way = out(_)
        ->  Outward == same
        ;   call(Check, From)
        )
    ->  To = From
    ;   call(Converter, Way, From, To)
    ).

%!  '#int'(+Way, +From, -To) is det.
'#int'(Way, From, To) :-
    (   integer(From)
    ->  To = From
    ;   Way = out(_)
    ->  '#field'(From, To)
    ;   '#wrong'(integer, From)
    ).

%!  '#is_real'(@Term) is semidet.
%   HFL has no infinity, NaN or negative zero.
'#is_real'(Term) :-
    float(Term),
    (   Term > 0.0
    ->  Term =< 1.7976931348623157e308
    ;   Term < 0.0
    ->  Term >= -1.7976931348623157e308
    ;   Term = 0.0
    ).

%!  '#real'(+Way, +From, -To) is det.
'#real'(Way, From, To) :-
    (   Way = out(_)
    ->  '#field'(From, To)
    ;   '#is_real'(From)
    ->  To = From
    ;   From == -0.0
    ->  To = 0.0
    ;   float(From)
    ->  '#wrong'(finite_float, From)
    ;   '#wrong'(float, From)
    ).

%!  '#number'(?Kind, +Way, +From, -To) is det.
%   The first number to come in decides for all that share its type.
'#number'(Kind, Way, From, To) :-
    (   Way = out(_)
    ->  '#field'(From, To)
    ;   nonvar(Kind)
    ->  call(Kind, Way, From, To)
    ;   (   integer(From)
        ->  Kind = '#int'
        ;   float(From)
        ->  Kind = '#real'
        )
    ->  call(Kind, Way, From, To)
    ;   '#wrong'(number, From)
    ).

%!  '#string'(+Way, +From, -To) is det.
'#string'(Way, From, To) :-
    (   string(From)
    ->  To = From
    ;   Way = out(_)
    ->  '#field'(From, To)
    ;   atom(From)
    ->  atom_string(From, To)
    ;   '#wrong'(string, From)
    ).

%!  '#atom'(+Way, +From, -To) is det.
'#atom'(Way, From, To) :-
    (   atom(From)
    ->  To = From
    ;   Way = out(_)
    ->  '#field'(From, To)
    ;   '#wrong'(atom, From)
    ).

%!  '#cell'(+Way, +From, -To) is det.
'#cell'(Way, From, To) :-
    (   Way = out(_)
    ->  '#field'(From, To)
    ;   subsumes_term('#var'(_), From)
    ->  To = From
    ;   '#wrong'(hfl_variable, From)
    ).

%!  '#list'(:Element, +Way, +From, -To) is det.
'#list'(Element, Way, From, To) :-
    (   Way = out(_)
    ->  '#field'(From, List),
        '#elements'(List, Element, Way, To)
    ;   is_list(From)
    ->  '#elements'(From, Element, Way, To)
    ;   '$skip_list'(_, From, End),
        var(End)
    ->  '#wrong'(list, End)
    ;   '#wrong'(list, From)
    ).

%!  '#elements'(+List, :Element, +Way, -Converted) is det.
'#elements'([], _, _, []).
'#elements'([Head|Tail], Element, Way, [First|Others]) :-
    call(Element, Way, Head, First),
    '#field'(Tail, Rest),
    '#elements'(Rest, Element, Way, Others).

%!  '#data'(+Type, +Way, +From, -To) is det.
%   In a cyclic term the walk goes down one path for ever, and that path repeats. So each term is compared with one
%   above it, the mark, which moves down whenever the depth has doubled (Brent's method).
'#data'(Type, Way, From, To) :-
    (   Way = in(Module, Mark, Depth)
    ->  (   atomic(From)
        ->  '#fields'(From, Type, Way, To)
        ;   (   var(From)
            ;   same_term(From, Mark)
            )
        ->  '#not_of_type'(From, Type)
        ;   Deeper is Depth + 1,
            (   Depth /\ Deeper =:= 0
            ->  '#fields'(From, Type, in(Module, From, Deeper), To)
            ;   '#fields'(From, Type, in(Module, Mark, Deeper), To)
            )
        )
    ;   '#field'(From, Value),
        '#fields'(Value, Type, Way, To)
    ).

%!  '#each'(+Converters, +Way, +From, -To) is det.
%   Anything in From beyond the converters is dropped, such as the `()` that runs an action.
'#each'([], _, _, []).
'#each'([Converter|Converters], Way, [From|Froms], [To|Tos]) :-
    call(Converter, Way, From, To),
    '#each'(Converters, Way, Froms, Tos).

%!  '#function'(+Parameters, +Kind, :Result, +Way, +From, -To) is det.
%   A callable comes in as a closure, and a closure goes out as a callable: a new one, or the one that it came in as.
'#function'(Parameters, Kind, Result, Way, From, To) :-
    Type = signature(Parameters, Kind, Result),
    arg(1, Way, Module),
    (   Way = out(_)
    ->  '#field'(From, Closure),
        (   '#foreign_closure'('#callable'(Own, Goal), Closure),
            Own == Type
        ->  To = Goal
        ;   context_module(Here),
            To = Here:'#handle'(Type, Module, Closure)
        )
    ;   strip_module(Module:From, Named, Goal),
        (   callable(Goal)
        ->  '#home'(Named, Home),
            '#foreign_closure'('#callable'(Type, Home:Goal), To)
        ;   '#wrong'(callable, Goal)
        )
    ).

%!  '#home'(+Named, -Module) is det.
%   In a qualified call, hfl_x:twice(f, 1, R), Prolog takes this module for the caller. It does not inherit from `user`,
%   so f is looked up in one that sees both.
'#home'(Named, Module) :-
    (   context_module(Named)
    ->  atom_concat(Named, ' callers', Module),
        add_import_module(Module, Named, start)
    ;   Module = Named
    ).
