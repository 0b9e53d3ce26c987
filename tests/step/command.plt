% `hfl step`: its layout, its limits, and what it asks of Prolog.
:- encoding(utf8).
:- use_module(library(http/json)).
:- use_module(helpers).

lines(Lines, Text) :-
    with_output_to(string(Text), forall(member(Line, Lines), writeln(Line))).

externs("type shape = dot + box(int, atom)
extern type ('k, 'v) assoc
extern empty : (int, string) assoc = \"empty_assoc\"
extern put : int -> (int, string) assoc -> string -> (int, string) assoc = \"put_assoc\"
extern get : int -> (int, string) assoc -> string option = \"get_assoc\"
extern parse : string -> (shape * real)* = \"term_string(-, +)\"
extern upTo : int -> int -> int* = all \"between\"
extern say : string -> unit io = \"write\"
extern missing : int -> int = \"no_such_predicate\"
extern nap : int -> bool = \"sleep\"
extern same : 'a -> 'a = \"=\"
").

answer("get 1 (put 1 empty \"a\\n\")", "some(\"a\\n\")\n").
answer("map (\\(s, _) -> s) (parse \"[tup2(box(-1, 'A b'), 1.0e22), tup2(dot, 0.5)]\")", "[box(-1, 'A b'), dot]\n").
answer("take 2 (upTo 1 1000000000000)", "[1, 2]\n").
answer("sum (upTo 1 20)", "210\n").
answer("begin write \"a\"; say \"b\"; unitST 1 end", "ab1\n").
answer("try missing 1 catch _ : 0 end", "0\n").
answer("(Text.upper \"straße\", #é, #\"É\")", "(\"STRASSE\", é, 'É')\n").

ending(['--steps=3', '-e', "letrec f x = f x in f 1"], "limit", "Stopped after 3 steps.").
ending(['--steps=2', '-e', "1 + 2 + 3"], "value", "6").
ending(['--lazy', '-e', "letrec x = x + 1 in x"], "error", "cyclic value").

:- begin_tests(command).

test(plain, Result == result(0, Expected, "")) :-
    lines(["  f (\"宽\" ^ \"a\")",
           "     ^^^^^^^^^^ join the strings",
           "= f \"宽a\"",
           "  ^^^^^^^ definition of `f` (line 2)",
           "= 1",
           "",
           "The value after 2 steps is 1."], Expected),
    hfl([step, -], [input("\nf _ = 1\n▲ f (\"宽\" ^ \"a\")")], Result).

test(error_status) :-
    hfl([step, '-e', '1 div 0'], [], result(3, Output, "")),
    contains(Output, "It fails after 1 step, with the error \"division by zero\".").

test(both_keep_to_their_columns) :-
    hfl([step, '--both', '-e', 'foldr (\\element total -> element + total) 0 [1 .. 5]'], [env(['COLUMNS'=60])],
        result(0, Output, "")),
    split_string(Output, "\n", "", Lines),
    forall(( member(Line, Lines), Line \== "" ),
           assertion(( sub_string(Line, 28, 2, _, " |"), string_length(Line, Length), Length =< 60 ))).

test(both_read_the_same_input, Results == ["some(\"a\")", "some(\"a\")"]) :-
    trace_of(['--both', '-e', readLine], [input("a\r\nb\n")], Traces),
    Results = [Traces.strict.result, Traces.lazy.result].

test(one_mode_may_be_rejected, Outcomes == ["rejected", "value"]) :-
    hfl([step, '--both', '--json', '-e', 'letrec xs = [1 | map id xs] in hd xs'], [], result(0, Json, Errors)),
    contains(Errors, "in strict mode"),
    atom_json_dict(Json, Traces, []),
    Outcomes = [Traces.strict.outcome, Traces.lazy.outcome].

test(rejected) :-
    hfl([step, '-e', '1 + true'], [], result(1, "", Errors)),
    contains(Errors, "error").

test(ending, forall(ending(Arguments, Outcome, Words))) :-
    trace_of(Arguments, [], Trace),
    assertion(Trace.outcome == Outcome),
    contains(Trace.result, Words).

test(files_are_left_alone, Result-Text == result(0, "(\"old\", \"new\", [\"x\"])\n", "")-"old") :-
    Program = "begin a <- System.readFile \"f\"; System.writeFile \"f\" \"new\"; b <- System.readFile \"f\";
                     c <- System.arguments; unitST (a, b, c) end",
    with_folder([f-"old", 'p.hfl'-Program], Folder,
                ( hfl([step, '--answer', 'p.hfl', x], [cwd(Folder)], Result), file_text(Folder, f, Text) )).

test(extern, [forall(answer(Goal, Output)), Result == result(0, Output, "")]) :-
    externs(Source),
    hfl([step, '--answer', '--lazy', 'p.hfl', '-e', Goal], [files(['p.hfl'-Source])], Result).

test(extern_that_cannot_be_followed, forall(member(Goal-Words, ["nap 60"-"out of time", "same id"-"only Prolog"]))) :-
    externs(Source),
    (   Words == "out of time"
    ->  Limit = '--timeout=0.3'
    ;   Limit = '--timeout=60'
    ),
    trace_of([Limit, 'p.hfl', '-e', Goal], [files(['p.hfl'-Source])], Trace),
    assertion(Trace.outcome == "stopped"),
    contains(Trace.result, Words).

test(prompt) :-
    hfl([repl], [input("double x = x + x\n:lazy\n:step double (2 * 3)\n:st\n")], result(0, Output, "")),
    contains(Output, "= let x = 2 * 3 in x + x\n"),
    contains(Output, "The mode is strict.").

:- end_tests(command).
