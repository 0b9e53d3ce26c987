% `hfl repl` on piped input. .ci/terminal.plt tries it on a terminal.
:- use_module(library(process)).
:- use_module(helpers).

lines_text(Lines, Text) :-
    with_output_to(string(Text), forall(member(Line, Lines), writeln(Line))).

converse(Lines, Output, Errors) :-
    lines_text(Lines, Input),
    Files = ['a.hfl'-"base = 10\nscale x = x * base\n?- scale 1\n", 'bad.hfl'-"base = 1 + true\n"],
    hfl([repl], [files(Files), input(Input)], result(Status, Output, Errors)),
    assertion(Status == 0).

:- begin_tests(repl).

% dialogue(Typed, Answers, Words on standard error)
dialogue(["1 + 2", "", "-- nothing", "\"a\""], ["3 : int", "\"a\" : string"], "").
dialogue(["inc x = x + 1", "map inc [1]"], ["inc : int -> int", "[2] : int*"], "").
dialogue(["type t = a + b(int)", "(x, y) = (a, b(1))", "y"], ["type t", "x : t", "y : t", "b(1) : t"], "").
dialogue(["x = 1", "y = x + 1", "x = 5", "y"], ["x : int", "y : int", "x : int", "6 : int"], "").
dialogue(["x = 1", "y = x + 1", "x = true", "y"], ["x : int", "y : int", "2 : int"], "error").
dialogue(["f x = x + 1", "f x = x + 2", "f 0"], ["f : int -> int", "f : int -> int", "2 : int"],
         "replaces all the earlier clauses of `f`").
dialogue(["(p, q) = (1, 2)", "p = 5"], ["p : int", "q : int", "p : int"], "removes `q`").
dialogue(["type t = a + b", "type t = a"], ["type t", "type t"], "removes `b`").
dialogue(["f 0 = 1", "f n = n * f (n - 1)", "f 4"], ["f : int -> int", "f : int -> int", "24 : int"], "warning").
dialogue(["f 0 = 1", "f 0 = 2", "f 0"], ["f : int -> int", "f : int -> int", "2 : int"], "warning").
dialogue(["f 0 = 1", "| f n = 7", "f 1"], ["f : int -> int", "f : int -> int", "7 : int"], "warning").
dialogue(["f : int -> int", "f x = x", "f x = not x"], ["f : int -> int", "f : bool -> bool"], "replaces").
dialogue(["f x =", "  if x then 1", "  else 2", "f false"], ["f : bool -> int", "2 : int"], "").
dialogue(["case 1 of", "0 : 1", "| _ : 2", "end", "{- a", "b -} 3"], ["2 : int", "3 : int"], "").
dialogue(["x = 1", "  + 2", "x"], ["x : int", "x : int", "3 : int"], "").
dialogue(["a = [1 | b]", "and b = [2 | a]", "take 3 a"], ["a : int*", "b : int*", "[1, 2, 1] : int*"], "`b`").
dialogue(["(1 +", "", "2"], ["2 : int"], "error").
dialogue(["x = 1", "x div 0", "x = )", "x"], ["x : int", "1 : int"], "division by zero").
dialogue(["print 1", "readLine", "2"], ["1", ": unit io", "none", ": string option io", "2 : int"], "").
dialogue([":type map not", ":t 1 div 0"], ["map not : bool* -> bool*", "1 div 0 : int"], "").
dialogue([":lazy", "const 1 (hd [])", ":strict", "const 1 (hd [])"],
         ["The mode is lazy.", "1 : int", "The mode is strict."], "empty list").
dialogue([":lazy", "xs = map id xs", ":strict"], ["The mode is lazy.", "xs : 'a*", "The mode is lazy."], "--lazy").
dialogue([":load a.hfl", "base = 2", "scale 3", ":reload", "scale 3"],
         ["Loaded a.hfl.", "base : int", "6 : int", "Loaded a.hfl.", "30 : int"], "").
