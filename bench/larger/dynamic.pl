% The same algorithm as dynamic.hfl, written directly in first-order Prolog.
:- set_prolog_flag(optimise, true).

random(N, Bound, Seed, L) :-
    (   N =:= 0
    ->  L = []
    ;   X is Seed mod Bound, L = [X|T], M is N - 1, Next is Seed * 16807 mod 2147483647, random(M, Bound, Next, T)
    ).

final([], X, X).
final([X|Xs], _, R) :- final(Xs, X, R).

first_row([], N, [N]).
first_row([_|Ys], N, [N|Row]) :- M is N + 1, first_row(Ys, M, Row).

cells([], _, _, _, _, []).
cells([Y|Ys], X, Left, Diagonal, [Above|Row], [Cell|Cells]) :-
    (   X =:= Y
    ->  Cell is min(min(Left, Above) + 1, Diagonal)
    ;   Cell is min(min(Left, Above), Diagonal) + 1
    ),
    cells(Ys, X, Cell, Above, Row, Cells).

distance([], _, Row, R) :- final(Row, 0, R).
distance([X|Xs], Ys, [First|Row], R) :-
    Left is First + 1, cells(Ys, X, Left, First, Row, Cells), distance(Xs, Ys, [Left|Cells], R).

zeros(N, L) :- ( N =:= 0 -> L = [] ; L = [0|T], M is N - 1, zeros(M, T) ).

keep(Weight, Row, Whole, Value, New) :-
    (   Weight =:= 0
    ->  improve(Row, Whole, Value, New)
    ;   Row = [X|Xs], New = [X|T], Less is Weight - 1, keep(Less, Xs, Whole, Value, T)
    ).

improve([], _, _, []).
improve([Without|Ws], [Rest|Rs], Value, [Best|Bs]) :- Best is max(Without, Rest + Value), improve(Ws, Rs, Value, Bs).

knapsack([], _, Row, R) :- final(Row, 0, R).
knapsack([W|Ws], [Value|Vs], Row, R) :- Weight is W + 1, keep(Weight, Row, Row, Value, New), knapsack(Ws, Vs, New, R).

answers(Seed, A, R) :-
    (   Seed > 250
    ->  R = A
    ;   Second is Seed + 1000, random(150, 4, Seed, Xs), random(150, 4, Second, Ys),
        first_row(Ys, 0, Row), distance(Xs, Ys, Row, D),
        Third is Seed + 2000, random(40, 50, Seed, Weights), random(40, 100, Third, Values),
        zeros(501, Zeros), knapsack(Weights, Values, Zeros, K),
        B is A + D + K, Next is Seed + 1, answers(Next, B, R)
    ).

main :- answers(1, 0, R), writeln(R).
