%     swipl -g run_tests -t halt planner.plt
:- ensure_loaded(planner).

% The replies to some lines, in a new session.
replies(Lines, Replies) :-
    start(Session),
    foldl(answer, Lines, Replies, Session, _).

:- begin_tests(planner).

test(operators_group_as_usual, Statement == ask(amount(1.0) - name(a) - amount(2.0) * name(km) / name(b))) :-
    phrase(statement(Statement), `1 - a - 2 km / b`).

test(units_convert, Replies == [quantity(1.5, ""), quantity(2.0, "m s^-1")]) :-
    replies([`1 h + 30 min in h`, `120 m / min`], Replies).

test(the_shortest_way_is_not_the_most_direct, Replies == [stops([harbour, market, mill]), quantity(30.0, "")]) :-
    replies([`route harbour to mill`, `mill to harbour in km`], Replies).

test(dimensions_are_checked_before_anything_is_evaluated, Replies == [refused("cannot mix a plain number with s")]) :-
    replies([`1 / 0 + 1 s`], Replies).

test(a_refused_definition_changes_nothing, Replies == [noted(x), refused("division by zero"), quantity(2.0, "")]) :-
    replies([`let x = 2`, `let x = 1 / 0`, `x`], Replies).

test(an_earlier_session_is_still_there) :-
    start(Before),
    answer(`let league = 3 mile`, _, Before, After),
    defined(league, After),
    \+ defined(league, Before).

test(names_are_a_relation, all(Name == [m, mile, min, mph])) :-
    start(Session),
    known(Session, Name),
    sub_atom(Name, 0, 1, _, m).

test(a_term_that_is_no_statement, throws(error(type_error(expression, 1), _))) :-
    start(Session),
    respond(ask(1 + 1), Session, _).

:- end_tests(planner).
