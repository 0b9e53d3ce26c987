% A calculator for journeys, which knows units and roads. It answers each line of its input.
%
%     swipl -g main -t halt planner.pl < trip.txt
%     swipl -o planner -g main -t halt -c planner.pl     (a saved state, which runs without hfl)
:- use_module(library(hfl)).
:- use_module(library(readutil)).
:- use_module(grammar).
:- use_hfl('planner.hfl').

%!  main is det.

main :-
    prompt(_, ''),
    start(Session),
    converse(Session).

%!  converse(+Session) is det.

converse(Session0) :-
    read_line_to_codes(current_input, Line),
    (   Line == end_of_file
    ->  true
    ;   answer(Line, Reply, Session0, Session),
        say(Reply),
        converse(Session)
    ).

%!  answer(+Line:codes, -Reply, +Session0, -Session) is det.

answer(Line, Reply, Session0, Session) :-
    (   phrase(statement(Statement), Line)
    ->  respond(Statement, Session0, tup2(Reply, Session))
    ;   Reply = refused("this is not a statement"),
        Session = Session0
    ).

%!  say(+Reply) is det.

say(noted(Name)) :- format("noted ~w~n", [Name]).
say(quantity(Size, Units)) :- ( Units == "" -> format("~2f~n", [Size]) ; format("~2f ~w~n", [Size, Units]) ).
say(stops(Places)) :- atomic_list_concat(Places, ', ', Text), format("~w~n", [Text]).
say(refused(Reason)) :- format("sorry: ~w~n", [Reason]).
