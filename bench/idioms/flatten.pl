% The same algorithm as flatten.hfl, written directly in first-order Prolog, with a difference list and an accumulator.
:- set_prolog_flag(optimise, true).

build(Low, High, Tree) :-
    (   Low > High
    ->  Tree = leaf
    ;   Middle is (Low + High) div 2, Below is Middle - 1, Above is Middle + 1,
        Tree = node(L, Middle, R), build(Low, Below, L), build(Above, High, R)
    ).

elements(leaf, Xs, Xs).
elements(node(L, X, R), Xs, Rest) :- elements(L, Xs, [X|Later]), elements(R, Later, Rest).

count([], N, N).
count([_|Xs], N0, N) :- N1 is N0 + 1, count(Xs, N1, N).

total(N, Tree, Sum0, Sum) :-
    (   N > 20
    ->  Sum = Sum0
    ;   elements(node(Tree, N, leaf), Xs, []), count(Xs, Sum0, Sum1), Next is N + 1, total(Next, Tree, Sum1, Sum)
    ).

main :- build(1, 100000, Tree), total(1, Tree, 0, Sum), writeln(Sum).
