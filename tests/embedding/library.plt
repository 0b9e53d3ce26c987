% libhfl, as the C program beside this file uses it. `make` builds that next to hfl.
:- use_module('../support').

:- begin_tests(library).

test(client, [ forall(member(Scenario, [two_at_once, two_threads, files, diagnostics, memory, depth, small_stack])),
               Result == result(0, "", "")
             ]) :-
    hfl_executable(Hfl),
    file_directory_name(Hfl, Build),
    directory_file_path(Build, 'test-client', Client),
    run_program(Client, [Scenario], [], Result).

:- end_tests(library).
