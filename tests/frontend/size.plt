% Programs that are large in each way that is promised to work translate and run, in both modes.
:- use_module('../support').
:- use_module(programs).

large(list, ["▲ sum [0", each(1, 99999, ", #"), "]"], 4999950000).
large(clauses, [each(1, 10000, "f # = @\n"), "f _ = 0\n▲ sum (map f [1, 10000, 10001])"], 10003).
large(lets, ["f x0 =\n", each(0, 9999, "  let x@ = x# + 1 in\n"), "  x10000\n▲ sum (map f [0, 1])"], 20001).
large(else_ifs, ["f x =\n", each(1, 10000, "  if x == # then @ else\n"), "  0\n▲ sum (map f [10000, 0])"], 10001).
large(additions, ["f x = x", 10000*" + x", "\n▲ sum (map f [1, 2])"], 30003).
large(parentheses, ["f x = ", 2000*"(x + ", "1", 2000*")", "\n▲ sum (map f [0, 1])"], 2002).
large(brackets, ["▲ size (show ", 2000*"[", "1", 2000*"]", ")"], 4001).
large(call_chain, [each(0, 49999, "f# x = f@ (x + 1)\n"), "f50000 x = x\n▲ f0 0"], 50000).

:- begin_tests(size).

test(runs, [forall(( large(_, Pieces, Value), member(Mode, ['--strict', '--lazy']) )), Result == result(0, Line, "")]) :-
    format(string(Line), "~d~n", [Value]),
    program_text(Pieces, Text),
    hfl([run, Mode, 'x.hfl'], [files(['x.hfl'-Text]), timeout(300)], Result).

:- end_tests(size).
