% The same algorithm as graph.hfl, written directly in first-order Prolog.
:- set_prolog_flag(optimise, true).

meld(empty, B, B).
meld(heap(P, X, L, R), B, H) :- meld_with(B, P, X, L, R, H).

meld_with(empty, P, X, L, R, heap(P, X, L, R)).
meld_with(heap(Q, Y, BL, BR), P, X, AL, AR, H) :-
    (   P =< Q
    ->  H = heap(P, X, M, AL), meld_into(AR, Q, Y, BL, BR, M)
    ;   H = heap(Q, Y, M, BL), meld_into(BR, P, X, AL, AR, M)
    ).

meld_into(empty, Q, Y, L, R, heap(Q, Y, L, R)).
meld_into(heap(P, X, AL, AR), Q, Y, BL, BR, H) :-
    (   P =< Q
    ->  H = heap(P, X, M, AL), meld_into(AR, Q, Y, BL, BR, M)
    ;   H = heap(Q, Y, M, BL), meld_into(BR, P, X, AL, AR, M)
    ).

contains(branch(Here, Zero, One), N) :-
    (   N =:= 0 -> Here == true
    ;   N mod 2 =:= 0 -> M is N div 2, contains(Zero, M)
    ;   M is N div 2, contains(One, M)
    ).

add(vacant, N, S) :- add(branch(false, vacant, vacant), N, S).
add(branch(Here, Zero, One), N, S) :-
    (   N =:= 0 -> S = branch(true, Zero, One)
    ;   N mod 2 =:= 0 -> S = branch(Here, T, One), M is N div 2, add(Zero, M, T)
    ;   S = branch(Here, Zero, T), M is N div 2, add(One, M, T)
    ).

push(A, B, Side, Distance, H0, H) :-
    (   A >= 0, A < Side, B >= 0, B < Side
    ->  Target is B * Side + A, D is Distance + 1 + (A * 7 + B * 13 + A * B) mod 9,
        meld_with(H0, D, Target, empty, empty, H)
    ;   H = H0
    ).

search(empty, _, _, Total, Total).
search(heap(D, Node, L, R), Side, Seen, Total0, Total) :-
    meld(L, R, H0),
    (   contains(Seen, Node)
    ->  search(H0, Side, Seen, Total0, Total)
    ;   X is Node mod Side, Y is Node div Side, East is X + 1, West is X - 1, South is Y + 1, North is Y - 1,
        push(East, Y, Side, D, H0, H1), push(West, Y, Side, D, H1, H2),
        push(X, South, Side, D, H2, H3), push(X, North, Side, D, H3, H4),
        add(Seen, Node, Seen1), Total1 is Total0 + D, search(H4, Side, Seen1, Total1, Total)
    ).

searches(I, A, R) :-
    (   I > 23
    ->  R = A
    ;   Start is I * 151, search(heap(0, Start, empty, empty), 60, vacant, A, B), J is I + 1, searches(J, B, R)
    ).

main :- searches(0, 0, R), writeln(R).
