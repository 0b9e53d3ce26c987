% The same inserts and lookups as map.hfl, with library(assoc).
% targets: strict 1.0
:- use_module(library(assoc)).
:- set_prolog_flag(optimise, true).

random(N, Seed, L) :-
    (   N =:= 0
    ->  L = []
    ;   X is Seed mod 100000, L = [X|T], M is N - 1, Next is Seed * 16807 mod 2147483647, random(M, Next, T)
    ).

insert_all([], M, M).
insert_all([K|Ks], M0, M) :- put_assoc(K, M0, K, M1), insert_all(Ks, M1, M).

add_all([], _, S, S).
add_all([K|Ks], M, S0, S) :- ( get_assoc(K, M, V) -> S1 is S0 + V ; S1 = S0 ), add_all(Ks, M, S1, S).

trials(Seed, A, R) :-
    (   Seed > 8
    ->  R = A
    ;   random(10000, Seed, Ks), empty_assoc(Empty), insert_all(Ks, Empty, M), add_all(Ks, M, A, B),
        Other is Seed + 100, random(10000, Other, Js), add_all(Js, M, B, C), Next is Seed + 1, trials(Next, C, R)
    ).

main :- trials(1, 0, R), writeln(R).
