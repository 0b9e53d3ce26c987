% The same algorithm as parsing.hfl, written directly in first-order Prolog.
:- set_prolog_flag(optimise, true).

name_of(0, "alpha").
name_of(1, "beta").
name_of(2, "gamma").

formula(Depth, Seed, Text) :-
    (   Depth =:= 0
    ->  (   Seed mod 2 =:= 0
        ->  N is Seed mod 1000, number_string(N, Text)
        ;   I is Seed mod 3, name_of(I, Text)
        )
    ;   Below is Depth - 1, A is Seed * 16807 mod 2147483647, B is (Seed + Depth) * 16807 mod 2147483647,
        formula(Below, A, Left), formula(Below, B, Right), Kind is Seed mod 3, joined(Kind, Left, Right, Text)
    ).

joined(0, Left, Right, Text) :- atomics_to_string(["(", Left, " + ", Right, ")"], Text).
joined(1, Left, Right, Text) :- atomics_to_string([Left, " - ", Right], Text).
joined(2, Left, Right, Text) :- atomics_to_string([Left, " * ", Right], Text).

digits(Cs, N0, N, Rest) :-
    ( Cs = [C|T], C >= 0'0, C =< 0'9 -> N1 is N0 * 10 + C - 48, digits(T, N1, N, Rest) ; N = N0, Rest = Cs ).

letters(Cs, Taken, Rest) :-
    ( Cs = [C|T], C >= 0'a, C =< 0'z -> Taken = [C|More], letters(T, More, Rest) ; Taken = [], Rest = Cs ).

tokens([], []).
tokens([C|Cs], Tokens) :-
    (   C =:= 32 -> tokens(Cs, Tokens)
    ;   C >= 0'0, C =< 0'9 -> Tokens = [number(N)|More], D is C - 48, digits(Cs, D, N, Rest), tokens(Rest, More)
    ;   C >= 0'a, C =< 0'z
    ->  Tokens = [word(W)|More], letters(Cs, Ls, Rest), string_codes(W, [C|Ls]), tokens(Rest, More)
    ;   Tokens = [symbol(C)|More], tokens(Cs, More)
    ).

expression(Input, E, Rest) :- term(Input, First, After), more_terms(After, First, E, Rest).

more_terms(Input, Left, E, Rest) :-
    (   Input = [symbol(Op)|T], ( Op == 0'+ -> true ; Op == 0'- )
    ->  term(T, Right, After), more_terms(After, binary(Op, Left, Right), E, Rest)
    ;   E = Left, Rest = Input
    ).

term([Token|T], E, Rest) :- factor(Token, T, First, After), more_factors(After, First, E, Rest).

more_factors(Input, Left, E, Rest) :-
    (   Input = [symbol(0'*), Token|T]
    ->  factor(Token, T, Right, After), more_factors(After, binary(0'*, Left, Right), E, Rest)
    ;   E = Left, Rest = Input
    ).

factor(number(N), Rest, literal(N), Rest).
factor(word(Name), Rest, variable(Name), Rest).
factor(symbol(0'(), Input, E, Rest) :- expression(Input, E, [symbol(0'))|Rest]).

value_of([Key-Value|Scope], Name, N) :- ( Key == Name -> N = Value ; value_of(Scope, Name, N) ).

evaluate(literal(N), _, N).
evaluate(variable(Name), Scope, N) :- value_of(Scope, Name, N).
evaluate(binary(Op, A, B), Scope, N) :-
    evaluate(A, Scope, X), evaluate(B, Scope, Y),
    (   Op == 0'+ -> N is (X + Y) mod 1000003
    ;   Op == 0'- -> N is (X - Y) mod 1000003
    ;   N is X * Y mod 1000003
    ).

answers(Seed, A, R) :-
    (   Seed > 2000
    ->  R = A
    ;   formula(8, Seed, Text), string_codes(Text, Codes), tokens(Codes, Tokens), expression(Tokens, E, _),
        evaluate(E, ["alpha"-Seed, "beta"-7, "gamma"-11], N), B is A + N, Next is Seed + 1, answers(Next, B, R)
    ).

main :- answers(1, 0, R), writeln(R).
