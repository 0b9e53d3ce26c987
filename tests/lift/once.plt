:- use_module('../support').

:- begin_tests(once).

% The table holds thunks, so backtracking loses it. The number that it alone mentions must last all the same.
test(leaves_kept_what_an_export_reaches, Result == result(0, "computed 11 12 13 ", "")) :-
    Source = "export entry\n\c
              extern note : string -> bool = \"write\"\n\c
              base = if note \"computed \" then 10 else 0\n\c
              table = from base\n\c
              entry i = nth table i",
    with_folder(['table.hfl'-Source], Folder,
                (   hfl([build, '--lazy', 'table.hfl'], [cwd(Folder)], result(0, _, _)),
                    swipl(['-g', 'forall(between(1, 3, I), (entry(I, N), format("~d ", [N])))', '-t', halt, 'table.pl'],
                          [cwd(Folder)], Result)
                )).

:- end_tests(once).
