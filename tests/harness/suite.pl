% Runs one plunit file, in a process of its own: swipl -g suite:main suite.pl -- FILE ONLY
% The last line of its output is tally(Passed, Failed). A warning, such as a choice point left by a test, is a failure.
:- module(suite, []).
:- use_module(library(aggregate)).
:- use_module(library(lists)).
:- use_module(library(plunit)).

:- dynamic summary/1.
:- multifile user:message_hook/3.

user:message_hook(plunit(Summary), silent, _) :-
    is_dict(Summary),
    assertz(summary(Summary)),
    fail.

main :-
    current_prolog_flag(argv, [File, Only]),
    load_files(user:File, [encoding(utf8)]),
    findall(Unit:Tests, bagof(Test, chosen_test(File, Only, Unit, Test), Tests), Chosen),
    (   run_tests(Chosen)
    ->  Refused = 0
    ;   Refused = 1
    ),
    aggregate_all(sum(Count), ( summary(Summary), get_dict(passed, Summary, Count) ), Passed),
    aggregate_all(sum(Count), ( summary(Summary), get_dict(failed, Summary, Count) ), Reported),
    statistics(errors, Errors),
    statistics(warnings, Warnings),
    Failed is max(Reported, min(1, Refused + Errors + Warnings)),
    format("~N~n~q~n", [tally(Passed, Failed)]),
    halt(0).

chosen_test(File, Only, Unit, Test) :-
    current_test(Unit, Test, _, _, _),
    file_base_name(File, Base),
    file_name_extension(Stem, _, Base),
    format(string(Name), "~w/~w:~w", [Stem, Unit, Test]),
    once(sub_string(Name, _, _, _, Only)).
