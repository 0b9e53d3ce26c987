% The same algorithms as comprehensions.hfl, written directly in Prolog: backtracking where a list is wanted, and a loop
% with an accumulator where a sum is.
:- set_prolog_flag(optimise, true).

triangle(N, A-B-C) :- between(1, N, C), between(1, C, B), between(1, B, A), A * A + B * B =:= C * C.

divisor_sum(N, Sum) :- Last is N // 2, divisor_sum(1, Last, N, 0, Sum).

divisor_sum(D, Last, N, Sum0, Sum) :-
    (   D > Last -> Sum = Sum0
    ;   ( N mod D =:= 0 -> Sum1 is Sum0 + D ; Sum1 = Sum0 ),
        Next is D + 1, divisor_sum(Next, Last, N, Sum1, Sum)
    ).

amicable(Limit, M-N) :- between(2, Limit, M), divisor_sum(M, N), N > M, divisor_sum(N, M).

safe([], _, _).
safe([Other|Placed], Column, Distance) :-
    Other =\= Column, abs(Other - Column) =\= Distance, Next is Distance + 1, safe(Placed, Column, Next).

queens(0, []) :- !.
queens(Row, [Column|Placed]) :- Above is Row - 1, queens(Above, Placed), between(1, 8, Column), safe(Placed, Column, 1).

order(order(I, Item, Count)) :- between(1, 2000, I), Item is I * 7 mod 500, Count is I mod 9 + 1.
price(Item-Price) :- between(0, 499, Item), Price is Item * Item mod 97.

takings([], _, Sum, Sum).
takings([order(_, Item, Count)|Orders], Prices, Sum0, Sum) :-
    charge(Prices, Item, Count, Sum0, Sum1), takings(Orders, Prices, Sum1, Sum).

charge([], _, _, Sum, Sum).
charge([Listed-Price|Prices], Item, Count, Sum0, Sum) :-
    ( Item == Listed -> Sum1 is Sum0 + Count * Price ; Sum1 = Sum0 ), charge(Prices, Item, Count, Sum1, Sum).

total([], Sum, Sum).
total([Parts|Rest], Sum0, Sum) :-
    ( Parts = A-B-C -> Sum1 is Sum0 + A + B + C ; Parts = M-N, Sum1 is Sum0 + M + N ), total(Rest, Sum1, Sum).

main :-
    findall(T, triangle(220, T), Triangles), total(Triangles, 0, Sum1),
    findall(P, amicable(2500, P), Pairs), total(Pairs, Sum1, Sum2),
    findall(Q, queens(8, Q), Boards), length(Boards, Count),
    findall(O, order(O), Orders), findall(L, price(L), Prices), takings(Orders, Prices, Sum2, Sum3),
    Sum is Sum3 + Count, writeln(Sum).
