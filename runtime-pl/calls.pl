% Calls across the border: of exports and HFL's functions by Prolog, and of callables by HFL.

%!  '#argument'(+Export, :Converter, +Term, -Value) is det.
'#argument'(Export, Converter, Term, Value) :-
    '#meta_argument'(Export, Converter, user:Term, Value).

%!  '#meta_argument'(+Export, :Converter, +Qualified, -Value) is det.
'#meta_argument'(Export, Converter, Module:Term, Value) :-
    catch('#take'(Converter, Module, Term, Value), error(Formal, context(_, Hint)),
          throw(error(Formal, context(Export, Hint)))).

%!  '#element'(+List, :Converter, +Module, ?Element) is nondet.
%   Each is evaluated before the choice is made, so that backtracking to the next does not undo that work.
'#element'(List, Converter, Module, Element) :-
    '#guarded'('#first_element'(List, Converter, Module, Term, Tail)),
    (   Tail == []
    ->  Element = Term
    ;   (   Element = Term
        ;   '#element'(Tail, Converter, Module, Element)
        )
    ).

%!  '#first_element'(+List, :Converter, +Module, -Term, -Tail) is semidet.
'#first_element'(List, Converter, Module, Term, Tail) :-
    '#field'(List, Cell),
    Cell = [Head|Tail],
    call(Converter, out(Module), Head, Term).

%!  '#joined'(+Front, ?Back, ?List) is semidet.
'#joined'([], List, List).
'#joined'([Item|Front], Back, [Item|List]) :-
    '#joined'(Front, Back, List).

%!  '#degree'(+Type, -Degree) is det.
%   An action takes one more argument, which runs it.
'#degree'(signature(Parameters, Kind, _), Degree) :-
    length(Parameters, Count),
    (   Kind == action
    ->  Degree is Count + 1
    ;   Degree = Count
    ).

%!  '#call_handle'(+Type, +Module, +Closure, +Terms, ?Result) is semidet.
%   A qualified goal cannot tell who calls it, so callables are looked up in the Module that it was given to.
'#call_handle'(signature(Parameters, Kind, Converter), Module, Closure, Terms, Result) :-
    length(Parameters, Count),
    (   length(Terms, Count)
    ->  '#each'(Parameters, in(Module, none, 0), Terms, Values)
    ;   Wanted is Count + 1,
        throw(error(type_error(arguments(Wanted), [Result|Terms]), context(hfl_function/Wanted, _)))
    ),
    (   Kind == action
    ->  '#joined'(Values, [tup0], Arguments)
    ;   Arguments = Values
    ),
    '#guarded'('#apply'(Closure, Arguments, Value)),
    '#guarded'(call(Converter, out(Module), Value, Term)),
    Result = Term.

%!  '#call_foreign'(+Callable, +Values, -Result) is det.
%   What the callable throws is its caller's business, and passes through.
'#call_foreign'('#callable'(signature(Parameters, _, Converter), Module:Goal), Values, Result) :-
    '#each'(Parameters, out(Module), Values, Terms),
    '#joined'(Terms, [Answer], Arguments),
    (   apply(Module:Goal, Arguments)
    ->  '#take'(Converter, Module, Answer, Value),
        Result = Value
    ;   format(string(Message), "the Prolog goal ~W failed", [Goal, [quoted(true), max_depth(6)]]),
        '#raise'(Message, unknown, _)
    ).
