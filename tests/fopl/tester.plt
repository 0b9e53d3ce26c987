% `hfl test`: what it finds in tester.fopl, how it says so, and that its counter-examples can be pasted.
:- use_module('../support').
:- use_module(library(apply)).
:- use_module(library(lists)).

hfl_here(Arguments, Result) :-
    project_file('tests/fopl', Folder),
    hfl(Arguments, [cwd(Folder)], Result).

:- table report/1.

report(Lines) :-
    hfl_here([test, 'tester.fopl'], result(3, Output, _)),
    split_string(Output, "\n", " ", Lines).

% The verdict on a law, and the lines below it.
entry(Law, Verdict, Below) :-
    report(Lines),
    once(( append(_, [Line|Below], Lines),
           string_concat(Padded, Law, Line),
           split_string(Padded, "", " ", [Verdict]),
           memberchk(Verdict, ["holds", "BROKEN", "NEVER TRIED"])
         )).

held("PLAIN[INT] as SOUND[INT]: (start x).put[y] ≡ start y").
held("PLAIN[INT] as SOUND[INT]: (c <- c.put[x]; show T c.now) ≡ show T x").
held("GUARDED as POSITIVE: p.value > 0 ≡ true").
held("STAIR.new[1, \"one\"] ≡ STAIR.new[1, \"other\"]").     % one error equals another
held("STAIR.new[3, \"\"] ≡ STAIR.new[4, \"\"]").              % they part only at the fourth message
held("fact n ≡ fact (n + 1) div (n + 1)  (but some trials ran too long)").
held("SHELF.new[SHUT.new[1]] ≡ SHELF.new[SHUT.new[2]]  (but no arguments could be made for `any`)").
held("i INT n ≡ n").

untried("SEALED as POSITIVE: p.value > 0 ≡ true", "no values could be made for it").
untried("SLIP as KNOT: k ≡ k", "no values could be made for it").
untried("UNUSED: 1 ≡ 1", "no class is of this type").
untried("SHUT.new[1] ≡ SHUT.new[2]", "no arguments could be made").
untried("loop n ≡ 0", "it runs too long").
untried("h \"\" ≡ \"\"", "no values could be made for it").

% The law, what is found, the smallest counter-example, and what that gives as a goal.
broken("STICKY as CELL[STRING]: (start x).put[y] ≡ start y", "left.now is \"a\" but right.now is \"\"",
       "x' = \"a\"; y = \"\"; (STICKY$start x').put[y]", "STICKY$start(\"a\")\n").
broken("WORN as CELL[INT]: (c <- c.put[x]; show T c.now) ≡ show T x", "left is \"0\" but right is \"1\"",
       "c <- (WORN$start 0).put[0].put[0].put[0].put[0].put[0].put[0].put[0] :: CELL[INT]; x' = 1; \c
        (c <- c.put[x']; show INT c.now)", "\"0\"\n").
broken("STAIR.new[2, \"\"] ≡ STAIR.new[3, \"\"]",
       "left.down.down.down raises \"\" but right.down.down.down has a value",
       "STAIR.new[2, \"\"]", "STAIR$stair(2, \"\")\n").
broken("n div m * m + n mod m ≡ n", "left raises \"division by zero\"", "n = 0; m = 0; n div m * m + n mod m", "").
broken("n ≡ n When 1 div n == 1", "its `When` raises \"division by zero\"", "n = 0; n", "0\n").
broken("next r ≡ r", "left is 1.0 but right is 0.0", "r = 0.0; next' = next; next' r", "1.0\n").
broken("b.fold[STRING, tell] ≡ \"\"", "left is \"told\" but right is \"\"",
       "b = BOX[TYPE[t1] -> t1 -> t1]$box same; b.fold[STRING, tell]", "\"told\"\n").
broken("SLOW.new[1] ≡ SLOW.new[2]", "left.now is 1 but right.now is 2", "SLOW.new[1]", "SLOW$slow(1)\n").
broken("add ≡ sub", "left 0 1 is 1 but right 0 1 is -1", "add", "<fn>\n").

:- begin_tests(tester).

test(holds, [forall(held(Law)), Verdict == "holds"]) :-
    entry(Law, Verdict, _).

test(never_tried, [forall(untried(Law, Reason)), true(contains(Line, Reason))]) :-
    entry(Law, "NEVER TRIED", [Line|_]).

test(broken, [forall(broken(Law, Finding, Expected, _)), Example == Expected]) :-
    entry(Law, "BROKEN", [Line, Example|_]),
    assertion(contains(Line, Finding)).

test(a_message_may_take_a_type_and_a_function, true(contains(Line, "left.fold[INT, "))) :-
    entry("BOX[INT].new[n] ≡ BOX[INT].new[n * n]", "BROKEN", [Line|_]).

test(can_be_pasted, [forall(broken(_, _, Example, Expected)), Output == Expected]) :-
    hfl_here([run, 'tester.fopl', '-e', Example], result(Status, Output, _)),
    assertion(Status \== 1).

% How many trials count depends on every number that is drawn.
test(is_repeatable, Again == Once) :-
    Options = [input("Laws\n Val n :: INT\n n ≡ n When n == 4\nEnd")],
    hfl([test, '--language=fopl', -], Options, result(0, Once, _)),
    assertion(contains(Once, "of its trials counted")),
    hfl([test, '--language=fopl', -], Options, result(0, Again, _)).

test(no_laws, Result == result(0, "There are no laws to test.\n", "")) :-
    hfl([test, '--language=fopl', -], [input("1")], Result).

test(memory_stops_a_growing_number, true(contains(Output, "it runs too long"))) :-
    Program = "Function grow :: Var INT -> INT\n grow n = grow (n * n + 2)\nEnd\nLaws\n grow 1 ≡ 0\nEnd",
    hfl([test, '--language=fopl', '--stack-limit=1m', -], [input(Program)], result(3, Output, _)).

:- end_tests(tester).
