% `make bench`; see README.md. The arguments are the number of runs, the mode or `both`, and the parts to measure.
:- use_module(library(lists)).
:- use_module(benchmarks).
:- use_module(passes).
:- use_module(ratios).
:- use_module(translation).

:- initialization(main, main).

%!  main is det.

main :-
    current_prolog_flag(argv, [RunsText, Mode|Words]),
    must_be(oneof([both, strict, lazy]), Mode),
    atom_number(RunsText, Runs),
    must_be(positive_integer, Runs),
    maplist(must_be_part, Words),
    delete(Words, passes, Only),
    (   Mode == both
    ->  Options = [runs(Runs), only(Only)]
    ;   Options = [runs(Runs), only(Only), mode(Mode)]
    ),
    format("Each time is the least of ~d interleaved runs.~n", [Runs]),
    report_ratios(Options),
    forall(( member(Part-Report, [translation-report_translation, startup-report_startup]),
             ( Words == [] ; memberchk(Part, Words) )
           ),
           call(Report, Options)),
    (   memberchk(passes, Words)
    ->  report_passes(Options)
    ;   true
    ).

%!  must_be_part(+Word) is det.

must_be_part(Word) :-
    (   (   memberchk(Word, [translation, startup, passes])
        ;   benchmark_set(Set),
            benchmark(Set, [only([Word])], _)
        )
    ->  true
    ;   throw(error(format("`~w` is no benchmark, folder or part; see bench/README.md", [Word]), _))
    ).
