% The test runner: finds the .cases and .plt files, runs them on all cores, and adds up the results.
:- module(runner, [main/0]).
:- use_module(library(aggregate)).
:- use_module(library(apply)).
:- use_module(library(filesex)).
:- use_module(library(lists)).
:- use_module(library(thread)).
:- use_module('../support').
:- use_module(cases).

%!  main is det.
%
%   The arguments are [--only=TEXT] [--no-big] [--quick | --slow | FILE or FOLDER ...]. Running no test at all is a failure.

main :-
    current_prolog_flag(argv, Arguments),
    subtract(Arguments, ['--no-big'], Others),
    read_arguments(Others, Only, Places),
    hfl_executable(Hfl),
    setenv('HFL', Hfl),
    % Suites go first, as they are the longest jobs.
    findall(suite(File, Only), test_file(Places, plt, File), Suites),
    findall(Case, ( chosen_case(Places, Only, Case), \+ ( memberchk('--no-big', Arguments), is_big(Case) ) ), Cases),
    append(Suites, Cases, Jobs),
    run_all(Jobs, Tallies),
    aggregate_all(tally(sum(P), sum(F)), member(tally(P, F), Tallies), tally(Passed, Failed)),
    format("~d passed, ~d failed~n", [Passed, Failed]),
    (   Failed =:= 0,
        Passed > 0
    ->  halt(0)
    ;   halt(1)
    ).

read_arguments(Arguments, Only, Places) :-
    (   select(Argument, Arguments, Named),
        atom_concat('--only=', Only, Argument)
    ->  true
    ;   Only = '',
        Named = Arguments
    ),
    (   Named == []
    ->  project_file(tests, Tests),
        Places = [Tests]
    ;   Named = [Part],
        memberchk(Part, ['--quick', '--slow'])
    ->  part_files(Part, Places)
    ;   maplist(existing_place, Named, Places)
    ).

part_files('--slow', Files) :-
    project_file(tests, Tests),
    file_text(Tests, 'slow.txt', Text),
    split_string(Text, "\n", "", Lines),
    findall(File, ( member(Line, Lines), Line \== "", directory_file_path(Tests, Line, Name), existing_place(Name, File) ), Files).
part_files('--quick', Files) :-
    project_file(tests, Tests),
    findall(File, ( member(Extension, [plt, cases]), test_file([Tests], Extension, File) ), All),
    part_files('--slow', Slow),
    subtract(All, Slow, Files).

existing_place(Name, Place) :-
    absolute_file_name(Name, Place),
    (   access_file(Place, exist)
    ->  true
    ;   existence_error(file, Name)
    ).

test_file(Places, Extension, File) :-
    member(Place, Places),
    (   exists_directory(Place)
    ->  setof(Found, directory_member(Place, Found, [recursive(true), extensions([Extension])]), Files),
        member(File, Files)
    ;   file_name_extension(_, Extension, Place),
        File = Place
    ).

chosen_case(Places, Only, Case) :-
    test_file(Places, cases, File),
    file_case(File, Case),
    case_name(Case, Name),
    contains(Name, Only).

is_big(Case) :-
    case_name(Case, Name),
    contains(Name, "--stack-limit").

run_all(Jobs, Tallies) :-
    current_prolog_flag(cpu_count, Cores),
    maplist(job_goal, Jobs, Tallies, Goals),
    % One more than there are cores, since some tests spend their time waiting.
    Workers is Cores + 1,
    concurrent(Workers, Goals, []).

job_goal(Job, Tally, run_job(Job, Tally)).

run_job(suite(File, Only), Tally) :-
    !,
    project_file('tests/harness/suite.pl', Script),
    swipl(['-g', 'suite:main', Script, '--', File, Only], [timeout(1800)], result(Status, Output, Errors)),
    (   Status == 0,
        split_string(Output, "\n", "", Lines),
        append(_, [Last, ""], Lines),
        string_concat("tally(", _, Last)
    ->  term_string(Tally, Last)
    ;   Tally = tally(0, 1)
    ),
    (   Tally = tally(_, 0)
    ->  true
    ;   string_concat(Output, Errors, Description),
        report_failure(File, Description)
    ).
run_job(Case, Tally) :-
    (   case_fault(Case, Description)
    ->  case_name(Case, Name),
        report_failure(Name, Description),
        Tally = tally(0, 1)
    ;   Tally = tally(1, 0)
    ).

report_failure(Name, Description) :-
    format(user_output, "FAIL ~w~n~w~N", [Name, Description]),
    flush_output(user_output).
