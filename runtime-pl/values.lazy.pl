% Lazy mode. Wherever a value can be, there can be '#thunk'(Value, Goal) instead; Value is unbound until Goal has run.

%!  goal_expansion(+Goal, -Expanded) is semidet.
%   '#force'(Thunk, Value) is compiled in place, which takes a third of the time of a call.
%   A running thunk gives up its goal: that frees its inputs, and shows when it needs itself.
goal_expansion('#force'(Thunk, Value),
               (   Thunk = '#thunk'(Value, Goal)
               ->  (   var(Value)
                   ->  setarg(2, Thunk, running),
                       '#evaluate'(Goal, Value)
                   ;   true
                   )
               ;   Value = Thunk
               )).
%   '#force_flat'(Thunk, Value) is for a number or the like, which is often there already.
goal_expansion('#force_flat'(Thunk, Value), '#unless_atomic'(Thunk, Value, '#force'(Thunk, Value))).
%   '#field'(Field, Value) is the same, in the code that both modes share.
goal_expansion('#field'(Field, Value), '#force'(Field, Value)).
%   '#peek'(Thunk, Value) fails where '#force' would run a goal.
goal_expansion('#peek'(Thunk, Value), ( Thunk = '#thunk'(Value, _) -> nonvar(Value) ; Value = Thunk )).
goal_expansion('#peek_flat'(Thunk, Value), '#unless_atomic'(Thunk, Value, '#peek'(Thunk, Value))).
%   Unlike a unification, this test makes no choice point. Prolog warns if it is made of anything but a variable.
goal_expansion('#unless_atomic'(Thunk, Value, Goal), Expanded) :-
    (   var(Thunk)
    ->  Expanded = ( atomic(Thunk) -> Value = Thunk ; Goal )
    ;   Expanded = Goal
    ).

%!  '#give_up'(-Never) is failure.
%   Ends an attempt to do without a thunk.
'#give_up'(_) :-
    fail.

%!  '#value'(+Field, -Value) is det.
'#value'(Field, Value) :-
    '#force'(Field, Value).

%!  '#implode'(+Strings, -String) is det.
'#implode'(Strings, String) :-
    '#force_elements'(Strings, Evaluated),
    atomics_to_string(Evaluated, String).

%!  '#force_elements'(+List, -Evaluated) is det.
'#force_elements'([], []).
'#force_elements'([Head|Tail], [Element|Elements]) :-
    '#force_flat'(Head, Element),
    '#force'(Tail, Rest),
    '#force_elements'(Rest, Elements).

%!  '#keep_up'(+Sink, +Count) is det.
%   Shows what has been printed of a list before more is computed: at first each element, later in batches.
'#keep_up'(Sink, Count) :-
    (   Sink == out,
        (   Count < 2000
        ->  true
        ;   Count mod 64 =:= 0
        )
    ->  flush_output
    ;   true
    ).
