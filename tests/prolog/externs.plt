% Calling Prolog from HFL.
:- use_module(library(time)).
:- use_module('../support').
:- use_module(builds).
:- load_builds(externs).

:- begin_tests(externs).

test(results, [forall(build(externs, M)), Results == tup9([2, 3], 9, "b", true, 7, true, false, some(red), none)]) :-
    M:results(Results).

test(an_error_names_the_extern, forall(( build(externs, M), nth0(N, [absent, successor, colour], Name) ))) :-
    M:failure(N, Message),
    contains(Message, Name).

test(first_answer, [forall(build(externs, M)), Text == "red"]) :-
    M:colourOf(1, Text).

test(an_ill_typed_answer_names_the_extern, forall(( build(externs, M), member(N, [2, 3]) ))) :-
    M:colourOf(N, Message),
    contains(Message, "extern"),
    contains(Message, "colour").

test(actions, [forall(build(externs, M)), Count-Notes == 2-[tup2(10, ["1"]), tup2(20, ["2"])]]) :-
    M:notes(Count),
    findall(Note, retract(user:noted(Note)), Notes).

test(functions_cross_as_callables, [forall(build(externs, M)), Result == tup2([[11], [12]], 11)]) :-
    M:higherOrder(10, Result).

test(an_hfl_error_comes_back_through_prolog, [forall(build(externs, M)), Message == "division by zero"]) :-
    M:errorInCallback(0, Message).

test(try_lets_a_time_out_through, [forall(build(externs, M)), throws(time_limit_exceeded)]) :-
    call_with_time_limit(0.02, M:slow(10.0, _)).

test(try_lets_an_abort_through, [forall(build(externs, M)), Status == exception('$aborted')]) :-
    thread_create(M:caught('$aborted', _), Thread),
    thread_join(Thread, Status).

test(externs_are_not_exported, forall(build(externs, M))) :-
    module_property(M, exports(Exports)),
    \+ memberchk(successor/2, Exports).

test(run_loads_the_import, Result == result(0, "(true, \"red\")\n", "")) :-
    hfl([run, 'externs.hfl', '-e', '(greeting "x" == "hello x", colourOf 1)'], [cwd('.')], Result).

test(an_uncaught_error_has_a_position) :-
    hfl([run, 'x.hfl'], [files(['x.hfl'-"extern f : int -> int = \"absent\"\n▲ f 1"])], result(Status, _, Errors)),
    assertion(Status == 3),
    assertion(string_concat("x.hfl:", _, Errors)).

test(a_predicate_name_is_not_code) :-
    Source = "extern f : int -> int = \"writeln(oops), succ\"\n▲ f 1",
    hfl([run, 'x.hfl'], [files(['x.hfl'-Source])], result(Status, Output, _)),
    assertion(memberchk(Status, [1, 3])),
    assertion(Output == "").

:- end_tests(externs).
