% Comparing values where Prolog's standard order is HFL's: in strict mode, if no declared type is ordered.

%!  '#order'(+Left, +Right, -Order) is det.
'#order'(Left, Right, Order) :-
    compare(Order, Left, Right).
