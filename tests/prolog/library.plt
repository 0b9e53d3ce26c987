% library(hfl): loading HFL source from Prolog.
:- use_module('../support').

% Runs the goal in a new swipl that has loaded a file with these directives.
session(Files, Directives, Goal, Options, Result) :-
    project_file('runtime-pl', Folder),
    atom_concat('library=', Folder, Path),
    format(string(App), ":- use_module(library(hfl)).~n~w~n\c
                         save(File, Text) :- open(File, write, S), write(S, Text), close(S),~n\c
                         flag(saves, N, N + 1), Time is 1e9 + N, set_time_file(File, _, [modified(Time)]).~n",
           [Directives]),
    swipl(['--on-error=status', '-p', Path, '-g', Goal, '-t', halt, 'src/app.pl'],
          [files(['src/app.pl'-App|Files])|Options], Result).

session(Files, Directives, Goal, Result) :-
    session(Files, Directives, Goal, [], Result).

% Runs a copy of the library at Place, with the translator at Executable and nothing else to find it by.
found(Place, Executable, Result) :-
    project_file('runtime-pl', Runtime),
    file_text(Runtime, 'hfl.pl', Library),
    hfl_executable(Hfl),
    with_folder([Place-Library, 'x.hfl'-"n = 1", Executable-""], Folder,
                (   directory_file_path(Folder, Executable, Link),
                    delete_file(Link),
                    link_file(Hfl, Link, symbolic),
                    directory_file_path(Folder, path, Path),
                    swipl(['-g', 'use_hfl(x), n(N), print(N)', '-t', halt, Place],
                          [cwd(Folder), env(['HFL'='', 'PATH'=Path])], Result)
                )).

:- begin_tests(library).

test(loads_relative_to_the_file_and_writes_nothing, Result == result(0, "6 ['app.pl','geometry.hfl']", "")) :-
    session(['src/geometry.hfl'-"area w h = w * h + 0"], ":- use_hfl('geometry.hfl').",
            'area(2, 3, A), expand_file_name("src/*", Ps), maplist(file_base_name, Ps, Fs), format("~w ~q", [A, Fs])',
            Result).

test(modes, Result == result(0, "[1,2]-\"unused\"", "")) :-
    session(['src/a.hfl'-"first n = take n (from 1)", 'src/b.hfl'-"one = const 1 (throw \"unused\")"],
            ":- use_hfl(a, [mode(lazy)]).\n:- use_hfl(b).",
            'first(2, L), catch(one(_), error(hfl_error(M), _), true), print(L-M)', Result).

test(imports, Result == result(0, "own 2 1", "")) :-
    session(['src/a.hfl'-"n = 1\nm = 2\n▲ 3",
             'src/other.pl'-":- module(other, []).\n:- use_hfl(a, [imports([n/1 as k])]).\n"],
            ":- use_hfl(a, [imports(except([main/0]))]).\n:- use_module(other).\nmain :- write(own).",
            'main, m(M), other:k(K), \\+ current_predicate(k/1), format(" ~w ~w", [M, K])', Result).

test(two_files_with_goals, Result == result(0, "1\n2\n", "")) :-
    session(['src/a.hfl'-"▲ 1", 'src/b.hfl'-"▲ 2"], ":- use_hfl(a).\n:- use_hfl(b).", 'main, hfl_b:main', Result).

test(two_files_of_one_name, Result == result(0, "[1,2,1,3]", "")) :-
    session(['src/x/a.hfl'-"n = size (show 1)", 'src/y/a.hfl'-"n = size (show 10)"],
            ":- use_hfl(x/a).\n:- use_hfl(y/a, [imports([n/1 as m])]).",
            'n(A), m(B), save("src/y/a.hfl", "n = size (show 100)"), make, n(C), hfl_a_2:n(D), print([A, B, C, D])',
            Result).

test(unchecked, Result == result(0, "2 type_error", "")) :-
    Source = "count (xs : int*) = length xs",
    session(['src/a.hfl'-Source, 'src/b.hfl'-Source],
            ":- use_hfl(a, [unchecked(true)]).\n:- use_hfl(b, [unchecked(false), imports([])]).",
            'count([a, b], N), catch(hfl_b:count([a], _), error(E, _), true), functor(E, F, _), \c
             format("~w ~w", [N, F])',
            Result).

% The hook prints each port that the tracer would show.
traced(Goal, Output) :-
    session(['src/a.hfl'-"export total\nsquare n = n * n + 0\ntotal xs = square (hd xs) + square 2"],
            ":- use_hfl(a, [optimise(false)]).\n\c
             user:prolog_trace_interception(Port, Frame, _, continue) :-\n\c
                 prolog_frame_attribute(Frame, predicate_indicator, Called), strip_module(Called, _, Name/_),\n\c
                 ( Port == call -> format('~w ', [Name]) ; true ).",
            Goal, result(0, Output, "")).

