% `hfl compare`: outcomes, verdicts, and counts that are worked out from the rules of the language.
:- encoding(utf8).
:- use_module(library(process)).
:- use_module(helpers).

calls(Json, Calls) :-
    findall(Name-Strict-Lazy, member(_{name: Name, position: _, strict: Strict, lazy: Lazy}, Json.calls), Calls).

thunks(Side, Side.thunks_made/Side.thunks_evaluated).

:- begin_tests(counts).

% Lazy mode delays each argument, field and `let` value that is not a literal, a name, a function or a constructor.
% counted(Source, Calls, LazyThunks), with the largest difference in calls first.

% fib 5 makes 15 calls. The 7 with n >= 2 each delay two arguments, and every call tests its argument.
counted("fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)\nfib 5", ["fib"-15-15], 14/14).
% Both arguments of `first` are delayed, and one is needed.
counted("first x y = x\ninc n = n + 1\nfirst (inc 1) (inc 2)", ["inc"-2-1, "first"-1-1], 2/1).
% x is used three times and evaluated once.
counted("inc n = n + 1\nlet x = inc 1 in x + x + x", ["inc"-1-1], 1/1).
% Strict: upto 1 to upto 4. Lazy: the argument of hd, which is needed, and the tail, which is not.
counted("upto n = if n > 3 then [] else [n | upto (n + 1)]\nhd (upto 1)", ["upto"-4-1, "hd"-1-1], 2/1).
% A function is called when it has all its arguments. A local one counts, and an unused one is listed.
counted("add x y = x + y\nunused x = x\nlet twice f x = f (f x) in twice (add 1) 0",
        ["add"-2-2, "twice"-1-1, "unused"-0-0], 2/2).
% Counts are not undone with the work of a `try` that fails.
counted("down n = if n == 0 then throw \"x\" else down (n - 1)\ntry down 2 catch _ : 0 end", ["down"-3-3], 2/2).

test(counts, [forall(( counted(Source, Calls, Thunks), member(Level, ['-O0', '-O1']) )), Got == Calls-(0/0)-Thunks]) :-
    comparison(Source, [Level], [], Json),
    calls(Json, GotCalls),
    thunks(Json.strict, Strict),
    thunks(Json.lazy, Lazy),
    Got = GotCalls-Strict-Lazy.

% Each call makes a total and a count. The next call evaluates the count, and only with `seq` the total.
test(most_thunks_pending, Pending == [0, 101, 2]) :-
    comparison("go t n = if n == 0 then t else go (t + n) (n - 1)\ngo 0 100", [], [], Leaking),
    comparison("go t n = seq t (if n == 0 then t else go (t + n) (n - 1))\ngo 0 100", [], [], Cured),
    Pending = [Leaking.strict.most_thunks_pending, Leaking.lazy.most_thunks_pending, Cured.lazy.most_thunks_pending],
    % A hundred thunks take at least five words each.
    assertion(Leaking.lazy.most_live_bytes > 4000),
    assertion(Cured.lazy.most_live_bytes < 1000),
    Points = Leaking.lazy.live_bytes,
    assertion(( Points = [First|_], First < 1000, max_list(Points, Most), Most =:= Leaking.lazy.most_live_bytes )).

test(ordinary_output_has_no_counters) :-
    hfl([build, '--lazy', '-O0', '-e', 'map abs [1]'], [], result(0, Output, "")),
    \+ contains(Output, "#count").

:- end_tests(counts).

:- begin_tests(outcomes).

% verdict(Source, Flags, Strict, Lazy, Agree, Words of the explanation)
verdict("1 + 1", [], "value", "value", true, null).
verdict("[1, 1 div 0]", [], "error", "error", true, "division by zero").
verdict("1 + true", [], "rejected", "rejected", true, "rejects").
verdict("length (reverse (from 1))", ['--stack-limit=4m'], "out_of_memory", "out_of_memory", true, "out of memory").
verdict("loop x = loop x\nloop 1", ['--timeout=0.5'], "timeout", "timeout", true, "does not finish in 0.5 s").
verdict("const 1 (1 div 0)", [], "error", "value", false, "1 div 0)` at x.hfl:1:9, which lazy mode never needed").
verdict("bad n = hd []\nworse n = bad n + 1\nfst (fst (1, 2 + 2), worse 1)", [], "error", "value", false,
        "`worse 1` at x.hfl:3:22, which lazy mode never needed").
