% What both modes do alike with values: comparing them, and keeping those of top-level definitions.

%!  '#compare'(+Comparison, +Left, +Right, -Bool) is det.
'#compare'(Comparison, Left, Right, Bool) :-
    '#order'(Left, Right, Order),
    '#outcomes'(Comparison, IfLess, IfEqual, IfGreater),
    (   Order == (<)
    ->  Bool = IfLess
    ;   Order == (=)
    ->  Bool = IfEqual
    ;   Bool = IfGreater
    ).

%!  '#outcomes'(+Comparison, -IfLess, -IfEqual, -IfGreater) is det.
'#outcomes'(==, false, true, false).
'#outcomes'(\==, true, false, true).
'#outcomes'(<, true, false, false).
'#outcomes'(=<, true, true, false).
'#outcomes'(>, false, false, true).
'#outcomes'(>=, false, true, true).

%!  '#running_at'(+Thunk, +Where) is det.
'#running_at'(Thunk, Where) :-
    setarg(2, Thunk, running(Where)).

%!  '#kept'(+Key, :Goal, +Where, -Value) is det.
%   Evaluates a top-level value once in each thread. A finished value is copied to outlive backtracking. One that
%   still holds thunks must stay shared, so is kept only until then.
'#kept'(Key, Goal, Where, Value) :-
    (   nb_current(Key, Slots)
    ->  true
    ;   nb_setval(Key, slots(empty, empty)),
        nb_getval(Key, Slots)
    ),
    Slots = slots(Lasting, Passing),
    (   Lasting = kept(Result)
    ->  true
    ;   Passing = kept(Result)
    ->  true
    ;   Passing == running
    ->  '#raise'("cyclic value", Where, _)
    ;   setarg(2, Slots, running),
        call(Goal, Computed),
        (   ground(Computed)
        ->  nb_setarg(1, Slots, kept(Computed)),
            arg(1, Slots, kept(Result))     % every use must share the one copy
        ;   setarg(2, Slots, kept(Computed)),
            Result = Computed
        )
    ),
    Value = Result.
