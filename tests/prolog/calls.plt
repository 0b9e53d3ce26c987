% Calling exports: function arguments, handles, errors, actions, backtracking and threads.
:- use_module(library(yall)).
:- use_module('../support').
:- use_module(builds).
:- load_builds(values).

primes([2, 3, 5, 7, 11, 13, 17, 19, 23, 29]).

doubled(X, Y) :- Y is 2 * X.

:- begin_tests(calls).

% Only this unit's module has these.
triple(X, Y) :- Y is 3 * X.
overflows(X, Y) :- Y is X * 1.0e308.
any_digit(_, Digit) :- between(0, 9, Digit).
small(X, Answer) :- ( X < 3 -> Answer = true ; Answer = false ).

test(function_argument, [forall(build(values, M)), Results == [3, 21, 9, 5, 0, 6, [1, 2], 3]]) :-
    in(M, twice(succ, 1, A)),
    in(M, twice(plus(10), 1, B)),
    in(M, twice(triple, 1, C)),
    in(M, twice([X, Y]>>(Y is X + 2), 1, D)),
    in(M, twice(any_digit, 1, E)),
    in(M, fold(plus, 0, [1, 2, 3], F)),
    in(M, keep(small, [1, 5, 2], G)),
    in(M, twice(M:next, 1, H)),
    Results = [A, B, C, D, E, F, G, H].

test(a_qualified_call_finds_callables_in_user_too, [forall(build(values, M)), Results == [4, 3, 10, 2]]) :-
    M:twice(doubled, 1, A),
    M:twice(next, 1, B),
    M:twice([X, Y]>>( next(X, Z), doubled(Z, Y) ), 1, C),
    M:appliers([Apply]),
    call(Apply, doubled, D),
    Results = [A, B, C, D].

test(function_passed_to_a_function_argument, [forall(build(values, M)), Result == 15]) :-
    in(M, withAdder([F, R]>>call(F, 5, R), Result)).

test(function_argument_with_a_wrong_answer, [forall(build(values, M)), throws(error(_, _))]) :-
    in(M, onInts([_, text]>>true, _)).

test(function_argument_that_fails, [forall(build(values, M)), throws(error(hfl_error(_), _))]) :-
    in(M, onInts([_, _]>>fail, _)).

test(modes_serve_each_other, [forall(( build(values, M), build(values, Other) )), Results == [41, -1]]) :-
    in(M, twice(Other:adder(2), 1, Sum)),
    in(M, guarded(Other:divide(1), Caught)),
    Results = [Sum, Caught].

test(handles, [forall(( build(values, M), build(values, Other) )), Results == [11, 6, 2, "ab"]]) :-
    M:steps(5, [Add, _]),
    Other:runSteps([Add, Add], 1, Sum),
    Add = step("add", Handle),
    call(Handle, 1, Called),
    M:both(tup2(Next, Join)),
    call(Next, 1, Two),
    call(Join, a, "b", Joined),
    Results = [Sum, Called, Two, Joined].

test(a_function_that_came_out_finds_callables_where_it_was_made, [forall(build(values, M)), Results == [3, 6]]) :-
    in(M, appliers([First|_])),
    call(First, triple, A),
    in(M, appliersAfter(succ, [Second])),
    call(Second, triple, B),
    Results = [A, B].

test(an_overflow_in_a_callable_is_not_hfls,
     [ forall(( build(values, M),
                member(Goal, [overflows, [_, _]>>throw(error(evaluation_error(float_overflow), _))]) )),
       throws(error(evaluation_error(float_overflow), _))
     ]) :-
    in(M, scaledOrZero(Goal, _)).

test(an_overflow_has_a_position, [forall(build(values, M)), Lines == [16, 22]]) :-
    catch(M:grow('Circle'(1.0e308), _), error(hfl_error("arithmetic error"), file(_, First, _, _)), true),
    catch(M:double(1.0e308, _), error(hfl_error("arithmetic error"), file(_, Second, _, _)), true),
    Lines = [First, Second].

test(handle_survives_a_copy, [forall(build(values, M)), Sum == 8]) :-
    findall(Step, M:steps(7, [Step|_]), Steps),
    M:runSteps(Steps, 1, Sum).

test(error_in_a_handle, [forall(build(values, M)), throws(error(hfl_error("division by zero"), _))]) :-
    M:steps(5, Steps),
    M:runSteps(Steps, 1, _).

test(error_prints_its_position, forall(build(values, M))) :-
    catch(M:divide(1, 0, _), Error, true),
    assertion(subsumes_term(error(hfl_error("division by zero"), _), Error)),
    '$messages':translate_message(Error, Lines, []),
    with_output_to(string(Text), print_message_lines(current_output, '', Lines)),
    assertion(contains(Text, ".hfl:44:")),
    assertion(contains(Text, "division by zero")).

test(calls_after_an_error, [forall(build(values, M)), Results == ["empty list", "empty list", 29]]) :-
    catch(M:broken(_), error(hfl_error(First), _), true),
    catch(M:broken(_), error(hfl_error(Second), _), true),
    catch(M:nthPrime(10, _), error(hfl_error("index out of range"), _), true),
    M:nthPrime(9, Last),
    Results = [First, Second, Last].

test(calls_after_backtracking, [forall(build(values, M)), Found-Totals == Primes-[1, 3, 6]]) :-
    primes(Primes),
    findall(Prime, ( between(0, 9, I), M:nthPrime(I, Prime) ), Found),
    findall(Total, ( between(1, 3, N), M:countUp(N, Total) ), Totals).

test(four_threads, [condition(has_threads), forall(build(values, M))]) :-
    primes(Primes),
    Work = forall(between(1, 100, N), ( M:primes(Primes), M:answer(42), Sum is N * (N + 1) // 2, M:countUp(N, Sum) )),
    findall(Thread, ( between(1, 4, _), thread_create(Work, Thread) ), Threads),
    maplist(thread_join, Threads).

test(io_export_runs, [forall(build(values, M)), Size-Output == 2-"hé!\n"]) :-
    with_output_to(string(Output), M:shout("hé", Size)).

test(io_export_reads_current_input, [forall(build(values, M)), Output == "some(\"one\")\nnone\n"]) :-
    current_input(Before),
    setup_call_cleanup(( open_string("one\n", In), set_input(In) ),
                       with_output_to(string(Output), ( M:echo(_), M:echo(_) )),
                       ( set_input(Before), close(In) )).

test(goal, [forall(build(values, M)), Value-Output == tup2(42, "x")-"(42, \"x\")\n"]) :-
    M:main(Value),
    with_output_to(string(Output), M:main).

test(try_lets_a_time_out_through, [condition(has_threads), forall(build(values, M)), throws(time_limit_exceeded)]) :-
    call_with_time_limit(0.02, M:spin(0, _)).

test(meta_predicate, [forall(build(values, M)), Modes == [2, 3]]) :-
    predicate_property(M:twice(_, _, _), meta_predicate(twice(One, _, _))),
    predicate_property(M:fold(_, _, _, _), meta_predicate(fold(Two, _, _, _))),
    Modes = [One, Two].

:- end_tests(calls).
