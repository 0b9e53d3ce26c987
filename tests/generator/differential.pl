% Builds random programs in both modes at both levels, compares the four, and reports each fault with a shrunk source.
:- module(differential, [check_seeds/4, translate_seeds/4, seed_source/3]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module('../support').
:- use_module(additions).
:- use_module(builds).
:- use_module(code).
:- use_module(preamble).
:- use_module(programs).
:- use_module(shrink).
:- use_module(stepped).
:- use_module(verdicts).

%!  seed_source(+Seed, +Without, -Text) is det.

seed_source(Seed, Without, Text) :-
    random_program(Seed, Without, Items),
    preamble(strict, tested, Preamble),
    body(tested, Items, Body),
    atomics_to_string([Preamble, "\n", Body], Text).

body(Role, Items, Text) :-
    joined('\n', Items, Code),
    code_text(Role, Code, Text).

%!  check_seeds(+First, +Last, +Without, -Counts) is det.
%!  translate_seeds(+First, +Last, +Without, -Counts) is det.
%
%   Counts has Kind-Count for the goals, the faults, the calls that were stepped, and each way in which a call ended at
%   strict -O0. The second only translates at -O1, which is all that a measure of the translator's coverage needs.

check_seeds(First, Last, Without, Counts) :-
    set_prolog_flag(stack_limit, 64 000 000),
    count_events(check_program, First, Last, Without, Counts).

translate_seeds(First, Last, Without, Counts) :-
    count_events(translate_program, First, Last, Without, Counts).

count_events(Trial, First, Last, Without, Counts) :-
    shelf(Shelf),
    with_folder(['shelf.hfl'-Shelf], Folder,
                findall(Event,
                        (   between(First, Last, Seed),
                            random_program(Seed, Without, Items),
                            (   member(Item, Items),
                                is_goal(Item),
                                Event = goal
                            ;   random_flags(Flags),
                                call(Trial, setting(Folder, Flags), Seed, Items, Event)
                            )
                        ),
                        Events)),
    msort(Events, Sorted),
    clumped(Sorted, Counts).

translate_program(Setting, Seed, Items, fault) :-
    body(tested, Items, Body),
    member(Mode, [strict, lazy]),
    translate(Setting, Mode-tested, Body, failed(How, Evidence)),
    format("Seed ~d: ~w in ~w mode~n~w~n", [Seed, How, Mode, Evidence]).

check_program(Setting, Seed, Items, Event) :-
    findall(Mode-Role, ( member(Role, [reference, tested, stepped]), member(Mode, [strict, lazy]) ), Wanted),
    observe_all(Setting, Items, Wanted, Builds),
    (   fault(Builds, Fault, _)
    ->  report(Setting, Seed, Items, Fault),
        Event = fault
    ;   memberchk((strict-reference)-Runs, Builds),
        member(run(_, Ending, _, _), Runs),
        functor(Ending, Event, _)
    ;   member((_-stepped)-Runs, Builds),
        member(_, Runs),
        Event = stepped
    ).

% Gives Build-Runs for each build up to the first that fails. A reference comes before the build that it limits.
observe_all(Setting, Items, Wanted, Builds) :-
    maplist(body, [reference, tested], [Items, Items], [Reference, Tested]),
    foldl(observe_next(Setting, [reference-Reference, tested-Tested]), Wanted, [], Builds).

observe_next(_, _, _, Builds, Builds) :-
    Builds = [_-failed(_, _)|_],
    !.
observe_next(Setting, Bodies, Mode-stepped, Builds, [(Mode-stepped)-Runs|Builds]) :-
    !,
    memberchk(tested-Body, Bodies),
    memberchk((Mode-reference)-Expected, Builds),
    observe_stepped(Setting, Mode, Body, Expected, Runs).
observe_next(Setting, Bodies, Mode-Role, Builds, [(Mode-Role)-Runs|Builds]) :-
    memberchk(Role-Body, Bodies),
    (   memberchk((Mode-reference)-Expected, Builds)
    ->  limits(Expected, Limits)
    ;   Limits = all
    ),
    observe(Setting, Mode-Role, Body, Limits, Runs).

% A fault is fault(Kind, Involved). The last of the builds involved is the one to blame.
fault(Builds, fault(How, [Build]), Evidence) :-
    member(Build-failed(How, Evidence), Builds).
fault(Builds, fault(prolog_trouble, [Build]), Run) :-
    member(Build-Runs, Builds),
    member(Run, Runs),
    Run = run(_, trouble(_), _, _).
fault(Builds, fault(Kind, [Reference, Build]), Evidence) :-
    member(Reference/Build,
           [(Mode-reference)/(Mode-tested), (Mode-reference)/(Mode-stepped), (strict-reference)/(lazy-reference)]),
    member(Reference-Expected, Builds),
    memberchk(Build-Runs, Builds),
    disagreement(Reference, Expected, Build, Runs, Kind, Evidence).

% Shrinking relies on rejection to discard what it breaks, so a rejected program is left whole.
report(Setting, Seed, Items, Fault) :-
    Fault = fault(Kind, Involved),
    last(Involved, Mode-Role),
    (   Kind == rejected
    ->  Text = "",
        once(shows(Setting, Fault, Evidence, Items))
    ;   shrink(shows(Setting, Fault), Items, Smallest),
        body(Role, Smallest, Text),
        (   shows(Setting, Fault, Evidence, Smallest)
        ->  true
        ;   Evidence = not_repeated
        )
    ),
    Setting = setting(_, Flags),
    format("~N~nSeed ~d with ~w: ~w, in the ~w ~w build~n~w~n~W~n",
           [Seed, Flags, Kind, Mode, Role, Text, Evidence, [quoted(true), max_depth(30)]]),
    flush_output.

shows(Setting, Fault, Items) :-
    shows(Setting, Fault, _, Items).

shows(Setting, Fault, Evidence, Items) :-
    Fault = fault(_, Involved),
    observe_all(Setting, Items, Involved, Builds),
    once(fault(Builds, Found, Evidence)),
    Found == Fault.
