% Qualified imports, opaque types, and what programs write to standard error.
:- use_module('../support').

shapes('geo/shapes.hfl'-"
export area, origin, unit as square, push, empty, same
type shape = dot + circle(int)
type point = {x : int, y : int}
opaque type stack = stack(int*)
area dot = 0
area circle(r) = 3 * r * r
origin = {x = 0, y = 7}
unit = circle(1)
empty = stack([])
push n stack(ns) = stack([n | ns])
same (a : stack) b = a == b
").

runs("import \"geo/shapes.hfl\" as S
size : S.shape -> int
size S.circle(r) = r
size S.dot = 0
area = 1
▲ (S.area S.circle(2), size S.square, area, S.origin.y, {S.origin | x = 1}, S.same (1 `S.push` S.empty) S.empty)",
     "(12, 1, 1, 7, {x = 1, y = 7}, false)\n").
runs("import \"geo/shapes.hfl\" as S
type cell = {x : string}
own r = r.x
▲ (own {x = \"mine\"}, S.origin.x)", "(\"mine\", 0)\n").
runs("import \"geo/shapes.hfl\" as Map
import \"geo/shapes.hfl\"
▲ (Map.area square, dot == Map.dot, origin.y, (\\stack -> stack) 1)", "(3, true, 7, 1)\n").

unmatched("f none = 0\n▲ f some(3)", "some(3)").
unmatched("f unused 0 [] = unused\n▲ f \"u\" 1 []", "(1, [])").
unmatched("▲ case (size \"a\", true) of (2, _) : 0 end", "(1, true)").
unmatched("▲ case size \"abc\" of 2 : 0 end", "3").

:- begin_tests(modules).

test(qualified, [forall(runs(Program, Expected)), Result == result(0, Expected, "")]) :-
    shapes(Shapes),
    hfl([run, 'main.hfl'], [files(['main.hfl'-Program, Shapes])], Result).

test(match_failure_shows_the_value, [forall(unmatched(Program, Value)), nondet]) :-
    hfl([run, -], [input(Program)], result(3, "", Errors)),
    format(string(Report), "match failure: nothing matches ~w~n", [Value]),
    sub_string(Errors, _, _, _, Report).

test(composition_repeats_no_work, [forall(member(Mode, ['--strict', '--lazy'])), Result == result(0, "[2, 3]\n", "made\n")]) :-
    hfl([run, Mode, '-e', 'map (Debug.trace "made" (+ 1) >> id) [1, 2]'], [], Result).

:- end_tests(modules).
