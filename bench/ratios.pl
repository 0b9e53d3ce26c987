% Translated programs beside their twins in direct Prolog.
:- module(ratios, [report_ratios/1]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(option)).
:- use_module(library(pairs)).
:- use_module('../tests/support').
:- use_module(benchmarks).
:- use_module(measure).

%!  target(?Set, ?Mode, ?Mean, ?Worst) is nondet.

target(programs, strict, 0.8, 1.3).
target(programs, lazy, 1.05, 3).
target(larger, strict, 0.95, 1.3).
target(larger, lazy, 1.8, 3).

%!  report_ratios(+Options) is det.
%
%   Throws if an answer differs from its twin's.

report_ratios(Options) :-
    findall(Set, benchmark_set(Set), Sets),
    maplist(report_set(Options), Sets, Parts),
    (   exclude(==([]), Parts, [_, _|_])
    ->  format("~nAll of these together~n"),
        append(Parts, Ratios),
        report_means(all, Ratios)
    ;   true
    ).

%!  report_set(+Options, +Set, -Ratios) is det.

report_set(Options, Set, Ratios) :-
    findall(Benchmark, benchmark(Set, Options, Benchmark), Benchmarks),
    (   Benchmarks == []
    ->  true
    ;   format("~nbench/~w: CPU time of the whole swipl process, and its ratio to direct Prolog~n", [Set]),
        format("~w~t~16|~t~w~26|~t~w~44|~t~w~62|~n", [program, direct, strict, lazy])
    ),
    maplist(report_benchmark(Options), Benchmarks, Rows),
    append(Rows, Ratios),
    report_means(Set, Ratios).

%!  report_benchmark(+Options, +Benchmark, -Ratios) is det.
%
%   Ratios are those that count in the means: a twin with thunks of its own is no match for the strict twins.

report_benchmark(Options, Benchmark, Ratios) :-
    option(runs(Runs), Options),
    twin_command(Benchmark, Twin),
    with_folder([], Folder,
                (   maplist(build_in_mode(Benchmark, Folder), Benchmark.modes, Commands),
                    race([Twin|Commands], Folder, Runs, [Direct|Timings])
                )),
    format("~w~t~16|~t~3f s~26|", [Benchmark.name, Direct.cpu]),
    maplist(report_cell(Benchmark.name, Direct), Benchmark.modes, Timings, All),
    forall(( member(ratio(Mode, _, Ratio), All), memberchk(Mode-Target, Benchmark.targets) ),
           (   mark(Ratio, Target, Mark),
               format("  ~w~w", [Mode, Mark])
           )),
    nl,
    flush_output,
    (   Benchmark.only_mode == lazy
    ->  Ratios = []
    ;   Ratios = All
    ).

%!  build_in_mode(+Benchmark, +Folder, +Mode, -Command) is det.

build_in_mode(Benchmark, Folder, Mode, Command) :-
    atom_concat('--', Mode, Flag),
    build_benchmark(Benchmark, [Flag], Folder, _, Command).

%!  report_cell(+Name, +Direct, +Mode, +Timing, -Ratio) is det.

report_cell(Name, Direct, Mode, Timing, ratio(Mode, Name, Ratio)) :-
    same_answer(Name/Mode, Direct.output, Timing.output),
    Ratio is Timing.cpu / Direct.cpu,
    memberchk(Mode-Column, [strict-44, lazy-62]),
    format("~t~3f s  ~2f~*|", [Timing.cpu, Ratio, Column]).

%!  report_means(+Set, +Ratios) is det.

report_means(Set, Ratios) :-
    forall(( member(Mode, [strict, lazy]), setof(Ratio-Name, member(ratio(Mode, Name, Ratio), Ratios), Pairs) ),
           report_mean(Set, Mode, Pairs)).

%!  report_mean(+Set, +Mode, +SortedPairs) is det.

report_mean(Set, Mode, Pairs) :-
    last(Pairs, Worst-Name),
    pairs_keys(Pairs, Figures),
    geometric_mean(Figures, Mean),
    (   target(Set, Mode, MeanTarget, WorstTarget)
    ->  true
    ;   MeanTarget = none,
        WorstTarget = none
    ),
    mark(Mean, MeanTarget, MeanMark),
    mark(Worst, WorstTarget, WorstMark),
    format("~w:~t~8|geometric mean ~2f~w, worst ~2f for ~w~w~n", [Mode, Mean, MeanMark, Worst, Name, WorstMark]).
