% The commands on FOPL: dumps, saved-file forms, limits, what a message costs, and the examples.
:- use_module('../support').
:- use_module(library(apply)).
:- use_module(library(lists)).

fopl(Arguments, Program, Result) :-
    append(Arguments, ['main.fopl'], All),
    project_file('tests/fopl', Folder),
    file_text(Folder, 'stack.fopl', Stack),
    hfl(All, [files(['main.fopl'-Program, 'stack.fopl'-Stack])], Result).

lines(Lines, Text) :-
    atomic_list_concat(Lines, "\n", Joined),
    string_concat(Joined, "\n", Text).

repeated(Count, Text, Repeated) :-
    length(Copies, Count),
    maplist(=(Text), Copies),
    atomic_list_concat(Copies, Repeated).

:- begin_tests(dumps).

test(derivation, Output == Expected) :-
    fopl([dump, '--after=types'], "Import \"stack.fopl\"\nn <- 1; m = n; (total LINKED[INT].new.push[m], n > 0)",
         result(0, Output, _)),
    lines([ "n <- 1; m = n; (total LINKED[INT].new.push[m], n > 0)  ::  INT  [T8; pure by P6']",
            "  1  ::  INT  [T3; pure by P0]",
            "  m = n; (total LINKED[INT].new.push[m], n > 0)  ::  INT  [T8'; reads n]",
            "    n  ::  INT  [T2; reads n]",
            "    (total LINKED[INT].new.push[m], n > 0)  ::  INT  [T5; reads n]",
            "      total LINKED[INT].new.push[m], n > 0  ::  INT  [T11; reads n]",
            "        total LINKED[INT].new.push[m]  ::  INT  [T7; pure by P7]",
            "          total  ::  STACK[INT] -> INT  [T2; pure by P8]",
            "          LINKED[INT].new.push[m]  ::  STACK[INT]  [T17 by T15; pure by P2]",
            "            LINKED[INT].new.push[m]  ::  LINKED[INT]  [T10; pure by P10]",
            "              LINKED[INT]$push  ::  LINKED[INT] -> INT -> LINKED[INT]  [T3; pure by P8]",
            "              LINKED[INT].new  ::  LINKED[INT]  [T9; pure by P9]",
            "                LINKED[INT]$empty  ::  LINKED[INT]  [T3; pure by P0]",
            "              m  ::  INT  [T2; pure by P1]",
            "        n > 0  ::  BOOL  [T7; reads n]",
            "          n  ::  INT  [T2; reads n]",
            "          0  ::  INT  [T3; pure by P0]"
          ], Expected).

judged("(x <- 2; x) + y  ::  INT  [T7; reads y]").
judged("x <- x; x  ::  INT  [T8; reads x]").
judged("y + x  ::  INT  [T7; reads x, y]").
judged("C.new[x]  ::  C  [T9; reads x]").
judged("C.new[0]  ::  A  [T17 by T13; pure by P2]").
judged("C.new[0] :: B  ::  B  [T6; pure by P5]").
judged("b  ::  A  [T17 by T16; pure by P2]").
judged("C$c  ::  INT -> A  [T17 by T14; pure by P2]").
judged("INT  ::  TYPE  [T1; pure by P12]").
judged("(INT -> A)  ::  TYPE  [T4; pure by P12]").

test(other_rules, Missing == []) :-
    lines([ "Type A End Type B Super A End Class C Typeof B Constructors c :: INT -> C End",
            "x <- 1; y <- 1; b = C.new[0] :: B; _ = (x <- 2; x) + y; _ = (x <- x; x); _ = C.new[x];",
            "  _ = C.new[0] :: A; _ = b :: A; _ = show (INT -> A) C$c; show INT (y + x)"
          ], Program),
    fopl([dump, '--after=types'], Program, result(0, Output, _)),
    split_string(Output, "\n", " ", Lines),
    findall(Line, ( judged(Line), \+ memberchk(Line, Lines) ), Missing).

