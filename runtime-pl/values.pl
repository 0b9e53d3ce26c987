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
%   Evaluates a top-level value when a thread first needs it. It is kept in a slot that backtracking empties, unless
%   '#keep_for_good'/3 has put it in one that lasts.
'#kept'(Key, Goal, Where, Value) :-
    (   nb_current(Key, Slots)
    ->  true
    ;   nb_setval(Key, slots(empty, empty, 0)),
        nb_getval(Key, Slots)
    ),
    Slots = slots(Lasting, Passing, _),
    (   Lasting = kept(Result)
    ->  true
    ;   Passing = kept(Result)
    ->  true
    ;   Passing == running
    ->  '#raise'("cyclic value", Where, _)
    ;   setarg(2, Slots, running),
        '#own_work'(call(Goal, Computed), Work),
        (   '#keep_for_good'(Slots, Work, Computed)
        ->  arg(1, Slots, kept(Result))     % every use must share the one copy
        ;   Result = Computed
        ),
        setarg(2, Slots, kept(Result))
    ),
    Value = Result.

%!  '#keep_for_good'(+Slots, +Work, +Value) is semidet.
%   Only a copy outlives backtracking, and it copies all that the value refers to. So one is made only if its size is
%   in proportion to the work that it saves, which counts double each time that backtracking loses the value. One that
%   is mostly other values, such as (1, table), goes on sharing them. One that holds thunks must never be copied.
'#keep_for_good'(Slots, Work, Value) :-
    ground(Value),
    arg(3, Slots, Before),
    MostCells is min(2 * Before + 16 * Work + 4096, 1 << 30),
    nb_setarg(3, Slots, MostCells),
    (   atomic(Value)
    ->  true
    ;   '$term_size'(Value, MostCells, _)
    ),
    nb_setarg(1, Slots, kept(Value)).

%!  '#own_work'(:Goal, -Inferences) is det.
%   Leaves out those of the other top-level values that Goal is the first to need.
'#own_work'(Goal, Inferences) :-
    '#unclaimed_work'(Start, _),
    call(Goal),
    '#unclaimed_work'(End, Claimed),
    Inferences is End - Start,
    Total is Claimed + Inferences,
    nb_setval('hfl work', Total).

%!  '#unclaimed_work'(-Inferences, -Claimed) is det.
'#unclaimed_work'(Inferences, Claimed) :-
    statistics(inferences, All),
    (   nb_current('hfl work', Claimed)
    ->  true
    ;   Claimed = 0
    ),
    Inferences is All - Claimed.