test(spy_on_a_function, Output == "square# square# ") :-
    traced('spy(square), spy(total), nospy(total), debug, total([3], _), nodebug', Output).

test(the_tracer_steps_over_checks) :-
    traced('trace, total([3], _), notrace', Output),
    assertion(string_concat("total total# ", _, Output)),
    assertion(\+ contains(Output, "#is")).

test(make_sees_an_edit_to_a_function_that_was_inlined, Result == result(0, "[4,6]", "")) :-
    session(['src/a.hfl'-"import \"b.hfl\"\nn = scale (size (show 10))", 'src/b.hfl'-"scale x = 2 * x"],
            ":- use_hfl(a).", 'n(A), save("src/b.hfl", "scale x = 3 * x"), make, n(B), print([A, B])', Result).

test(odd_file_names,
     [forall(member(Name, ['lists', 'user', 'my prog-2', '-o $(x); é\'~w'])), Result == result(0, "1", "")]) :-
    format(atom(File), "src/~w.hfl", [Name]),
    atom_concat(Name, '.hfl', Base),
    format(string(Load), ":- encoding(utf8).\n:- use_hfl(~q).", [Base]),
    session([File-"n = 1"], Load, 'n(N), print(N)', Result).

test(errors_are_load_errors) :-
    session(['src/a.hfl'-"ok = 1\nbad = \"~w\" + 1\nworse = missing"], ":- use_hfl(a).\nafter.", 'after, write(loaded)',
            result(Status, Output, Errors)),
    assertion(Status-Output == 1-"loaded"),
    forall(member(Part, ["ERROR: ", "app.pl:2", "a.hfl:2:", "a.hfl:3:", "bad = \"~w\" + 1"]),
           assertion(contains(Errors, Part))).

test(warnings_are_load_warnings) :-
    session(['src/a.hfl'-"f [x] = x"], ":- use_hfl(a).", 'f([1], X), print(X)', result(Status, Output, Errors)),
    assertion(Status-Output == 0-"1"),
    assertion(string_concat("Warning: ", _, Errors)),
    assertion(contains(Errors, "a.hfl:1:")).

test(bad_calls, Result == result(0, "", "")) :-
    session(['src/a.hfl'-"n = 1"], "raises(Goal, Error) :- catch(( Goal, fail ), error(Error, _), true).",
            'raises(use_hfl(absent), existence_error(_, absent)), raises(use_hfl(_), instantiation_error), \c
             raises(use_hfl(src/a, [mode(eager)]), domain_error(_, mode(eager))), \c
             setenv(\'HFL\', \'no-such-hfl\'), raises(use_hfl(src/a), hfl_not_found)',
            Result).

test(make_picks_up_edits, [forall(member(Mode, [strict, lazy])), Result == result(0, "[11,21,22,0]", "")]) :-
    format(string(Directive), ":- use_hfl(a, [mode(~w)]).", [Mode]),
    session(['src/a.hfl'-"import \"é's.hfl\"\nn = sum (range 1 k) + 10\nold = 0", 'src/é\'s.hfl'-"k = 1"], Directive,
            'n(A), save("src/a.hfl", "import \\"é\'s.hfl\\"\\nn = k + 20\\nnew = 0"), make, n(B), \c
             save("src/é\'s.hfl", "k = 2"), make, n(C), new(D), \\+ current_predicate(hfl_a:old/1), \c
             print([A, B, C, D])',
            Result).

test(make_leaves_an_unchanged_file_alone, Result == result(0, "1", "")) :-
    session(['src/a.hfl'-"n = 1"], ":- use_hfl(a).",
            'setenv(\'HFL\', \'no-such-hfl\'), make, use_hfl(src/a), n(N), print(N)', Result).

test(make_recovers_from_errors, Output == "[1,1,2]") :-
    session(['src/a.hfl'-"n ="], ":- use_hfl(a).",
            'save("src/a.hfl", "n = 1"), make, n(A), save("src/a.hfl", "n = 1 +"), make, n(B), \c
             save("src/a.hfl", "n = 2"), make, n(C), print([A, B, C])',
            result(_, Output, _)).

test(finds_the_translator,
     [ forall(member(Place-Executable, [ 'runtime-pl/hfl.pl'-'build/hfl', 'hfl.pl'-'path/hfl',
                                         'share/swi-prolog/pack/hfl/prolog/hfl.pl'-'bin/hfl'
                                       ])),
       Result == result(0, "1", "")
     ]) :-
    found(Place, Executable, Result).

:- end_tests(library).
