% Strict mode: data is fully evaluated, so Prolog's own predicates can work on it.

%!  goal_expansion(+Goal, -Expanded) is semidet.
%   '#field'(Field, Value) is '#value'/2 compiled in place.
goal_expansion('#field'(Field, Value), Value = Field).

%!  '#value'(+Field, -Value) is det.
'#value'(Value, Value).

%!  '#force'(+Thunk, -Value) is det.
%   Only a recursive value is a thunk here. Its slot is filled last, since results are built around holes.
'#force'(Thunk, Value) :-
    (   Thunk = '#thunk'(Slot, Goal)
    ->  (   var(Slot)
        ->  setarg(2, Thunk, running),
            '#evaluate'(Goal, Result),
            Slot = Result
        ;   true
        ),
        Value = Slot
    ;   Value = Thunk
    ).

%!  '#implode'(+Strings, -String) is det.
'#implode'(Strings, String) :-
    (   is_list(Strings)
    ->  atomics_to_string(Strings, String)
    ;   throw(error(resource_error(memory), _))     % the list is cyclic
    ).

%!  '#keep_up'(+Sink, +Count) is det.
%   A strict value is all there before printing starts, so nobody waits for a part of it.
'#keep_up'(_, _).
