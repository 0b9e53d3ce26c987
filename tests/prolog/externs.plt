% Calling Prolog from HFL.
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

test(try_lets_a_time_out_through,
     [condition(has_threads), forall(build(externs, M)), throws(time_limit_exceeded)]) :-
    call_with_time_limit(0.02, M:slow(10.0, _)).

test(try_lets_an_abort_through,
     [condition(has_threads), forall(build(externs, M)), Status == exception('$aborted')]) :-
    thread_create(M:caught('$aborted', _), Thread),
    thread_join(Thread, Status).

% A term of any type keeps its identity on its way through an extern, whether or not it travels in a box.
test(terms_come_back_as_themselves,
     forall(( build(externs, M),
              member(Term, [a, 'A b', tup0, "s", 1, f(x), a-[1], tup2(1, 2), ['next#'], 'Loud']) ))) :-
    M:found(Term, [b, Term], true),
    M:found(Term, [b], false),
    M:sortedPairs([Term], [tup2(Term, 1)]),
    M:shownLast([Term], _).

test(variables_come_back_unbound,
     forall(( build(externs, M), member(Term, [_, f(X, X), [a|_], '#thunk'(_, true)]) ))) :-
    copy_term(Term, Before),
    M:lastOfPairs([1, Term], Same),
    assertion(Same == Term),
    assertion(Term =@= Before).

test(a_cyclic_term_comes_back, forall(build(externs, M))) :-
    Term = f(Term),
    M:lastOfPairs([Term], Same),
    Same == Term.

test(terms_print_as_prolog_writes_them,
     [forall(build(externs, M)), Texts == ["(a-b, Loud)", "([a|b], Loud)", "('A', Loud)"]]) :-
    maplist(M:shownLast, [[a-b], [[a|b]], ['A']], Texts).

test(an_own_option_is_checked_as_declared, [forall(build(externs, M)), Result == some([1, 2])]) :-
    M:ownOption(Result).

test(a_missing_predicate_says_where_it_was_looked_for, forall(build(externs, M))) :-
    M:failure(0, Message),
    contains(Message, "no_such_predicate/2; it was looked for in module user (with host.pl)").

test(externs_are_not_exported, forall(build(externs, M))) :-
    module_property(M, exports(Exports)),
    \+ memberchk(successor/2, Exports).

test(run_loads_the_import, Result == result(0, "(true, \"red\")\n", "")) :-
    hfl([run, 'externs.hfl', '-e', '(greeting "x" == "hello x", colourOf 1)'], [cwd('.')], Result).

test(an_uncaught_error_has_a_position) :-
    hfl([run, 'x.hfl'], [files(['x.hfl'-"extern f : int -> int = \"absent\"\n▲ f 1"])], result(Status, _, Errors)),
    assertion(Status == 3),
    assertion(string_concat("x.hfl:", _, Errors)).

% From SWI-Prolog 10, halt/1 is an exception.
test(halt_is_no_error, Result == result(7, "a", "")) :-
    Source = "extern halt : int -> unit io = \"halt\"\n▲ begin write \"a\"; tryST (halt 7) write; write \"b\" end",
    hfl([run, 'x.hfl'], [files(['x.hfl'-Source])], Result).

test(a_predicate_name_is_not_code) :-
    Source = "extern f : int -> int = \"writeln(oops), succ\"\n▲ f 1",
    hfl([run, 'x.hfl'], [files(['x.hfl'-Source])], result(Status, Output, _)),
    assertion(memberchk(Status, [1, 3])),
    assertion(Output == "").

:- end_tests(externs).
