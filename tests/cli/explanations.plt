% What `hfl compare` says of memory and costs. Each piece of advice is tested by following it.
:- use_module(helpers).

:- begin_tests(explanations).

% leak(Source, Words, Cure): lazy mode runs out of memory, and the explanation has the words. Cure is `none` if it must
% give no advice, or else words of the advice and the program of someone who follows it.
leak("mean xs = sum xs div length xs\nmean (range 1 100000)", "kept because `length xs` at x.hfl:1:22 still needs it",
     "makes the data anew"-"mean xs = sum (xs ()) div length (xs ())\nmean (\\_ -> range 1 100000)").
leak("both xs = (sum xs, length xs)\nboth (range 1 100000)", "kept because `length xs` at x.hfl:1:20 still needs it",
     "one pass"-"both xs = foldl (\\(s, c) x -> seq s (seq c (s + x, c + 1))) (0, 0) xs\nboth (range 1 100000)").
leak("xs = range 1 100000\nf k = sum xs + k\nf 1 + f 2", "the top-level value `xs` keeps",
     "a function of `()`"-"xs () = range 1 100000\nf k = sum (xs ()) + k\nf 1 + f 2").
leak("go t n = if n == 0 then t else go (t + n) (n - 1)\ngo 0 100000", "piling up thunks for `(t + n)`",
     "`seq`"-"go t n = seq t (if n == 0 then t else go (t + n) (n - 1))\ngo 0 100000").
leak("foldl (\\(s, c) x -> (s + x, c + 1)) (0, 0) (range 1 100000)", "`c + 1` at x.hfl:1:29",
     "`seq` can evaluate each"-"foldl (\\(s, c) x -> seq s (seq c (s + x, c + 1))) (0, 0) (range 1 100000)").
leak("f xs = if sum xs > 0 then length xs else 0\nf (range 1 100000)", "data that `f` still needs", none).
leak("hd (drop 100000 (iterate (\\x -> x + 1) 0))", "piling up thunks for a part of `iterate`", none).
leak("f n = if n == 0 then 0 else 1 + f (n - 1)\nf 100000", "a deep recursion through `f`", none).

test(leak, forall(leak(Source, Words, Cure))) :-
    Flags = ['--lazy', '-O0', '--stack-limit=1m'],
    comparison(Source, Flags, [], Json),
    _{explanation: Explanation, lazy: Lazy} :< Json,
    assertion(_{outcome: "out_of_memory"} :< Lazy),
    assertion(contains(Explanation, Words)),
    (   Cure = Advice-Cured
    ->  assertion(contains(Explanation, Advice)),
        assertion(hfl([run, -|Flags], [input(Cured)], result(0, _, "")))
    ;   assertion(\+ ( member(Advice, ["`seq`", "anew"]), contains(Explanation, Advice) ))
    ).

test(fopl_has_its_own_cure, [forall(fopl_total(Parameter, Step, Expected)), Outcome == Expected]) :-
    format(string(Source), "Function go :: ~w -> INT -> INT\n  go t 0 = t\n  go t n = ~w\nEnd\ngo 0 100000",
           [Parameter, Step]),
    comparison(Source, ['--language=fopl', '-O0', '--stack-limit=1m'], [], Json),
    Outcome = Json.lazy.outcome,
    Explanation = Json.explanation,
    assertion(( Outcome == "value" ; contains(Explanation, "A binding with `<-`, or a parameter marked `Var`, can") )).

fopl_total('INT', 'go (t + n) (n - 1)', "out_of_memory").
fopl_total('Var INT', 'go (t + n) (n - 1)', "value").
fopl_total('INT', '(u <- t + n; go u (n - 1))', "value").

% Nothing in the program holds the memory that Prolog asks for.
test(says_when_it_cannot_tell,
     forall(member(Goal-Words, ["grow 1"-"cannot tell what holds", "dice 1"-"cannot tell why"]))) :-
    Files = [ 'x.hfl'-"import \"x.pl\"\nextern grow : int -> int = \"grow\"\nextern dice : int -> int = \"dice\"",
              'x.pl'-"grow(_, N) :- length(L, 1000000), length(L, N).\ndice(_, N) :- current_prolog_flag(pid, N).\n"
            ],
    hfl([compare, '--json', '--stack-limit=1m', 'x.hfl', '-e', Goal], [files(Files)], result(0, Output, _)),
    contains(Output, Words).

% remarks(Source, Flags, Words of each remark)
remarks("1 + 1", [], []).
remarks("fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)\nconst 1 (fib (length (range 1 20)))", ['-O0'],
        ["Strict mode takes"]).
remarks("go t n = if n == 0 then t else go (t + n) (n - 1)\ngo 0 20000", ['-O0'], ["piling up thunks for `(t + n)`"]).
remarks("go t n = if n == 0 then t else go (t + n) (n - 1)\ngo 0 20000", ['-O1'],
        ["piling up thunks for `(t + n)`", "-O1 has removed that leak"]).

test(remarks, forall(remarks(Source, Flags, Words))) :-
    comparison(Source, Flags, [], Json),
    _{agree: true, explanation: null, remarks: Remarks} :< Json,
    assertion(maplist(contains, Remarks, Words)).

% Both are in one mode: lazily the second never divides.
test(two_expressions, [forall(member(Mode-Expected, ['--strict'-(false-"error"), '--lazy'-(true-"value")])),
                       Got == Expected]) :-
    comparison("f x _ = x", [Mode, '-e', 'f 1 2', '-e', 'f (f 1 2) (1 div 0)'], [], Json),
    _{output: "1\n"} :< Json.first,
    [Calls] = Json.calls,
    _{name: "f", first: 1} :< Calls,
    Got = Json.agree-Json.second.outcome.

:- end_tests(explanations).
