:- set_prolog_flag(optimise, true).

main :- noCounts(None), tally(100000, None, Counts), countOf(1, Counts, Count), print(Count), nl.

tally(N, Counts0, Counts) :-
    (   N =:= 0
    ->  Counts = Counts0
    ;   Key is N * N mod 10007,
        counted(Key, Counts0, Counts1),
        Next is N - 1,
        tally(Next, Counts1, Counts)
    ).
