:- use_module('../support').

:- begin_tests(selectors).

test(work_where_the_host_checks_for_cycles, Result == result(0, "[[1,2,3],[5,7],[4,6]]", "")) :-
    Source = "parts n =\n  let (a, b) = span (\\x -> x < n) (range 1 7) in let (c, d) = partition even b in [a, d, c]",
    with_folder(['parts.hfl'-Source], Folder,
                (   hfl([build, '--lazy', 'parts.hfl'], [cwd(Folder)], result(0, _, _)),
                    swipl(['-g', 'set_prolog_flag(occurs_check, true), parts(4, Parts), write(Parts)', '-t', halt,
                           'parts.pl'], [cwd(Folder)], Result)
                )).

:- end_tests(selectors).
