% The same algorithm as interpreter.hfl, written directly in first-order Prolog. The counter is a pair of arguments,
% and an error is an exception.
:- set_prolog_flag(optimise, true).

element([X|Xs], I, V) :- ( I =:= 0 -> V = X ; J is I - 1, element(Xs, J, V) ).

integer(E, Scope, N, C0, C) :- eval(E, Scope, V, C0, C), ( V = number(N) -> true ; throw("not a number") ).

invoke(closure(Body, Scope), X, V, C0, C) :- eval(Body, [X|Scope], V, C0, C).
invoke(recursive(Body, Scope), X, V, C0, C) :- eval(Body, [X, recursive(Body, Scope)|Scope], V, C0, C).
invoke(number(_), _, _, _, _) :- throw("not a function").

eval(constant(N), _, number(N), C, C).
eval(variable(I), Scope, V, C, C) :- element(Scope, I, V).
eval(lambda(Body), Scope, closure(Body, Scope), C, C).
eval(apply(F, A), Scope, V, C0, C) :- eval(F, Scope, G, C0, C1), eval(A, Scope, X, C1, C2), invoke(G, X, V, C2, C).
eval(fix(Body, Rest), Scope, V, C0, C) :- eval(Rest, [recursive(Body, Scope)|Scope], V, C0, C).
eval(plus(A, B), Scope, number(N), C0, C) :- integer(A, Scope, X, C0, C1), integer(B, Scope, Y, C1, C), N is X + Y.
eval(below(A, B, Yes, No), Scope, V, C0, C) :-
    integer(A, Scope, X, C0, C1), integer(B, Scope, Y, C1, C2),
    ( X < Y -> eval(Yes, Scope, V, C2, C) ; eval(No, Scope, V, C2, C) ).
eval(tick(E), Scope, V, C0, C) :- C1 is C0 + 1, eval(E, Scope, V, C1, C).

again(K, apply(variable(1), plus(variable(0), constant(K)))).

program(fix(tick(Body), apply(variable(0), constant(27)))) :-
    again(-1, A), again(-2, B), Add = lambda(lambda(plus(variable(1), variable(0)))),
    Body = below(variable(0), constant(2), variable(0), apply(apply(Add, A), B)).

main :- program(P), integer(P, [], N, 0, Count), R is N + Count, writeln(R).