test(check_lists_signatures, Output == "f :: Var INT -> TYPE[a] -> INT\nHidden B[T]$b :: T -> B[T]\n") :-
    fopl([check], "Import \"stack.fopl\"\nFunction f :: Var INT -> TYPE[a] -> INT\n f n _ = n\nEnd\n\c
                   Class B[T] Constructors Hidden b :: T -> B[T] End", result(0, Output, _)).

test(grouping, Output == "x <- ((f a.b[c]) + ((-2) * 3)); ((x < 1) || (p && q)), r\n") :-
    fopl([dump, '--after=parse'], "x <- f a.b[c] + -2 * 3; x < 1 || p && q, r", result(0, Output, _)).

test(syntax_reads_back, [forall(member(Name, ['border.fopl', 'tester.fopl', 'equivalences.fopl'])), Again == Once]) :-
    project_file('tests/fopl', Folder),
    file_text(Folder, Name, Program),
    fopl([dump, '--after=parse'], Program, result(0, Once, _)),
    fopl([dump, '--after=parse'], Once, result(0, Again, _)).

:- end_tests(dumps).

:- begin_tests(text).

saved(bytes([0xEF, 0xBB, 0xBF|Codes])) :-
    Codes = `Function f :: INT\r\n\tf = 1 +\r\n\t\t2\r\nEnd\r\nf`.
saved("#!/usr/bin/env hfl\rFunction f :: INT\r\u00A0f = 1\r\u00A0\u3000+ 2\rEnd\rf\r").
saved(bytes(Codes)) :-
    append(`Function f :: INT -- `, [0xE9|`\n f = 1 + 2\nEnd\nf\n`], Codes).
saved(bytes([0xFF, 0xFE|Codes])) :-
    foldl([Code, [Code, 0|Rest], Rest]>>true, `Function f :: INT\n f = 1 + 2\nEnd\nf\n`, Codes, []).

test(saved_forms, [forall(saved(Content)), Output == "Function f :: INT\n  f = 1 + 2\nEnd\nf\n"]) :-
    fopl([dump, '--after=parse'], Content, result(0, Output, "")).

test(empty, true(contains(Errors, "this file is empty"))) :-
    fopl([check], " \n", result(1, _, Errors)).

test(import_cycle, true(contains(Errors, "these imports form a cycle"))) :-
    fopl([check], "Import \"main.fopl\"", result(1, _, Errors)).

test(an_import_gives_only_its_components, Result == result(0, "2\n", "")) :-
    hfl([run, 'a.fopl'],
        [ files([ 'a.fopl'-"Import \"lib/b.fopl\"\nImport \"lib/c.fopl\"\nx = two; x",
                  'lib/b.fopl'-"Import \"c.fopl\"\nVar x :: STRING\nLaws\n 1 ≡ nonsense\nEnd\nnonsense",
                  'lib/c.fopl'-"Function two :: INT\n two = 2\nEnd"
                ])
        ],
        Result).

:- end_tests(text).

:- begin_tests(limits).

shaped(brackets(Count), Program) :-
    maplist(repeated(Count), ["(", ")"], [Open, Close]),
    atomic_list_concat([Open, 1, Close], Program).
shaped(bindings(Count), Program) :-
    repeated(Count, "x <- 1; ", Bindings),
    atom_concat(Bindings, x, Program).
shaped(branches(Count), Program) :-
    repeated(Count, "1, false, ", Branches),
    atom_concat(Branches, "2, true", Program).
shaped(parameters(Count), Program) :-
    repeated(Count, "INT -> ", Parameters),
    atomic_list_concat(["Class C Constructors c :: ", Parameters, "C End"], Program).
shaped(doublings(Count), Program) :-
    repeated(Count, ".twice", Messages),
    atom_concat("Type P[A, B] End Type B[T] Selectors twice :: B[T] -> B[P[T, T]] End\n(throw B[INT] \"\")", Messages,
                Program).
shaped(diamonds(Word, Count), Program) :-
    findall(Type,
            ( between(1, Count, N), Below is N - 1,
              format(string(Type), "Type T~d[X] ~w T~d[L[X]], T~d[R[X]] End\n", [N, Word, Below, Below])
            ),
            Types),
    atomic_list_concat(["Type L[X] End Type R[X] End Type T0[X] Laws 1 ≡ 1 End\n"|Types], Program).

limit(brackets(19000), brackets(21000), "nested too deeply").
limit(bindings(19000), bindings(50000), "nested too deeply").
limit(branches(20000), branches(210000), "nested too deeply").
limit(parameters(1000), parameters(1001), "too many parameters").
limit(doublings(12), doublings(100), "too large").
limit(diamonds('Super', 6), diamonds('Super', 100), "too many supertypes").
limit(diamonds('Inherit', 5), diamonds('Inherit', 100), "too large").

test(within, [forall(limit(Shape, _, _)), Status-Errors == 0-""]) :-
    shaped(Shape, Program),
    fopl([check], Program, result(Status, _, Errors)).

test(beyond, [forall(limit(_, Shape, Message)), true(contains(Errors, Message))]) :-
    shaped(Shape, Program),
    fopl([check], Program, result(1, _, Errors)).

:- end_tests(limits).

:- begin_tests(cost).

% Even with no optimiser, the goal calls the class's own code.
test(a_known_class_needs_no_choice, Names == ["LINKED$push", "LINKED$pop", "LINKED$size"]) :-
    fopl([build, '--strict', '-O0', '-o', -],
         "Import \"stack.fopl\"\nVar s :: STACK[INT]\ns <- LINKED[INT].new; s <- s.push[1]; s.pop.size",
         result(0, Module, _)),
    once(sub_string(Module, Start, _, _, "\n'main#'(")),
    sub_string(Module, Start, _, 0, Rest),
    once(sub_string(Rest, Length, _, _, ".\n")),
    sub_string(Rest, 0, Length, _, Clause),
    split_string(Clause, "'", "#", Words),
    include([Word]>>( contains(Word, "$"), Word \== "LINKED$empty" ), Words, Names).

:- end_tests(cost).

:- begin_tests(examples).

% 31 is the answer to Josephus's problem. The squares are 0, 1, 2 and 4 modulo 7, and 0, 1, 3, 4, 5 and 9 modulo 11.
example('queue.fopl', "\"31 and 31\"\n", 0).
example('set.fopl', "7\n", 0).
example('inheritance.fopl', "\"tally 3, notches 3, clock 1\"\n", 0).
example('mistake.fopl', "2\n", 3).

test(run_and_test, [forall(example(File, Output, Expected)), Run-Status == result(0, Output, "")-Expected]) :-
    project_file('examples/fopl', Folder),
    hfl([run, File], [cwd(Folder)], Run),
    hfl([test, File], [cwd(Folder)], result(Status, _, _)).

:- end_tests(examples).
