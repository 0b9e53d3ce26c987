% Has the stepper evaluate a program's goals. It shares only the front end with the translation, so it can show a fault
% that -O0 and -O1 have in common.
:- module(stepped, [observe_stepped/5]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module('../support').
:- use_module(builds).

% The stepper gives up on much work, and all the goals of a program share its allowance.
most_inferences(2000).

%!  observe_stepped(+Setting, +Mode, +Body, +ReferenceRuns, -Runs) is det.
%
%   Like observe/5 of builds.pl, for the short calls that gave the reference a string. If the stepper gives up, there
%   are no runs.

observe_stepped(setting(Folder, _), Mode, Body, ReferenceRuns, Runs) :-
    findall(Call, stepped_call(ReferenceRuns, Call), Calls),
    maplist(call_text, Calls, Texts),
    atomic_list_concat(Texts, ', ', List),
    format(atom(Goal), 'forEach [~w] (\\line -> write (line ^ "\\n"))', [List]),
    save_program(Folder, Mode-tested, Body),
    atom_concat(--, Mode, ModeFlag),
    hfl([step, '--answer', ModeFlag, '-e', Goal, 'generated.hfl'], [cwd(Folder)], result(Status, Output, Errors)),
    split_string(Output, "\n", "", Lines),
    (   Status == 2
    ->  Runs = []
    ;   Status == 0,
        append(Answers, [""], Lines),
        maplist(stepped_run, Calls, Answers, Runs)
    ->  true
    ;   Runs = failed(crashed, Status-Errors)
    ).

stepped_call(Runs, Call) :-
    most_inferences(Most),
    member(run(Call, Ending, _, cost(Inferences, _)), Runs),
    compound(Call),
    ( Ending = value(Value) ; Ending = recovered(Value) ),
    string(Value),
    Inferences =< Most.

call_text(Call, Text) :-
    Call =.. Words,
    atomic_list_concat(Words, ' ', Text).

stepped_run(Call, Answer, run(Call, value(Answer), "", cost(0, 0))).
