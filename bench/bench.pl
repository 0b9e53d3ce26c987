% `make bench`; see README.md. The arguments are the number of runs, the mode or `both`, and the parts to measure.
:- use_module(ratios).
:- use_module(translation).

:- initialization(main, main).

%!  main is det.

main :-
    current_prolog_flag(argv, [RunsText, Mode|Only]),
    must_be(oneof([both, strict, lazy]), Mode),
    atom_number(RunsText, Runs),
    must_be(positive_integer, Runs),
    (   Mode == both
    ->  Options = [runs(Runs), only(Only)]
    ;   Options = [runs(Runs), only(Only), mode(Mode)]
    ),
    format("Each time is the least of ~d interleaved runs.~n", [Runs]),
    report_ratios(programs, Options),
    report_ratios(larger, Options),
    forall(( member(Part-Report, [translation-report_translation, startup-report_startup]),
             ( Only == [] ; memberchk(Part, Only) )
           ),
           call(Report, Options)).
