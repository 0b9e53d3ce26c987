% What both modes do alike with values: comparing them, and keeping those of top-level definitions.

%!  '#compare'(+Comparison, +Left, +Right, -Bool) is det.
'#compare'(Comparison, Left, Right, Bool) :-
    '#order'(Left, Right, Order),
    (   '#holds'(Comparison, Order)
    ->  Bool = true
    ;   Bool = false
    ).

%!  '#holds'(+Comparison, +Order) is semidet.
'#holds'(==, =).
'#holds'(\==, Order) :- Order \== (=).
'#holds'(<, <).
'#holds'(=<, Order) :- Order \== (>).
'#holds'(>, >).
'#holds'(>=, Order) :- Order \== (<).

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
        call(Goal, Result),
        (   ground(Result)
        ->  nb_setarg(1, Slots, kept(Result))
        ;   setarg(2, Slots, kept(Result))
        )
    ),
    Value = Result.
