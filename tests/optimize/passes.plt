% Each optimisation has a program whose Prolog shows what it is for, and does not when the pass is skipped. The answer is
% the same either way.
:- use_module('../support').
:- use_module(library(lists)).

%   earns(Pass, Mode, Source, Answer, Sign): Sign is has(Text) or lacks(Text), of the program's own clauses.
earns(shapes, strict, "least [x] = x\nleast [x | xs] = min x (least xs)\nleast [] = throw \"\"\n?- least [3, 1, 2]", "1",
      has(" < X")).
earns(appends, lazy, "back [] = []\nback [x | xs] = back xs ++ [x]\n?- back [1, 2, 3]", "[3, 2, 1]", lacks("'append#'")).
earns(inline, strict, "double x = x + x\n?- double (size \"ab\") + double 1", "6", lacks("'double#'")).
earns(specialize, strict, "?- (map (\\x -> x + 1) [1], map (\\x -> x * 2) [2])", "([2], [4])", lacks("'map#'([X|Xs], F")).
earns(fuse, strict, "?- sum (range 1 (size \"abc\"))", "6", lacks("[Low|")).
earns(sink, lazy, "f n = if n < 1 then 0 else let r = f (n - 1) in if n > 5 then r + 1 else 0\n?- f 7", "2", lacks("'#thunk'")).
earns(strictness, lazy, "f n a = if n < 1 then a else f (n - 1) (a * a mod pow 10 n + 2)\n?- f 2 3", "3", lacks("'#thunk'")).
earns(evaluated, lazy, "f n = if n < 1 then 0 else f (n - 1)\n?- f 3", "0", lacks("'#force")).
earns(flatten, strict, "twice f x = f (f x)\n?- map (\\f -> f 1) [twice (\\x -> x + 1), twice (\\x -> x * 3)]", "[3, 9]",
      lacks("'twice#'(")).
earns(parameters, strict, "f step n = if n < 1 then n else f step (n - step)\n?- f 7 (size \"abc\")", "-4", has("N - 7")).
earns('last-calls', strict, "f [] = []\nf [x | xs] = let r = f xs in if x > 1 then [x | r] else r\n?- f [size \"a\", 2]", "[2]",
      has("'f#'(Xs, Result)")).
earns(accumulate, strict, "count [] = 0\ncount [_ | xs] = 1 + count xs\n?- count (explode \"ab\")", "2", has("Total")).
earns('base-cases', strict, "f n = if n < 2 then n else f (n - 1) - f (n - 2)\n?- f (size \"abcd\")", "-1", has("'f_step#'")).
earns(characters, strict, "?- implode (filter (\\c -> c >= \"a\") (explode \"aBc\"))", "\"ac\"", has(">= 0'a")).
earns(merge, strict, "up xs = map (\\x -> x + 1) xs\n?- (up [1], map (\\y -> y + 1) [2])", "([2], [3])", lacks("'map_2#'")).
earns(ahead, lazy, "f [] = []\nf [x | xs] = [x | f xs]\n?- f [size \"a\"]", "[1]", has("'f_ahead#'")).
earns(speculate, lazy, "f [] = []\nf [x | xs] = [x + 1 | f xs]\n?- f [size \"a\"]", "[2]", has("is X2 + 1\n    ->")).
earns(nest, strict, "?- let n = size \"abc\" in n * n + 1", "10", has("N * N + 1")).
earns(holes, strict, "f [] = []\nf [x | xs] = f xs ++ [10 div x | f xs]\n?- f [size \"a\", 2]", "[5, 10, 5]", lacks("'append#'")).
earns(tests, strict, "small n = n < 3 || n > 9 && small (n - 9)\n?- if small (size \"a\") then 1 else 2", "1",
      has("'small#'(N) :-")).
earns(tuples, strict, "f n = if n > 9 then f (n - 1) else (n, -n)\n?- let (a, b) = f (size \"a\") in a - b", "2", lacks("tup2")).

% With only the goal exported, no function keeps a general version.
shows(Flags, Source, Sign) :-
    atomic_list_concat(Parts, '?- ', Source),
    atomic_list_concat(Parts, 'export main\nmain = ', Closed),
    append([[build, '-o', -], Flags, ['p.hfl']], Arguments),
    hfl(Arguments, [files(['p.hfl'-Closed])], result(0, Module, _)),
    atomic_list_concat([_, Rest], '---- The program ----', Module),
    atomic_list_concat([Clauses|_], '% ----', Rest),
    (   Sign = has(Text)
    ->  contains(Clauses, Text)
    ;   Sign = lacks(Text),
        \+ contains(Clauses, Text)
    ).

answer(Flags, Source, Answer) :-
    append([[run], Flags, ['p.hfl']], Arguments),
    hfl(Arguments, [files(['p.hfl'-Source])], result(0, Output, _)),
    string_concat(Answer, "\n", Output).

:- begin_tests(passes).

test(earns_its_place, [forall(earns(Pass, Mode, Source, Answer, Sign)), Found == [shown, not_shown, Answer, Answer]]) :-
    atom_concat('--', Mode, Flag),
    atom_concat('--skip=', Pass, Skip),
    Builds = [[Flag], [Flag, Skip]],
    findall(Seen, ( member(Flags, Builds), ( shows(Flags, Source, Sign) -> Seen = shown ; Seen = not_shown ) ), Signs),
    findall(Given, ( member(Flags, Builds), answer(Flags, Source, Given) ), Answers),
    append(Signs, Answers, Found).

test(nested_thunks_are_not_copied_at_each_level, true(With < 2 * Without)) :-
    findall(Let, ( between(1, 11, N), Last is N - 1, format(string(Let), "let x~d = x~d ++ x~d in ", [N, Last, Last]) ), Lets),
    atomic_list_concat(Lets, Chain),
    atomic_list_concat(['f x0 = ', Chain, '[x11]'], Source),
    findall(Size, ( member(Flags, [[], ['--skip=ahead']]),
                    hfl([build, '--lazy', '-o', -, 'p.hfl'|Flags], [files(['p.hfl'-Source])], result(0, Module, _)),
                    string_length(Module, Size) ), [With, Without]).

test(every_optional_pass_is_tried, Listed == Tried) :-
    hfl([dump, '--list-passes'], [], result(0, Output, _)),
    split_string(Output, "\n", "", Lines),
    findall(Name, ( member(Line, Lines),
                    contains(Line, "(optional)"),
                    atomic_list_concat([Name|_], ' ', Line) ), Listed),
    findall(Name, earns(Name, _, _, _, _), Tried).

:- end_tests(passes).
