% Closures in the plain scheme: a list of a function's name and the arguments that it holds so far.

%!  'append#'(+Closure, +Arguments, -Longer) is det.
'append#'([], Arguments, Arguments).
'append#'([Item|Items], Arguments, [Item|Rest]) :-
    'append#'(Items, Arguments, Rest).

%!  'call0#'(+Call) is det.
%   Call is a closure with all its arguments and then the result.
'call0#'([Name|Arguments]) :-
    '#call0'(Name, Arguments).

%!  '#apply'(+Closure, +Arguments, -Result) is det.
%   For when only the run can tell the closure's degree.
'#apply'([Name|Held], Arguments, Result) :-
    '#arity'(Name, Arity),
    length(Held, HeldCount),
    length(Arguments, Given),
    Degree is Arity - HeldCount,
    (   Given < Degree
    ->  'append#'([Name|Held], Arguments, Result)
    ;   length(Taken, Degree),
        'append#'(Taken, Rest, Arguments),
        'append#'([Name|Held], Taken, Full),
        (   Rest == []
        ->  'append#'(Full, [Result], Call),
            'call0#'(Call)
        ;   'append#'(Full, [Function], Call),
            'call0#'(Call),
            '#apply'(Function, Rest, Result)
        )
    ).

%!  '#is_closure'(+Value) is semidet.
'#is_closure'([Name|_]) :-
    (   atom(Name)
    ->  '#is_function'(Name)
    ;   nonvar(Name),
        Name = '#callable'(_, _)
    ).

%!  '#foreign_closure'(?Callable, ?Closure) is semidet.
'#foreign_closure'(Callable, [Callable]).

%!  '#call0_foreign'(+Callable, +ArgumentsAndResult) is det.
'#call0_foreign'(Callable, ArgumentsAndResult) :-
    Callable = '#callable'(Type, _),
    '#degree'(Type, Degree),
    length(Arguments, Degree),
    'append#'(Arguments, [Result], ArgumentsAndResult),
    '#call_foreign'(Callable, Arguments, Result).