verdict("take 2 (from 1)", ['--stack-limit=4m'], "out_of_memory", "value", false, "from 1)` at x.hfl:1:8").
verdict("xs = [1 | map abs xs]\nhd xs", [], "rejected", "value", false, "the recursive value at x.hfl:1:").
verdict("try [1 div 0] catch _ : [] end", [], "value", "error", false, "only after the `try`").
verdict("try length [1 div 0] catch _ : 0 end", [], "value", "value", false, "The outputs differ").
verdict("snd (throw \"a\", throw \"b\")", [], "error", "error", false, "fails with \"b\" at x.hfl:1:17").
verdict("go t n = if n == 0 then t else go (t + n) (n - 1)\ngo 0 200000", ['-O0', '--stack-limit=1m'],
        "value", "out_of_memory", false, "piling up thunks for `(t + n)` at x.hfl:1:35").

test(verdict, [forall(verdict(Source, Flags, Strict, Lazy, Agree, Words)), Got == Strict-Lazy-Agree]) :-
    comparison(Source, Flags, [], Json),
    Got = Json.strict.outcome-Json.lazy.outcome-Json.agree,
    Explanation = Json.explanation,
    assertion(( Words == null -> Explanation == null ; contains(Explanation, Words) )).

test(counts_survive_a_timeout) :-
    comparison("loop x = loop x\nconst 1 (loop 1)", ['--timeout=2'], [], Json),
    _{outcome: "timeout", counts_complete: false} :< Json.strict,
    _{outcome: "value", output: "1\n", counts_complete: true} :< Json.lazy,
    calls(Json, ["loop"-Calls-0|_]),
    Calls > 0,
    contains(Json.explanation, "loop 1)` at x.hfl:2:9, which lazy mode never needed").

test(endless_printing) :-
    comparison("from 1", ['--timeout=1.5', '--stack-limit=4m'], [], Json),
    _{outcome: "timeout", output_cut: true, output: Output} :< Json.lazy,
    string_concat("[1, 2, 3, ", _, Output).

test(long_values_are_compared_whole) :-
    Source = "(range 1 3000, try length [1 div 0] catch _ : 0 end)",
    hfl([compare, '-e', Source], [], result(0, Text, "")),
    contains(Text, "The modes differ."),
    \+ contains(Text, "3000").

test(error_has_its_place, Place == "x.hfl":2:3) :-
    comparison("1 +\n  throw \"no\"", [], [], Json),
    _{message: "no", position: _{file: File, line: Line, column: Column}} :< Json.lazy,
    Place = File:Line:Column.

test(both_read_the_same_input, Outputs == "\"é\"\t\u0001\\"-"\"é\"\t\u0001\\") :-
    comparison("begin line <- readLine; case line of some(s) : write s | none : write \"\" end end", [],
               [input("\"é\"\t\u0001\\\nrest\n")], Json),
    Outputs = Json.strict.output-Json.lazy.output.

test(endless_input) :-
    shell_script('yes 2>/dev/null | "$HFL" compare -e readLine', [], result(0, Output, "")),
    contains(Output, "The modes agree.").

