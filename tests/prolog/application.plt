% examples/application: its own tests pass, and it ships as a saved state that needs neither hfl nor its sources.
:- use_module(library(filesex)).
:- use_module('../support').

in_a_copy(Arguments, Result) :-
    project_file('examples/application', Folder),
    copy_directory(Folder, source),
    project_file('runtime-pl', Library),
    atom_concat('library=', Library, Path),
    swipl(['--on-error=status', '--on-warning=status', '-p', Path|Arguments], [cwd(source)], Result).

:- begin_tests(application).

test(its_tests_pass, Status == 0) :-
    in_a_copy(['-g', run_tests, '-t', halt, 'planner.plt'], result(Status, _, _)).

% The way is 12 + 18 + 30 + 15 km. At 50 km/h that takes 90 minutes, and 6 litres.
test(saved_state, Lines == [ "harbour, market, mill, quarry, summit", "noted trip", "90.00", "12.00 coin",
                             "sorry: cannot mix m with s", "sorry: no road leads from harbour to island"
                           ]) :-
    in_a_copy(['-o', '../planner', '-g', main, '-t', halt, '-c', 'planner.pl'], result(0, _, _)),
    file_text(source, 'trip.txt', Input),
    delete_directory_and_contents(source),
    swipl(['-x', planner], [cwd('.'), input(Input), env(['HFL'='no-such-hfl'])], result(0, Output, "")),
    string_lines(Output, Lines).

:- end_tests(application).
