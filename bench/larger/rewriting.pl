% The same algorithm as rewriting.hfl, written directly in first-order Prolog. Symbols are atoms.
:- set_prolog_flag(optimise, true).

derive(num(_), _, num(0)).
derive(var(Y), X, num(N)) :- ( X == Y -> N = 1 ; N = 0 ).
derive(add(A, B), X, add(DA, DB)) :- derive(A, X, DA), derive(B, X, DB).
derive(mul(A, B), X, add(mul(DA, B), mul(A, DB))) :- derive(A, X, DA), derive(B, X, DB).
derive(neg(A), X, neg(DA)) :- derive(A, X, DA).
derive(call(Name, A), X, D) :- chain(Name, A, DA, D), derive(A, X, DA).

chain(sin, A, DA, mul(call(cos, A), DA)).
chain(cos, A, DA, neg(mul(call(sin, A), DA))).
chain(exp, A, DA, mul(call(exp, A), DA)).

add(num(A), num(B), R) :- !, C is A + B, R = num(C).
add(num(0), E, R) :- !, R = E.
add(E, num(0), R) :- !, R = E.
add(neg(A), neg(B), R) :- !, R = neg(C), add(A, B, C).
add(A, B, add(A, B)).

mul(num(A), num(B), R) :- !, C is A * B, R = num(C).
mul(num(0), _, R) :- !, R = num(0).
mul(num(1), E, R) :- !, R = E.
mul(num(A), mul(num(B), E), R) :- !, C is A * B, mul(num(C), E, R).
mul(E, num(A), R) :- !, mul(num(A), E, R).
mul(neg(A), B, R) :- !, mul(A, B, C), neg(C, R).
mul(A, B, mul(A, B)).

neg(num(A), R) :- !, B is -A, R = num(B).
neg(neg(E), R) :- !, R = E.
neg(E, neg(E)).

simplify(num(N), num(N)).
simplify(var(X), var(X)).
simplify(add(A, B), R) :- simplify(A, SA), simplify(B, SB), add(SA, SB, R).
simplify(mul(A, B), R) :- simplify(A, SA), simplify(B, SB), mul(SA, SB, R).
simplify(neg(A), R) :- simplify(A, SA), neg(SA, R).
simplify(call(Name, A), call(Name, SA)) :- simplify(A, SA).

nodes(num(_), N0, N) :- N is N0 + 1.
nodes(var(_), N0, N) :- N is N0 + 1.
nodes(add(A, B), N0, N) :- N1 is N0 + 1, nodes(A, N1, N2), nodes(B, N2, N).
nodes(mul(A, B), N0, N) :- N1 is N0 + 1, nodes(A, N1, N2), nodes(B, N2, N).
nodes(neg(A), N0, N) :- N1 is N0 + 1, nodes(A, N1, N).
nodes(call(_, A), N0, N) :- N1 is N0 + 1, nodes(A, N1, N).

start(K, mul(call(sin, mul(num(K), var(x))), call(exp, add(mul(var(x), var(y)), call(cos, var(x)))))).

derivative(N, E, R) :- ( N =:= 0 -> R = E ; derive(E, x, D), simplify(D, S), M is N - 1, derivative(M, S, R) ).

total(K, Sum0, Sum) :-
    (   K > 24 -> Sum = Sum0
    ;   start(K, E), derivative(7, E, D), nodes(D, Sum0, Sum1), Next is K + 1, total(Next, Sum1, Sum)
    ).

main :- total(1, 0, Sum), writeln(Sum).
