% The benchmarks are not run by the tests, but are found and translated, so that none goes stale unseen.
:- use_module('../support').
:- use_module('../../bench/benchmarks').

%!  any_benchmark(+Words, -Benchmark) is nondet.

any_benchmark(Words, Benchmark) :-
    benchmark_set(Set),
    benchmark(Set, [only(Words)], Benchmark).

%!  translation(-Arguments) is nondet.

translation([build, Flag, Source, '-o', '-'|Flags]) :-
    any_benchmark([], Benchmark),
    _{source: Source, modes: Modes, flags: Flags} :< Benchmark,
    last(Modes, Mode),
    atom_concat('--', Mode, Flag).

:- begin_tests(benchmarks).

test(each_translates, [forall(translation(Arguments)), Status == 0]) :-
    hfl(Arguments, [], result(Status, _, _)).

test(files_give_modes_and_targets, Found == [nfib-[strict, lazy]-[], sieve-[lazy]-[lazy-1.7]]) :-
    findall(Name-Modes-Targets,
            ( any_benchmark([nfib, sieve], Benchmark), _{name: Name, modes: Modes, targets: Targets} :< Benchmark ),
            Found).

:- end_tests(benchmarks).
