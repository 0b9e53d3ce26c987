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
        ;   '#goes_after_boxes'(Right)
        ->  Order = (<)
        ;   compare(Order, Term, Right)
        )
    ;   Right = '#term'(Other)
    ->  (   '#goes_after_boxes'(Left)
        ->  Order = (>)
        ;   compare(Order, Left, Other)
        )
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
        '#rank_of'(Right, RightRank),
        LeftRank \== RightRank
    ->  compare(Order, LeftRank, RightRank)
    ;   compare(Order, Left, Right)
    ).

%!  '#rank_of'(+Value, -Rank) is det.
%   What has none goes first, so that the order is total even among values of several types.
'#rank_of'(Value, Rank) :-
    (   compound(Value)
    ->  compound_name_arity(Value, Name, Arity)
    ;   Name = Value,
        Arity = 0
    ),
    (   '#rank'(Name, Arity, Known)
    ->  Rank = Known
    ;   Rank = 0
    ).

%!  '#goes_after_boxes'(+Value) is semidet.
%   A handle may hold both, and the standard order of the one does not agree with the ranks of the other.
'#goes_after_boxes'(Value) :-
    '#boxes_go_first'(true),
    (   compound(Value)
    ->  true
    ;   '#rank'(Value, 0, _)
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
