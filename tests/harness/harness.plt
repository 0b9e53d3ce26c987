% The runner tells a case that holds from one that does not, for each kind of expectation.
:- use_module('../support').
:- use_module(cases).

% verdict(Program, Expectation, Holds)
verdict("1 + 2", "strict\n3", true).
verdict("1 + 2", "strict\n4", false).
verdict("1 + 2", "strict says 3", true).
verdict("1 + 2", "strict says 4", false).
verdict("write \"\"", "strict says", false).
verdict("1 + 2", "strict fails 3", false).
verdict("begin print 3; throw \"no\" end", "strict fails 3", true).
verdict("begin print 3; throw \"no\" end", "strict error no\n3", true).
verdict("begin print 3; throw \"no\" end", "strict error no\n4", false).
verdict("begin print 3; throw \"no\" end", "strict error yes", false).
verdict("\n1 + true", "strict rejected 2", true).
verdict("\n1 + true", "strict rejected 1", false).

first_case(Name, Text, Others, Case) :-
    with_folder([Name-Text|Others], Folder, ( directory_file_path(Folder, Name, File), file_case(File, Case) )).

:- begin_tests(harness).

test(verdict, [forall(verdict(Program, Expectation, Expected)), Holds == Expected]) :-
    format(string(Text), "=== case~n~w~n--- ~w~n", [Program, Expectation]),
    first_case('x.cases', Text, [], Case),
    (   case_fault(Case, _)
    ->  Holds = false
    ;   Holds = true
    ).

test(fopl, Command-Files == test-['case.fopl'-"A\n", 'b.fopl'-"B"]) :-
    first_case('fopl/x.cases', "=== case test\nA\n--- lazy says\n", ['fopl/b.fopl'-"B"], Case),
    Case = case(_, Command, _, Files, _, _, _).

test(unknown_tag, error(_)) :-
    first_case('x.cases', "=== case huge\n1\n--- lazy\n1\n", [], _).

:- end_tests(harness).
