:- use_module('../support').

:- begin_tests(selectors).

test(work_where_the_host_checks_for_cycles, Result == result(0, "[[1,2,3],[5,7],[4,6]]", "")) :-
    Source = "parts n =\n  let (a, b) = span (\\x -> x < n) (range 1 7) in let (c, d) = partition even b in [a, d, c]",
    with_folder(['parts.hfl'-Source], Folder,
                (   hfl([build, '--lazy', 'parts.hfl'], [cwd(Folder)], result(0, _, _)),
                    swipl(['-g', 'set_prolog_flag(occurs_check, true), parts(4, Parts), write(Parts)', '-t', halt,
                           'parts.pl'], [cwd(Folder)], Result)
                )).

%   handed_over(Source, Goal): Goal asserts what HFL gave it, with a `let (a, b)` still waiting inside, and then uses it.
handed_over("halves n = let (a, b) = span even [2, 4, n] in [\\first -> if first then a else b]",
            'halves(5, [F]), assertz(kept(F)), kept(G), call(G, true, Front)').
handed_over("export halves, front\n\c
             halves n = let (a, b) = span even [2, 4, n] in Map.fromList [(1, a), (2, b)]\n\c
             front m = hd (Map.values m)",
            'halves(5, M), assertz(kept(M)), kept(N), front(N, Front)').
handed_over("extern keep : (bool -> int*) -> unit io = \"keep\"\n\c
             halves n = let (a, b) = span even [2, 4, n] in keep (\\first -> if first then a else b)",
            'assertz((keep(F) :- assertz(kept(F)))), halves(5, _), kept(G), call(G, true, Front)').

test(leave_what_prolog_holds_fit_to_be_asserted,
     [forall(handed_over(Source, Goal)), Result == result(0, "[2,4]", "")]) :-
    atom_concat(Goal, ', write(Front)', Writing),
    with_folder(['halves.hfl'-Source], Folder,
                (   hfl([build, '--lazy', 'halves.hfl'], [cwd(Folder)], result(0, _, _)),
                    swipl(['-g', Writing, '-t', halt, 'halves.pl'], [cwd(Folder)], Result)
                )).

:- end_tests(selectors).
