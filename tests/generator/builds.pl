% Translates a program, loads it into this process, and runs its goals under a limit on their steps.
:- module(builds, [random_flags/1, save_program/3, translate/4, observe/5]).
:- use_module(library(aggregate)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module('../support').
:- use_module(code).
:- use_module(preamble).

:- dynamic complaint/1, loading/0.
:- thread_local caught_one/0, worked/0.

% Each goal is a function of an integer that the optimiser cannot know.
arguments([0, 3]).

% A call that needs more in the reference is left out: it may well end, but takes long about it.
reference_limit(50 000).

%!  random_flags(-Flags) is det.
%
%   For the builds under test. No pass may count on one that can be skipped.

random_flags(['-O1'|Flags]) :-
    (   enabled(skipping)
    ->  hfl([dump, '--list-passes'], [], result(0, Listing, _)),
        split_string(Listing, "\n", "", Lines),
        findall(Name,
                ( member(Line, Lines), contains(Line, "(optional)"), split_string(Line, " ", "", [Name|_]) ),
                Names),
        random_permutation(Names, [First, Second|_]),
        format(atom(Flag), '--skip=~w,~w', [First, Second]),
        Flags = [Flag]
    ;   Flags = []
    ).

%!  save_program(+Folder, +Build, +Body) is det.

save_program(Folder, Mode-Role, Body) :-
    preamble(Mode, Role, Preamble),
    atomics_to_string([Preamble, "\n", Body, "\n"], Text),
    save_file(Folder, 'generated.hfl', Text).

%!  translate(+Setting, +Build, +Body, -Outcome) is det.
%
%   Setting is setting(Folder, Flags), Build is Mode-Role, and Body the text that follows the preamble. Outcome is
%   `done` or failed(How, Evidence).

translate(setting(Folder, TestedFlags), Mode-Role, Body, Outcome) :-
    save_program(Folder, Mode-Role, Body),
    atom_concat(--, Mode, ModeFlag),
    memberchk(Role-Flags, [reference-['-O0'], tested-TestedFlags]),
    hfl([build, ModeFlag, 'generated.hfl'|Flags], [cwd(Folder), timeout(60)], result(Status, _, Errors)),
    (   Status == 0
    ->  Outcome = done
    ;   Status == 1
    ->  Outcome = failed(rejected, Errors)
    ;   Outcome = failed(crashed, Status-Errors)
    ).

%!  observe(+Setting, +Build, +Body, +Limits, -Runs) is det.
%
%   Runs is failed(How, Evidence), or has run(Call, Ending, Output, Cost) for each call. Limits is `all`, or has
%   Call-Inferences for each call that is to be made.
%
%   Ending is value(V); recovered(V), if an error was caught on the way; error(Message); `endless`, if it entered an
%   endless loop; `too_long`, if it was stopped; or trouble(What). Cost is cost(Inferences, Bytes), where the
%   inferences of a reference include those of the `work` that it was spared.

observe(Setting, Build, Body, Limits, Runs) :-
    translate(Setting, Build, Body, Outcome),
    (   Outcome == done
    ->  Setting = setting(Folder, _),
        directory_file_path(Folder, 'generated.pl', File),
        load_and_run(File, Limits, Runs)
    ;   Runs = Outcome
    ).

% Without the collection, a large module that comes after many others can overflow this process's stack as it loads.
load_and_run(File, Limits, Runs) :-
    garbage_collect,
    retractall(complaint(_)),
    setup_call_cleanup(assertz(loading), load_files(File, [imports([])]), retractall(loading)),
    (   complaint(Message)
    ->  Runs = failed(does_not_load, Message)
    ;   findall(Calls, goal_calls(Calls), Goals),
        maplist(run_goal(Limits), Goals, Each),
        append(Each, Runs)
    ),
    unload_file(File).

:- multifile user:message_hook/3.

user:message_hook(Message, Kind, _) :-
    loading,
    memberchk(Kind, [warning, error]),
    assertz(complaint(Message)).

% The module keeps the exports of the files that were loaded into it before.
goal_calls(Calls) :-
    module_property(hfl_generated, exports(Exports)),
    sort(Exports, Sorted),
    member(Name/Arity, Sorted),
    functor(Head, Name, Arity),
    predicate_property(hfl_generated:Head, number_of_clauses(1)),
    (   Name/Arity == main/1
    ->  Calls = [main]
    ;   sub_atom(Name, 0, _, _, goal),
        arguments(Arguments),
        findall(Call, ( member(Argument, Arguments), Call =.. [Name, Argument] ), Calls)
    ).

% Each goal has an engine of its own, so that it finds no top-level value computed and leaves none behind.
run_goal(Limits, Calls, Runs) :-
    setup_call_cleanup(engine_create(Found, findall(Run, run_call(Limits, Calls, Run), Found), Engine),
                       engine_next(Engine, Runs),
                       engine_destroy(Engine)).

run_call(Limits, Calls, run(Call, Ending, Output, cost(Inferences, Bytes))) :-
    member(Call, Calls),
    (   Limits == all
    ->  reference_limit(Limit)
    ;   memberchk(Call-Limit, Limits)
    ),
    spent(Inferences0, Bytes0),
    with_output_to(string(Output), ending(Call, Limit, Ending)),
    spent(Inferences1, Bytes1),
    Inferences is Inferences1 - Inferences0,
    Bytes is Bytes1 - Bytes0.

spent(Inferences, Bytes) :-
    statistics(globalused, Used),
    statistics(collected, Collected),
    Bytes is Used + Collected,
    statistics(inferences, Own),
    aggregate_all(count, worked, Works),
    work_inferences(Each),
    Inferences is Own + Works * Each.

ending(Call, Limit, Ending) :-
    (   catch(call_with_inference_limit(call(hfl_generated:Call, Value), Limit, Result), Error, true)
    ->  (   nonvar(Error)
        ->  error_ending(Error, Ending)
        ;   result_ending(Result, Value, Ending)
        )
    ;   Ending = trouble(failed)
    ).

error_ending(error(hfl_error(Message), _), error(Message)) :- !.
error_ending(error(resource_error(_), _), too_long) :- !.
error_ending(endless, endless) :- !.
error_ending(Error, trouble(Error)).

% Once an error has been caught, a kept top-level value may depend on it, and so may the goal's next answer.
result_ending(inference_limit_exceeded, _, too_long).
result_ending(true, _, trouble(choice_point)).
result_ending(!, Value, Ending) :-
    (   caught_one
    ->  Ending = recovered(Value)
    ;   Ending = value(Value)
    ).

% The externs of the reference builds.
:- public caught/2, caught_some/2, work/2, endless/2.

caught(Message, Message) :-
    assertz(caught_one).

caught_some(_, "?") :-
    assertz(caught_one).

work(Number, Number) :-
    assertz(worked).

endless(_, _) :-
    throw(endless).
