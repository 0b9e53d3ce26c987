% Selectors: thunks for the fields of a delayed tuple, which do not keep one another's values.
%
% Whichever is forced first evaluates the tuple, and hands each of the others its field. If that field is a selector
% too, the older of the two takes over the goal and the newer forwards to it. So a recursion that passes half of a pair
% along builds no chain: what is kept points to what is being computed, and not the other way.

%!  '#selectors'(+Size, +Source, -Selectors) is det.
%   Source is the thunk of a tuple of Size fields, and Selectors a tuple of thunks for those. The cycle is closed by
%   setarg/3, since unification would fail where the flag occurs_check is set.
'#selectors'(Size, Source, Selectors) :-
    Group = Source-none,
    (   Size == 2
    ->  Selectors = tup2('#thunk'(_, '#select'(Group, 1)), '#thunk'(_, '#select'(Group, 2)))
    ;   atom_concat(tup, Size, Name),
        functor(Selectors, Name, Size),
        '#make_selectors'(Size, Group, Selectors)
    ),
    setarg(2, Group, Selectors).

%!  '#make_selectors'(+Count, +Group, +Selectors) is det.
'#make_selectors'(Count, Group, Selectors) :-
    (   Count == 0
    ->  true
    ;   arg(Count, Selectors, '#thunk'(_, '#select'(Group, Count))),
        Left is Count - 1,
        '#make_selectors'(Left, Group, Selectors)
    ).

%!  '#select'(+Group, +Index, -Value) is det.
'#select'(Source-Selectors, Index, Value) :-
    '#force'(Source, Tuple),
    (   Tuple = tup2(First, Second)
    ->  Selectors = tup2(FirstSelector, SecondSelector),
        (   Index == 1
        ->  '#hand_over'(SecondSelector, Second),
            '#force'(First, Value)
        ;   '#hand_over'(FirstSelector, First),
            '#force'(Second, Value)
        )
    ;   '#hand_over_from'(1, Index, Selectors, Tuple),
        arg(Index, Tuple, Field),
        '#force'(Field, Value)
    ).

%!  '#hand_over_from'(+Index, +Except, +Selectors, +Tuple) is det.
'#hand_over_from'(Index, Except, Selectors, Tuple) :-
    (   arg(Index, Selectors, Selector)
    ->  (   Index == Except
        ->  true
        ;   arg(Index, Tuple, Field),
            '#hand_over'(Selector, Field)
        ),
        Next is Index + 1,
        '#hand_over_from'(Next, Except, Selectors, Tuple)
    ;   true
    ).

%!  '#hand_over'(+Selector, +Field) is det.
%   A selector that forwards before it has been handed anything was taken over.
'#hand_over'(Selector, Field) :-
    Selector = '#thunk'(Value, Goal),
    (   Goal = '#forward'(Older)
    ->  '#hand_over'(Older, Field)
    ;   Field = '#thunk'(Known, Work)
    ->  (   nonvar(Known)
        ->  Value = Known,
            setarg(2, Selector, running)
        ;   Work = '#select'(_, _)
        ->  setarg(2, Selector, Work),
            setarg(2, Field, '#forward'(Selector))
        ;   setarg(2, Selector, '#forward'(Field))
        )
    ;   Value = Field,
        setarg(2, Selector, running)
    ).

%!  '#forward'(+Thunk, -Value) is det.
'#forward'(Thunk, Value) :-
    '#force'(Thunk, Value).