% The comment makes hfl itself far larger than a swipl that prints 1.
test(memory_is_that_of_swipl_alone) :-
    format(string(Source), "1 --~*c", [6 000 000, 0'x]),
    comparison(Source, [], [], Padded),
    comparison("1", [], [], Plain),
    Ratio is Padded.strict.peak_memory_bytes / Plain.strict.peak_memory_bytes,
    assertion(( Ratio > 0.67, Ratio < 1.5 )).

test(closed_input) :-
    shell_script('"$HFL" compare -e readLine <&-', [], result(0, Output, "")),
    contains(Output, "none").

test(limit, Output == "[1, 2, ...]\n") :-
    comparison("range 1 5", ['--limit=2'], [], Json),
    Output = Json.lazy.output.

test(signal_leaves_no_process, forall(member(Signal, [int, kill]))) :-
    Files = [ 'x.hfl'-"import \"x.pl\"\nextern hang : int -> int = \"hang\"\nhang 1",
              'x.pl'-"hang(_, 0) :- current_prolog_flag(pid, P), open(pids, append, S), format(S, '~w.~n', [P]),
                                    close(S), sleep(600).\n"
            ],
    with_folder(Files, Folder,
                with_running([compare, '--timeout=600', 'x.hfl'], Folder, Running,
                             (   await_processes(Folder, Children),
                                 Running = running(Process, _, _),
                                 process_kill(Process, Signal),
                                 await_end(Running, killed(_))
                             ))),
    maplist(await_gone, Children).

await_processes(Folder, [First, Second]) :-
    directory_file_path(Folder, pids, File),
    between(1, 1000, _),
    sleep(0.02),
    exists_file(File),
    read_file_to_terms(File, [First, Second], []),
    !.

:- end_tests(outcomes).

:- begin_tests(reports).

test(text_fits_the_screen) :-
    hfl([compare, '-e', 'const (replicate 50 "数据") (1 div 0)'], [], result(0, Output, "")),
    forall(member(Words, ["division by zero", "CPU time", "inferences", "memory", "thunks made", "replicate", "█", "▁"]),
           assertion(contains(Output, Words))),
    split_string(Output, "\n", "", Lines),
    forall(member(Line, Lines), ( string_length(Line, Length), assertion(Length < 80) )).

test(text_holds_no_escape_codes) :-
    hfl([compare, '-e', 'write "\\u{1b}[2J"'], [], result(0, Output, "")),
    \+ contains(Output, "\e").

test(page_keeps_text_as_text) :-
    with_folder(['<b>.hfl'-"tag x = \"</pre><script>\" ^ x -- <img src=x>\ntag \"&amp;\""], Folder,
                (   hfl([compare, '<b>.hfl', '--html=x.html'], [cwd(Folder)], result(0, _, "")),
                    file_text(Folder, 'x.html', Page)
                )),
    forall(member(Markup, ["<script", "<img", "<b>", "http:", "https:"]), assertion(\+ contains(Page, Markup))),
    contains(Page, "&lt;/pre&gt;&lt;script&gt;&amp;amp;").

test(page_marks_what_is_blamed) :-
    hfl([compare, '--html=-', '-e', 'const 1 (1 `max`\n 1 div 0)'], [], result(0, Page, "")),
    contains(Page, "evaluating <code>(1 `max`...</code> at"),
    contains(Page, "const 1 <mark>(1 `max`</mark>"),
    contains(Page, "<mark> 1 div 0)</mark>"),
    contains(Page, "</details><pre>% ---- The program").

% Strict mode multiplies before the call and lazy mode after it.
test(page_has_the_steps) :-
    hfl([compare, '--html=-', 'x.hfl'], [files(['x.hfl'-"double x = x + x\ndouble (2 * 3)"])], result(0, Page, "")),
    atomic_list_concat([_, Strict, Lazy], '<ol class="steps"', Page),
    assertion(contains(Strict, "<mark>double 6</mark>")),
    assertion(contains(Lazy, "<mark>double (2 * 3)</mark>")),
    assertion(\+ contains(Strict, "`")).

test(page_steps_read_the_same_input) :-
    hfl([compare, '--html=-', '-e', readLine], [input("<abc>\n")], result(0, Page, "")),
    atomic_list_concat([_, Strict, _], '<ol class="steps"', Page),
    contains(Strict, "some(&quot;&lt;abc&gt;&quot;)").

test(page_replaces_only_a_page, Output == "2 0 0 ") :-
    shell_script('for f in "" --force ""; do "$HFL" compare -e 1 --html=x.html $f >/dev/null 2>&1; printf "$? "; done',
                 [files(['x.html'-"<!DOCTYPE html>\n<p>mine"])], result(0, Output, "")).

:- end_tests(reports).
