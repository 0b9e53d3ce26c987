% Translates a random program in both modes at both levels, runs all four in this process, and compares them.
:- module(differential, [check_seeds/3, seed_source/2]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(thread)).
:- use_module('../support').
:- use_module(programs).
:- use_module(shrink).

:- dynamic caught_one/0, complaint/1, loading/0.

arguments([0, 3]).

% A check that needs more at -O0 is left out: a random program ends, but may take long about it.
inference_limit(0, 50 000).
inference_limit(1, 1 000 000).

seed_source(Seed, Text) :-
    random_program(Seed, Items),
    program_text(strict, 1, Items, Text).

% Prints each fault with its seed and its shrunk source, and stops at the fifth. Counts has Kind-Count for the faults
% and for each way in which a check ended at strict -O0.
check_seeds(First, Last, Counts) :-
    set_prolog_flag(stack_limit, 64 000 000),
    flag(faults, _, 0),
    with_folder([], Folder, findall(Kind, ( batch(First, Last, Seeds), check_batch(Folder, Seeds, Kind) ), Kinds)),
    msort(Kinds, Sorted),
    clumped(Sorted, Counts).

% Five programs share a file, which spreads the fixed costs of translating and loading.
batch(First, Last, Seeds) :-
    between(First, Last, From),
    (From - First) mod 5 =:= 0,
    flag(faults, Faults, Faults),
    Faults < 5,
    To is min(From + 4, Last),
    numlist(From, To, Seeds).

batch_items(Seeds, Items) :-
    maplist(random_program, Seeds, Programs),
    append(Programs, Items).

check_batch(Folder, Seeds, Kind) :-
    batch_items(Seeds, Items),
    observe(Folder, Seeds, Items, Builds),
    (   fault(Builds, Fault, _)
    ->  (   member(Seed, Seeds),
            random_program(Seed, Alone),
            shows(Folder, [Seed], Fault, Alone)
        ->  report(Folder, [Seed], Alone, Fault)
        ;   report(Folder, Seeds, Items, Fault)
        ),
        flag(faults, Faults, Faults + 1),
        Kind = fault
    ;   memberchk(strict-0-Runs, Builds),
        member(run(_, Ending, _), Runs),
        functor(Ending, Kind, _)
    ).

% Shrinking relies on rejection to discard what it breaks, so a rejected program is shown whole.
report(Folder, Seeds, Items, Fault) :-
    (   Fault = rejected(_)
    ->  Smallest = Items
    ;   shrink(shows(Folder, Seeds, Fault), Items, Smallest)
    ),
    observe(Folder, Seeds, Smallest, Builds),
    once(fault(Builds, Fault, Evidence)),
    arg(1, Fault, Mode-Level),
    program_text(Mode, Level, Smallest, Text),
    format("~N~nSeeds ~w: ~q~n~w~n~W~n", [Seeds, Fault, Text, Evidence, [quoted(true), max_depth(30)]]),
    flush_output.

shows(Folder, Seeds, Fault, Items) :-
    observe(Folder, Seeds, Items, Builds),
    once(fault(Builds, Found, _)),
    Found == Fault.

% The first argument of a fault is the build to blame.
fault(Builds, Fault, Evidence) :-
    member(Build-failed(How, Evidence), Builds),
    Fault =.. [How, Build].
fault(Builds, prolog_trouble(Build), Run) :-
    member(Build-Runs, Builds),
    member(Run, Runs),
    Run = run(_, trouble(_), _).
fault(Builds, differs(Build, Reference), expected(Expected)-got(Got)) :-
    member(Reference-Build, [(strict-0)-(strict-1), (lazy-0)-(lazy-1), (strict-0)-(lazy-0)]),
    memberchk(Reference-ExpectedRuns, Builds),
    memberchk(Build-Runs, Builds),
    member(Expected, ExpectedRuns),
    Expected = run(Call, _, _),
    Got = run(Call, _, _),
    memberchk(Got, Runs),
    \+ agree(Reference, Build, Expected, Got).

