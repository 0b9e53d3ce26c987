% Seats six guests at a round table. Prolog states the rules and finds every table that keeps them; HFL scores them.
%
%     swipl -g main -t halt examples/seating/seating.pl
:- use_module(library(clpfd)).
:- use_module(library(hfl)).
:- use_hfl('scoring.hfl').

guests([ guest(host, [music, books]), guest(doctor, [sport, travel]), guest(poet, [books, music, travel]),
         guest(pilot, [travel, sport]), guest(judge, [books]), guest(singer, [music, sport])
       ]).

%!  allowed(-Table:list) is nondet.
%
%   The host has seat 0 and faces the doctor. The poet is not beside the judge.

allowed(Table) :-
    Seats = [0, 3, Poet, _Pilot, Judge, _Singer],
    Seats ins 0..5,
    all_distinct(Seats),
    (Poet - Judge) mod 6 #= Gap,
    Gap in 2..4,
    label(Seats),
    guests(Guests),
    pairs_keys_values(Seated, Seats, Guests),
    keysort(Seated, InOrder),
    pairs_values(InOrder, Table).

%!  main is det.

main :-
    findall(Table, allowed(Table), Tables),
    best(score(2), Tables, some(tup2(Score, Best))),
    length(Tables, Count),
    findall(Name, member(guest(Name, _), Best), Names),
    format("best of ~d tables, with ~d points: ~w~n", [Count, Score, Names]).
