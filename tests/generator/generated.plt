% Random programs mean the same at -O0 and -O1, and in both modes; see differential.pl.
:- use_module(differential).

:- begin_tests(generated).

% Each kind of outcome must occur, or the programs have stopped testing much.
test(builds_agree) :-
    check_seeds(1, 20, [], Counts),
    assertion(\+ memberchk(fault-_, Counts)),
    forall(member(Kind-Least, [value-600, error-40, recovered-10, endless-3, stepped-400]),
           assertion(( memberchk(Kind-Count, Counts), Count >= Least ))).

:- end_tests(generated).