% A run is run(Call, Ending, Output). It ends in value(V), recovered(V), error(Message), too_long or trouble(What).
agree(_, _, run(_, too_long, _), _).
agree(_, _, Run, Run).
agree(_, _, run(_, recovered(Value), Output), run(_, value(Value), Output)).
agree(lazy-0, lazy-1, run(_, error(_), Output), run(_, error(_), Output)).
agree(strict-0, lazy-0, run(_, Strict, _), run(_, Lazy, _)) :-
    ( Strict \= value(_) ; Lazy == too_long ).

% Gives Mode-Level-Runs for each build, or failed(How, Evidence) for Runs.
observe(Folder, Seeds, Items, Builds) :-
    findall(Mode-Level-Runs,
            ( member(Mode, [strict, lazy]), member(Level, [0, 1]), observe(Folder, Seeds, Items, Mode, Level, Runs) ),
            Builds).

observe(Folder, Seeds, Items, Mode, Level, Runs) :-
    program_text(Mode, Level, Items, Text),
    save_file(Folder, 'generated.hfl', Text),
    atom_concat(--, Mode, ModeFlag),
    atom_concat('-O', Level, LevelFlag),
    hfl([build, ModeFlag, LevelFlag, 'generated.hfl'], [cwd(Folder), timeout(20)], result(Status, _, Errors)),
    (   Status == 0
    ->  directory_file_path(Folder, 'generated.pl', File),
        load_and_run(File, Seeds, Level, Runs)
    ;   Status == 1
    ->  Runs = failed(rejected, Errors)
    ;   Runs = failed(crashed, Status-Errors)
    ).

% Each build runs in a thread of its own, so that it leaves no top-level values behind.
load_and_run(File, Seeds, Level, Runs) :-
    retractall(complaint(_)),
    setup_call_cleanup(assertz(loading), load_files(File, [imports([])]), retractall(loading)),
    (   complaint(Message)
    ->  Runs = failed(does_not_load, Message)
    ;   first_solution(Runs, [run_checks(Seeds, Level, Runs)], [])
    ),
    unload_file(File).

:- multifile user:message_hook/3.

user:message_hook(Message, Kind, _) :-
    loading,
    memberchk(Kind, [warning, error]),
    assertz(complaint(Message)).

run_checks(Seeds, Level, Runs) :-
    arguments(Arguments),
    findall(run(Call, Ending, Output),
            (   member(Seed, Seeds),
                retractall(caught_one),
                check_name(Seed, Check),
                module_property(hfl_generated, exports(Exports)),
                memberchk(Check/2, Exports),
                member(Argument, Arguments),
                Call =.. [Check, Argument],
                with_output_to(string(Output), ending(Level, Call, Ending))
            ),
            Runs).

ending(Level, Call, Ending) :-
    inference_limit(Level, Limit),
    (   catch(call_with_inference_limit(call(hfl_generated:Call, Value), Limit, Result), Error, true)
    ->  (   nonvar(Error)
        ->  error_ending(Error, Ending)
        ;   result_ending(Result, Value, Ending)
        )
    ;   Ending = trouble(failed)
    ).

error_ending(error(hfl_error(Message), _), error(Message)) :- !.
error_ending(error(resource_error(_), _), too_long) :- !.
error_ending(Error, trouble(Error)).

% Once an error has been caught, a kept top-level value may depend on it, and so may every later answer.
result_ending(inference_limit_exceeded, _, too_long).
result_ending(true, _, trouble(choice_point)).
result_ending(!, Value, Ending) :-
    (   caught_one
    ->  Ending = recovered(Value)
    ;   Ending = value(Value)
    ).

% The reference build's handlers call this.
:- public caught/2.

caught(Message, Message) :-
    assertz(caught_one).
