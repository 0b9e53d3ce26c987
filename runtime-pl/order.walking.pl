% Comparing values that may hold thunks or boxes, or constructors that are ordered as they were declared.

%!  '#order'(+Left, +Right, -Order) is det.
%   Evaluates no further than the first difference. The last field is a tail call, so a long chain takes no room.
'#order'(Left, Right, Order) :-
    (   integer(Left),
        integer(Right)
    ->  compare(Order, Left, Right)
    ;   Left = [LeftHead|LeftTail],
        Right = [RightHead|RightTail]
    ->  '#order_pairs'(LeftHead, RightHead, LeftTail, RightTail, Order)
    ;   string(Left),
        string(Right)
    ->  compare(Order, Left, Right)
    ;   Left = tup2(LeftFirst, LeftSecond),
        Right = tup2(RightFirst, RightSecond)
    ->  '#order_pairs'(LeftFirst, RightFirst, LeftSecond, RightSecond, Order)
    ;   Left = '#term'(Term)
    ->  (   Right = '#term'(Other)
        ->  compare(Order, Term, Other)
        ;   compare(Order, Term, Right)
        )
    ;   Right = '#term'(Other)
    ->  compare(Order, Left, Other)
    ;   atomic(Left),
        Left == Right
    ->  Order = (=)
    ;   compound(Left),
        compound(Right),
        compound_name_arity(Left, Name, Arity),
        compound_name_arity(Right, Name, Arity),
        Arity > 0
    ->  '#order_fields'(1, Arity, Left, Right, Order)
    ;   '#rank_of'(Left, LeftRank),
        '#rank_of'(Right, RightRank)
    ->  compare(Order, LeftRank, RightRank)
    ;   compare(Order, Left, Right)
    ).

%!  '#rank_of'(+Value, -Rank) is semidet.
'#rank_of'(Value, Rank) :-
    (   compound(Value)
    ->  compound_name_arity(Value, Name, Arity),
        '#rank'(Name, Arity, Rank)
    ;   atom(Value),
        '#rank'(Value, 0, Rank)
    ).

%!  '#order_pairs'(+Left, +Right, +NextLeft, +NextRight, -Order) is det.
'#order_pairs'(Left, Right, NextLeft, NextRight, Order) :-
    '#field'(Left, LeftValue),
    '#field'(Right, RightValue),
    '#order'(LeftValue, RightValue, First),
    (   First == (=)
    ->  '#field'(NextLeft, NextLeftValue),
        '#field'(NextRight, NextRightValue),
        '#order'(NextLeftValue, NextRightValue, Order)
    ;   Order = First
    ).

%!  '#order_fields'(+Index, +Arity, +Left, +Right, -Order) is det.
'#order_fields'(Index, Arity, Left, Right, Order) :-
    arg(Index, Left, LeftField),
    arg(Index, Right, RightField),
    '#field'(LeftField, LeftValue),
    '#field'(RightField, RightValue),
    (   Index == Arity
    ->  '#order'(LeftValue, RightValue, Order)
    ;   '#order'(LeftValue, RightValue, First),
        (   First == (=)
        ->  Next is Index + 1,
            '#order_fields'(Next, Arity, Left, Right, Order)
        ;   Order = First
        )
    ).
