% Closures at -O1: the function's name applied to the arguments that it holds so far. The tables that call them are
% generated.

%!  '#apply'(+Closure, +Arguments, -Result) is det.
'#apply'(Closure, Arguments, Result) :-
    (   Arguments = [Argument|Rest]
    ->  '#apply1'(Closure, Argument, Next),
        '#apply'(Next, Rest, Result)
    ;   Result = Closure
    ).

%!  '#is_closure'(+Value) is semidet.
'#is_closure'(Value) :-
    (   compound(Value)
    ->  compound_name_arity(Value, Name, _)
    ;   Name = Value
    ),
    (   Name == '#foreign'
    ->  true
    ;   '#is_function'(Name)
    ).

%!  '#foreign_closure'(?Callable, ?Closure) is semidet.
'#foreign_closure'(Callable, '#foreign'(Callable, [])).

%!  '#apply_foreign'(+Callable, +Held, +Arguments, -Result) is det.
'#apply_foreign'(Callable, Held, Arguments, Result) :-
    Callable = '#callable'(Type, _),
    '#degree'(Type, Degree),
    '#joined'(Held, Arguments, All),
    length(Taken, Degree),
    (   '#joined'(Taken, Rest, All)
    ->  '#call_foreign'(Callable, Taken, Value),
        '#apply'(Value, Rest, Result)
    ;   Result = '#foreign'(Callable, All)
    ).
