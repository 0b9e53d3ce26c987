% The Prolog side of externs.hfl.
:- dynamic noted/1.

greeting(Name, Text) :- atom_concat('hello ', Name, Text).
seven(7).
colour(1, red).
colour(1, green).
colour(2, 'not a colour').
colour(3, _).
note(Term) :- assertz(noted(Term)).
count_notes(Count) :- aggregate_all(count, noted(_), Count).
apply_to_all(Function, List, Results) :- maplist(Function, List, Results).
make_adder(N, tup2(N, plus(N))).
raise(Name, _) :- atom_string(Ball, Name), throw(Ball).

% And of border.hfl.
road(york, leeds, 25).
road(leeds, hull, 61).
logged(Count, N) :- between(1, Count, N), write(N).
risky(Last, N) :- between(1, inf, N), flag(sought, Sought, Sought + 1), ( N > Last -> type_error(small, N) ; true ).
