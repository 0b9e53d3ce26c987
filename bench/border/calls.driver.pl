:- set_prolog_flag(optimise, true).

main :- advance(1000000, 1, Seed), print(Seed), nl.

advance(Steps, Seed0, Seed) :-
    (   Steps =:= 0
    ->  Seed = Seed0
    ;   next(Seed0, Seed1),
        Fewer is Steps - 1,
        advance(Fewer, Seed1, Seed)
    ).
