% The same algorithm as quicksort.hfl, written directly in first-order Prolog, with a difference list.
:- set_prolog_flag(optimise, true).

split([], _, [], []).
split([X|Xs], Pivot, Low, High) :-
    (   X < Pivot
    ->  Low = [X|Rest], split(Xs, Pivot, Rest, High)
    ;   High = [X|Rest], split(Xs, Pivot, Low, Rest)
    ).

quicksort([], Sorted, Sorted).
quicksort([Pivot|Xs], Sorted, Rest) :-
    split(Xs, Pivot, Low, High), quicksort(Low, Sorted, [Pivot|Later]), quicksort(High, Later, Rest).

random(N, Seed, L) :- ( N =:= 0 -> L = [] ; L = [Seed|T], M is N - 1, Next is Seed * 16807 mod 2147483647, random(M, Next, T) ).

digest([], H, H).
digest([X|Xs], H0, H) :- H1 is (H0 * 31 + X) mod 1000003, digest(Xs, H1, H).

total(Seed, Sum0, Sum) :-
    (   Seed > 50
    ->  Sum = Sum0
    ;   random(5000, Seed, Xs), quicksort(Xs, Sorted, []), digest(Sorted, 0, H),
        Sum1 is Sum0 + H, Next is Seed + 1, total(Next, Sum1, Sum)
    ).

main :- total(1, 0, Sum), writeln(Sum).
