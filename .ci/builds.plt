% What holds of the builds themselves. It needs build/ to be made by gcc, and build/sanitize/ by clang.
:- use_module(library(filesex)).
:- use_module('../tests/harness/cases').
:- use_module('../tests/support').

% Each program of the tests, the examples and the benchmarks, with the arguments that build it.
program(Name, [build, '-o', -, Main, Mode, Level], Files) :-
    project_file(tests, Folder),
    directory_member(Folder, File, [recursive(true), extensions([cases])]),
    file_case(File, case(Name, _, [Mode, Level|_], Files, _, _, _)),
    Files = [Main-_|_].
program(File, [build, '-o', -, File, Mode], []) :-
    member(Place, [examples, bench]),
    project_file(Place, Folder),
    directory_member(Folder, File, [recursive(true), extensions([hfl, fopl])]),
    member(Mode, ['--strict', '--lazy']).

differs(Name-Arguments) :-
    project_file('build/hfl', Gcc),
    project_file('build/sanitize/hfl', Clang),
    program(Name, Arguments, Files),
    \+ with_folder(Files, Folder,
                   (   run_program(Gcc, Arguments, [cwd(Folder)], Same),
                       run_program(Clang, Arguments, [cwd(Folder)], Same)
                   )).

% The library's symbols, as nm lists them. Constants that hold addresses are in .data.rel.ro.
symbol(Name, Class, Section) :-
    project_file('build/libhfl.a', Library),
    run_program(path(nm), ['--format=sysv', Library], [], result(0, Table, "")),
    split_string(Table, "\n", "", Lines),
    member(Line, Lines),
    split_string(Line, "|", " ", [Name, _, Class, _, _, _, Section]).

:- begin_tests(builds).

test(gcc_and_clang_give_the_same_bytes, Programs == []) :-
    aggregate_all(count, program(_, _, _), Count),
    assertion(Count > 1000),
    findall(Program, differs(Program), Programs).

test(the_one_variable_is_the_threads_context, Names == ["running"]) :-
    findall(Name, ( symbol(Name, _, Section), memberchk(Section, [".bss", ".data", ".data.rel", ".data.rel.local",
                                                                  ".tbss", ".tdata"]) ), Names).

test(only_the_headers_names_are_visible, Others == []) :-
    findall(Name, ( symbol(Name, Class, _), memberchk(Class, ["T", "D", "R", "B"]) ), Names),
    assertion(memberchk("hfl_translate", Names)),
    project_file(libhfl, Folder),
    file_text(Folder, 'hfl.h', Header),
    exclude(contains(Header), Names, Others).

test(it_does_not_exit_print_or_open, Calls == []) :-
    findall(Name, symbol(Name, "U", _), Needed),
    assertion(memberchk("malloc", Needed)),
    intersection(Needed,
                 [ "exit", "_exit", "abort", "__assert_fail", "stderr", "printf", "fprintf", "puts", "fputs", "fwrite",
                   "write", "open", "fopen", "stat", "realpath", "getenv", "pthread_create"
                 ], Calls).

:- end_tests(builds).
