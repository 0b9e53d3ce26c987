% The same algorithms as text.hfl, written directly in first-order Prolog, on lists of character codes.
:- set_prolog_flag(optimise, true).

page(Page) :-
    findall("It was a dull green room, all books and moss; Anna kept 100 bees in it. Noon passed. ",
            between(1, 40, _), Lines),
    atomics_to_string(Lines, Page).

letter(C) :- ( C >= 0'a -> C =< 0'z ; C >= 0'A, C =< 0'Z ).

shift([], _, []).
shift([C|Cs], By, [D|Ds]) :-
    (   C >= 0'a, C =< 0'z -> D is 0'a + (C - 0'a + By) mod 26
    ;   C >= 0'A, C =< 0'Z -> D is 0'A + (C - 0'A + By) mod 26
    ;   D = C
    ),
    shift(Cs, By, Ds).

encipher(By, Text, Secret) :- string_codes(Text, Cs), shift(Cs, By, Ds), string_codes(Secret, Ds).

runs([], []).
runs([C|Cs], [C-N|Runs]) :- run(Cs, C, 1, N, Rest), runs(Rest, Runs).

run(Cs, C, N0, N, Rest) :- ( Cs = [C|More] -> N1 is N0 + 1, run(More, C, N1, N, Rest) ; N = N0, Rest = Cs ).

spell([], []).
spell([C-N|Runs], Cs) :- ( N > 1 -> Digit is 0'0 + N, Cs = [Digit, C|Rest] ; Cs = [C|Rest] ), spell(Runs, Rest).

compress(Text, Short) :- string_codes(Text, Cs), runs(Cs, Runs), spell(Runs, Ds), string_codes(Short, Ds).

words([], []).
words([C|Cs], Words) :-
    ( letter(C) -> Words = [[C|Word]|More], word(Cs, Word, Rest), words(Rest, More) ; words(Cs, Words) ).

word(Cs, Word, Rest) :- ( Cs = [C|More], letter(C) -> Word = [C|End], word(More, End, Rest) ; Word = [], Rest = Cs ).

reversed([], Done, Done).
reversed([X|Xs], Done, All) :- reversed(Xs, [X|Done], All).

palindromes([], N, N).
palindromes([Word|Words], N0, N) :- ( reversed(Word, [], Word) -> N1 is N0 + 1 ; N1 = N0 ), palindromes(Words, N1, N).

checksum([], Sum, Sum).
checksum([C|Cs], Sum0, Sum) :- Sum1 is (Sum0 * 31 + C) mod 1000003, checksum(Cs, Sum1, Sum).

scores(By, Page, Total0, Total) :-
    (   By > 200 -> Total = Total0
    ;   encipher(By, Page, Secret),
        compress(Secret, Short), string_codes(Short, Ss), checksum(Ss, 0, Sum),
        string_codes(Secret, Cs), words(Cs, Words), palindromes(Words, Sum, Score),
        Total1 is Total0 + Score, Next is By + 1, scores(Next, Page, Total1, Total)
    ).

main :- page(Page), scores(1, Page, 0, Total), writeln(Total).
