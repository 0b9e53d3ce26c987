% Converters: they check a Prolog term on its way in, and evaluate an HFL value on its way out.
%
% One is called as call(Converter, Way, From, To). Way is `out`, or in(Module), where callables are resolved.

%!  '#wrong'(+Type, +Term) is det.
'#wrong'(Type, Term) :-
    (   var(Term)
    ->  throw(error(instantiation_error, _))
    ;   throw(error(type_error(Type, Term), _))
    ).

%!  '#same'(+Way, +From, -To) is det.
'#same'(_, Value, Value).

%!  '#int'(+Way, +From, -To) is det.
'#int'(Way, From, To) :-
    (   integer(From)
    ->  To = From
    ;   Way == out
    ->  '#value'(From, To)
    ;   '#wrong'(integer, From)
    ).

%!  '#real'(+Way, +From, -To) is det.
%   HFL has no infinity, NaN or negative zero.
'#real'(Way, From, To) :-
    (   Way == out
    ->  '#value'(From, To)
    ;   \+ float(From)
    ->  '#wrong'(float, From)
    ;   float_class(From, Class),
        Class \== nan,
        Class \== infinite
    ->  To is From + 0
    ;   '#wrong'(finite_float, From)
    ).

%!  '#number'(?Kind, +Way, +From, -To) is det.
%   The first number to come in decides for all that share its type.
'#number'(Kind, Way, From, To) :-
    (   Way == out
    ->  '#value'(From, To)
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
    ;   Way == out
    ->  '#value'(From, To)
    ;   atom(From)
    ->  atom_string(From, To)
    ;   '#wrong'(string, From)
    ).

%!  '#any'(+Way, +From, -To) is det.
%   A term of any type travels in a box, so that it cannot be taken for a closure or a thunk.
'#any'(Way, From, To) :-
    (   Way == out
    ->  '#value'(From, Value),
        (   Value = '#term'(Term)
        ->  To = Term
        ;   To = Value
        )
    ;   number(From)
    ->  To = From
    ;   To = '#term'(From)
    ).

%!  '#ground'(+Way, +From, -To) is det.
%   Any term that can be compared.
'#ground'(Way, From, To) :-
    (   Way \== out,
        \+ ground(From)
    ->  throw(error(instantiation_error, _))
    ;   '#any'(Way, From, To)
    ).

%!  '#cell'(+Way, +From, -To) is det.
'#cell'(Way, From, To) :-
    (   Way == out
    ->  '#value'(From, To)
    ;   subsumes_term('#var'(_), From)
    ->  To = From
    ;   '#wrong'(hfl_variable, From)
    ).

%!  '#untyped'(+Way, +From, -To) is det.
%   For a type variable of an extern, which may stand for any HFL type.
'#untyped'(Way, From, To) :-
    (   Way == out
    ->  '#value'(From, Value),
        (   Value = '#term'(Term)
        ->  To = Term
        ;   compound(Value),
            Value \= '#var'(_),
            \+ '#is_closure'(Value)
        ->  Value =.. [Name|Fields],
            '#elements'(Fields, '#untyped', out, Terms),
            To =.. [Name|Terms]
        ;   To = Value
        )
    ;   nonvar(From)
    ->  To = From
    ;   '#wrong'(nonvar, From)
    ).

%!  '#list'(:Element, +Way, +From, -To) is det.
'#list'(Element, Way, From, To) :-
    (   Way == out
    ->  '#value'(From, List),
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
    '#value'(Tail, Rest),
    '#elements'(Rest, Element, Way, Others).

%!  '#data'(+Type, +Way, +From, -To) is det.
'#data'(Type, Way, From, To) :-
    (   Way == out
    ->  '#value'(From, Value),
        Value =.. [Inner|Fields],
        once('#constructor'(Type, Name, Inner, Converters))
    ;   callable(From),
        catch(From =.. [Outer|Fields], error(_, _), fail),
        '#constructor'(Type, Outer, Name, Converters),
        length(Fields, Count),
        length(Converters, Count)
    ->  true
    ;   functor(Type, TypeName, _),
        '#wrong'(TypeName, From)
    ),
    '#each'(Converters, Way, Fields, Converted),
    To =.. [Name|Converted].

%!  '#each'(+Converters, +Way, +From, -To) is det.
%   Anything in From beyond the converters is dropped, such as the `()` that runs an action.
'#each'([], _, _, []).
'#each'([Converter|Converters], Way, [From|Froms], [To|Tos]) :-
    call(Converter, Way, From, To),
    '#each'(Converters, Way, Froms, Tos).

%!  '#function'(+Parameters, +Kind, :Result, +Way, +From, -To) is det.
%   A callable comes in as a closure, and a closure goes out as a callable: a handle, or the one that it came in as.
'#function'(Parameters, Kind, Result, Way, From, To) :-
    Type = signature(Parameters, Kind, Result),
    (   Way = in(Module)
    ->  strip_module(Module:From, Home, Goal),
        (   callable(Goal)
        ->  '#foreign_closure'('#callable'(Type, Home:Goal), To)
        ;   '#wrong'(callable, Goal)
        )
    ;   '#value'(From, Closure),
        (   '#foreign_closure'('#callable'(Type, Goal), Closure)
        ->  To = Goal
        ;   context_module(Here),
            To = Here:'#handle'(Type, Closure)
        )
    ).
