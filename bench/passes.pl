% What each optimisation is worth: how much slower the benchmarks are without it.
%
% A build that comes out the same without a pass is not timed, and the others are timed once. One run can only err by
% being slow, so the largest loss is then timed properly, until one that has been so timed stays the largest.
:- module(passes, [report_passes/1]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(option)).
:- use_module('../tests/support').
:- use_module(benchmarks).
:- use_module(measure).

%!  least_worth(-Ratio) is det.
%
%   A pass should make some benchmark at least this much faster.

least_worth(1.03).

%!  report_passes(+Options) is det.

report_passes(Options) :-
    option(runs(Runs), Options),
    findall(Benchmark-Mode,
            ( benchmark_set(Set), benchmark(Set, Options, Benchmark), member(Mode, Benchmark.modes) ),
            Chosen),
    length(Chosen, Count),
    format("~nWithout each optimisation: how many of ~d builds change, and the largest ratio of CPU times~n", [Count]),
    with_folder([], Folder,
                (   maplist(baseline(Folder, Runs), Chosen, Baselines),
                    forall(optional_pass(Pass), report_pass(Folder, Runs, Baselines, Pass))
                )).

%!  optional_pass(-Name) is nondet.

optional_pass(Name) :-
    hfl([dump, '--list-passes'], [], result(0, Listing, _)),
    split_string(Listing, "\n", "", Lines),
    member(Line, Lines),
    string_concat(_, "(optional)", Line),
    split_string(Line, " ", "", [Name|_]).

%!  baseline(+Folder, +Runs, +BenchmarkAndMode, -Baseline) is det.

baseline(Folder, Runs, Benchmark-Mode, Baseline) :-
    atom_concat('--', Mode, Flag),
    build_benchmark(Benchmark, [Flag], Folder, Module, Command),
    race([Command], Folder, Runs, [Timing]),
    format(atom(Title), "~w, ~w", [Benchmark.name, Mode]),
    Baseline = baseline{benchmark: Benchmark, flag: Flag, title: Title, module: Module, command: Command,
                        timing: Timing}.

%!  report_pass(+Folder, +Runs, +Baselines, +Pass) is det.

report_pass(Folder, Runs, Baselines, Pass) :-
    convlist(loss(Folder, Pass), Baselines, Losses),
    length(Losses, Count),
    format("~w~t~16|~t~d~20|  ", [Pass, Count]),
    (   largest_loss(Folder, Runs, Losses, Ratio, Title)
    ->  (   Ratio =:= inf
        ->  format("~w does not finish", [Title])
        ;   format("~2f for ~w", [Ratio, Title])
        )
    ;   Ratio = 1
    ),
    least_worth(Least),
    (   Ratio < Least
    ->  format(" (BELOW ~w)", [Least])
    ;   true
    ),
    nl,
    flush_output.

%!  loss(+Folder, +Pass, +Baseline, -Loss) is semidet.
%
%   Fails if the pass makes no difference to the Prolog. Loss is Ratio-rough(Baseline, Command), or inf-sure(Title) if
%   the program runs out of memory without the pass.

loss(Folder, Pass, Baseline, Loss) :-
    atom_concat('--skip=', Pass, Skip),
    build_benchmark(Baseline.benchmark, [Baseline.flag, Skip], Folder, Module, Command),
    Module \== Baseline.module,
    (   catch(race([Command], Folder, 1, [Timing]), error(command_failed(_, _, _), _), fail)
    ->  same_answer(Baseline.title/Skip, Baseline.timing.output, Timing.output),
        Ratio is Timing.cpu / Baseline.timing.cpu,
        Loss = Ratio-rough(Baseline, Command)
    ;   Ratio is inf,
        Loss = Ratio-sure(Baseline.title)
    ).

%!  largest_loss(+Folder, +Runs, +Losses, -Ratio, -Title) is semidet.

largest_loss(Folder, Runs, Losses, Ratio, Title) :-
    sort(1, @>=, Losses, [Largest|Others]),
    (   Largest = _-rough(Baseline, Command)
    ->  race([Baseline.command, Command], Folder, Runs, [With, Without]),
        Sure is Without.cpu / With.cpu,
        largest_loss(Folder, Runs, [Sure-sure(Baseline.title)|Others], Ratio, Title)
    ;   Largest = Ratio-sure(Title)
    ).
