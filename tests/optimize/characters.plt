% Codes stand for characters only where Prolog and the user cannot tell.
:- use_module('../support').
:- use_module(library(lists)).

:- begin_tests(characters).

test(a_match_failure_shows_strings, [forall(( member(Mode, ['--strict', '--lazy']), member(Source-Shown, [
        "f \"a\" = 1\n?- sum (map f (explode \"ab\"))"-"\"b\"",
        "f [c] = ord c\n?- f (explode \"ab\")"-"[\"a\", \"b\"]"]) )), Status == 3]) :-
    hfl([run, Mode, 'p.hfl'], [files(['p.hfl'-Source])], result(Status, _, Errors)),
    contains(Errors, Shown).

% Each of these is also called with codes, by `main`.
test(an_export_takes_and_gives_strings, [forall(member(Mode, ['--strict', '--lazy'])),
                                         Output == "[\"ab\"]-[\"x\",\"z\"]-\"ac\""]) :-
    Source = "small cs = filter (\\c -> c >= \"a\") cs\nletters s = small (explode s)\n\c
              main = implode (small (letters \"aBc\"))",
    Goal = 'small(["ab", "B", ""], A), letters("xYz", B), main(C), print(A-B-C)',
    with_folder(['p.hfl'-Source], Folder,
                (   hfl([build, Mode, 'p.hfl'], [cwd(Folder)], result(0, _, _)),
                    swipl(['-g', Goal, '-t', halt, 'p.pl'], [cwd(Folder)], result(0, Output, ""))
                )).

% See is_where_reader_grows in emit/printer.c. The codes stand five bytes apart, so some name puts one at each offset.
test(no_code_stands_where_the_reader_grows, [forall(between(1, 5, Length)), Quotes-Misplaced == many-[]]) :-
    format(string(Name), "f~*c", [Length, 0'x]),
    findall("\"a\"", between(1, 130, _), Letters),
    atomic_list_concat(Letters, ', ', List),
    format(string(Source), "export ~w~n~w s = explode s == [~w]", [Name, Name, List]),
    hfl([build, '-o', -, 'p.hfl'], [files(['p.hfl'-Source])], result(0, Module, _)),
    format(string(Head), "\n'~w#'(", [Name]),
    once(sub_string(Module, Start, _, _, Head)),
    findall(Offset, ( sub_string(Module, At, _, _, "0'a"), Offset is At - Start ), Offsets),
    (   length(Offsets, Count), Count > 100
    ->  Quotes = many
    ;   Quotes = few
    ),
    intersection(Offsets, [256, 512], Misplaced).

:- end_tests(characters).
