% The limits of the stepper, each of which takes a while to reach.
:- use_module('../tests/step/helpers').

limit(['--lazy', '-e', "repeat 1"], "endless").
limit(['--lazy', '--over=length', '-e', "length (repeat 1)"], "too much work").
limit(['-e', "pow 10 (pow 10 10)"], "too much work").
limit(['--over=replicate', '-e', "replicate 40000 \"abcdefghijklmnopqrstuvwxyz\""], "too large").

:- begin_tests(step).

test(limit, [forall(limit(Arguments, Words)), Outcome == "stopped"]) :-
    trace_of(Arguments, [], Trace),
    Outcome = Trace.outcome,
    contains(Trace.result, Words).

:- end_tests(step).
