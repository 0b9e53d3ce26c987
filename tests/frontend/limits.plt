% Each limit of docs/language.md, on both sides: the largest program that is accepted, and the next one.
:- use_module('../support').
:- use_module(programs).

% limit(Name, Largest, Size, Pieces, Title): Pieces describes a program of that Size.
limit(file, 16777216, N, ["1", 16383*Kilobyte, (N - 16383 * 1024 - 1)*" "], "this file is too large") :-
    format(string(Kilobyte), "~t~1024|", []).
limit(parentheses, 20000, N, [N*"(", "1", N*")"], "this is nested too deeply").
limit(operators, 20000, N, ["1", N*" + 1"], "this is nested too deeply").
limit(branches, 20000, N, [N*"if true then 1 else ", "0"], "this is nested too deeply").
limit(written_type, 20000, N, ["type t = int", N*"*"], "this is nested too deeply").
% The list is one level itself, which leaves 19,999 for the elements after its first.
limit(list, 199991, N, ["[1", (N - 1)*",1", "]"], "this is nested too deeply").
limit(tuple, 1000, N, ["(1", (N - 1)*", 1", ")"], "too many fields, parameters or arguments").
limit(parameters, 1000, N, ["λ", each(1, N, " x#"), " → x1"], "too many fields, parameters or arguments").
limit(fields, 1000, N, ["type t = c(int", (N - 1)*", int", ")"], "too many fields, parameters or arguments").
limit(record_fields, 1000, N, ["type t = {f1 : int", each(2, N, ", f# : int"), "}"], "too many fields, parameters or arguments").
% A row has 1,000 parts. Besides the rows, x has two tuples and the first 1.
limit(inferred_type, 25000, N, ["row = (1", 998*", 1", ")\nx = (", 24*"row, ", "(1", (N - 24003)*", 1", "))"],
      "the type of this is too large").

% Far past a limit, where a pass that had not been stopped would crash or never end.
excess([1000000*"(", "1", 1000000*")"], "this is nested too deeply").
excess([1000000*"[", "1"], "this is nested too deeply").
excess(["f xs = [1 | _ <- xs", 6000*", _ <- xs", "]"], "this is nested too deeply").
excess(["type r = {a : r}\nf r = r", 100000*".a"], "this is nested too deeply").
excess(["p0 x = (x, x)\n", each(0, 20, "p@ x = p# (p# x)\n")], "the type of this is too large").
excess(["f x0 = ", each(0, 99, "let x@ = (x#, x#) in "), "x100 == x100"], "the type of this is too large").
excess(["type t0 = int\n", each(0, 99, "type t@ = t# * t#\n")], "the type of this is too large").
excess([each(0, 29999, "type t# = t@*\n"), "type t30000 = int"], "the type of this is too large").

% Each use visits the 24,001 parts of the type at least once, and at most three times.
uses_of_a_large_type(Count, ["row = (1", 998*", 1", ")\nx = (row", 23*", row", ")\n▲ [0", Count*", const 1 x", "]"]).

outcome(Command, Pieces, Status, Errors) :-
    program_text(Pieces, Text),
    hfl([Command, 'x.hfl'], [files(['x.hfl'-Text])], result(Status, _, Errors)).

refused(Pieces, Title) :-
    outcome(build, Pieces, Status, Errors),
    assertion(Status == 1),
    assertion(contains(Errors, Title)),
    aggregate_all(count, sub_string(Errors, _, _, _, ": error: "), 1).

:- begin_tests(limits).

test(at_the_limit, [forall(limit(_, Size, Size, Pieces, _)), Status-Errors == 0-""]) :-
    outcome(build, Pieces, Status, Errors).

test(past_the_limit, forall(( limit(_, Largest, Size, Pieces, Title), Size is Largest + 1 ))) :-
    refused(Pieces, Title).

test(far_past_the_limit, forall(excess(Pieces, Title))) :-
    refused(Pieces, Title).

test(work_of_inference) :-
    uses_of_a_large_type(5000, Fewer),
    outcome(check, Fewer, 0, ""),
    uses_of_a_large_type(17000, More),
    refused(More, "the type of this is too large").

test(errors_past_25_are_counted, Shown == 25) :-
    outcome(check, [each(1, 40, "x# = 1 + true\n")], 1, Errors),
    contains(Errors, "... and 15 more, not shown"),
    aggregate_all(count, sub_string(Errors, _, _, _, ": error: "), Shown).

:- end_tests(limits).
