% The same algorithm as life.hfl, written directly in first-order Prolog.
:- set_prolog_flag(optimise, true).

cell(Y, Cell) :- between(1, 60, X), ( (X * X + 3 * Y * Y + X * Y) mod 7 < 3 -> Cell = 1 ; Cell = 0 ).
row(Row) :- between(1, 60, Y), findall(Cell, cell(Y, Cell), Row).

final([], X, X).
final([X|Xs], _, Last) :- final(Xs, X, Last).

across([], []).
across([[First|Cells]|Rows], [Sums|Rest]) :-
    final(Cells, First, Last), triples(Cells, Last, First, First, Sums), across(Rows, Rest).

triples([], A, B, First, [Sum]) :- Sum is A + B + First.
triples([C|Cs], A, B, First, [Sum|Sums]) :- Sum is A + B + C, triples(Cs, B, C, First, Sums).

down([], A, B, First, [Row], [Next]) :- fates(Row, A, B, First, Next).
down([C|Cs], A, B, First, [Row|Rows], [Next|Rest]) :- fates(Row, A, B, C, Next), down(Cs, B, C, First, Rows, Rest).

fates([], _, _, _, []).
fates([Cell|Cells], [A|As], [B|Bs], [C|Cs], [Next|Rest]) :-
    Block is A + B + C,
    ( Block == 3 -> Next = 1 ; Block == 4 -> Next = Cell ; Next = 0 ),
    fates(Cells, As, Bs, Cs, Rest).

step(Grid, Next) :- across(Grid, [First|Sums]), final(Sums, First, Last), down(Sums, Last, First, First, Grid, Next).

population([], Sum, Sum).
population([Row|Rows], Sum0, Sum) :- sum(Row, Sum0, Sum1), population(Rows, Sum1, Sum).

sum([], Sum, Sum).
sum([X|Xs], Sum0, Sum) :- Sum1 is Sum0 + X, sum(Xs, Sum1, Sum).

run(N, Grid, Total0, Total) :-
    (   N =:= 0 -> Total = Total0
    ;   step(Grid, Next), population(Grid, Total0, Total1), M is N - 1, run(M, Next, Total1, Total)
    ).

main :- findall(Row, row(Row), Grid), run(600, Grid, 0, Total), writeln(Total).