dialogue(["k = 4", ":load a.hfl", ":load bad.hfl", "scale k"], ["k : int", "Loaded a.hfl.", "40 : int"], "bad.hfl:1:").
dialogue([":load missing.hfl", "1"], ["1 : int"], "cannot read missing.hfl").
dialogue([":reload"], [], "no file is loaded").
dialogue([":l a.hfl"], [], "more than one command").
dialogue([":frob"], [], "no command is called :frob").
dialogue([":prolog 1 + 1"], [], "is not the name of a definition").
dialogue([":prolog nope"], [], "unknown name `nope`").
dialogue([":type"], [], ":type needs an expression").
dialogue(["1 + 2", "it * 2", "it", "hd []", "print 0", "it"],
         ["3 : int", "6 : int", "6 : int", "0", ": unit io", "6 : int"], "empty list").
dialogue(["x = 1", "[x]", "x = 5", "it"], ["x : int", "[1] : int*", "x : int", "[1] : int*"], "").
dialogue(["2", "y = it", "3", "(y, it)"], ["2 : int", "y : int", "3 : int", "(2, 3) : int * int"], "kept as `it1`").
dialogue(["\\x -> 2 * x", "compose it it", "it 3"], ["<fn> : int -> int", "<fn> : int -> int", "12 : int"], "").
dialogue(["1", "it + 1", "  + 1"], ["1 : int", "2 : int", "3 : int"], "").
dialogue(["1", "f it = \"it\" ^ it", "it = 7", "2", "it"],
         ["1 : int", "f : string -> string", "it : int", "2 : int", "7 : int"], "").
dialogue(["a = #b", "#a", "it"], ["a : atom", "a : atom", "a : atom"], "").
dialogue(["type t = a", "a", "type t = b", "it"], ["type t", "a : t", "type t"], "unknown name `it`").
dialogue([":load a.hfl", "type t = u(int)", ":browse"],
         ["Loaded a.hfl.", "type t", "type t = u(int)", "base : int", "scale : int -> int"], "").
dialogue([":load a.hfl", ":info scale", ":i not"],
         [ "Loaded a.hfl.", "scale : int -> int", "  -- defined at a.hfl:2", "  scale x = x * base", "not : bool -> bool",
           "  -- from the prelude"
         ], "").
dialogue([":info nope"], [], "nothing is called `nope`").
dialogue([":browse Nope"], [], "nothing is qualified by `Nope`").
dialogue([":load x.fopl"], [], "only HFL").
dialogue(["1", ":quit", "2"], ["1 : int"], "").

test(dialogue, [forall(dialogue(Typed, Answers, Words)), Output == Expected]) :-
    converse(Typed, Output, Errors),
    lines_text(Answers, Expected),
    assertion(( Words == "" -> Errors == "" ; contains(Errors, Words) )).

test(long_answer, forall(member(Command-Words, [ ":help"-":prolog NAME", ":compare const 1 (hd [])"-"The modes differ.",
                                                 ":prolog inc"-"'inc#'(", ":prolog map"-"'map#'(",
                                                 ":browse Set"-"Set.size : 'a Set.t -> int"
                                               ]))) :-
    converse(["inc x = x + 1", "other x = x", Command], Output, _),
    contains(Output, Words),
    \+ contains(Output, "other#").

test(a_warning_is_shown_once, Count == 1) :-
    converse(["f 0 = 1", "g = 2", "f 0"], _, Errors),
    aggregate_all(count, sub_string(Errors, _, _, _, "warning"), Count).

test(file_and_options, Result == result(0, "Loaded a.hfl.\n[3, 4, ...] : int*\n", "")) :-
    hfl([repl, 'a.hfl', '--lazy', '--limit=2'], [files(['a.hfl'-"n = 3"]), input("from n")], Result).

test(interrupt_keeps_the_definitions, Answer == "1 : int") :-
    with_folder([], Folder,
                with_running([repl], Folder, running(Process, In, Out),
                             (   format(In, "x = 1~nbegin print 0; while (unitST true) (unitST ()) end~nx~n", []),
                                 flush_output(In),
                                 read_line_to_string(Out, "x : int"),
                                 read_line_to_string(Out, "0"),
                                 process_kill(Process, int),
                                 read_line_to_string(Out, Answer)
                             ))).

:- end_tests(repl).
