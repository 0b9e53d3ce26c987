% The library, in the ways that a case cannot state: files, arguments, standard error, the locale, the shape of a map.
:- use_module(library(filesex)).
:- use_module('../support').

build(['--strict', '-O0']).
build(['--lazy', '-O1']).

run(Build, Goal, Options, Result) :-
    append([run|Build], ['-e', Goal], Arguments),
    hfl(Arguments, Options, Result).

% A goal that runs each action, and prints the error of any that fails.
attempts(Actions, Goal) :-
    atomic_list_concat(Actions, ', ', List),
    format(string(Goal), "forEach [~w] (\\m -> tryST (m `bindST` print) (\\why -> write (why ^ \"\\n\")))", [List]).

% The text "é😀\n\nb\n", as it may be saved.
saved(utf8, "\xC3\\xA9\\xF0\\x9F\\x98\\x80\\n\nb\n").
saved(marked, "\xEF\\xBB\\xBF\\xC3\\xA9\\xF0\\x9F\\x98\\x80\\n\nb\n").
saved(crlf, "\xC3\\xA9\\xF0\\x9F\\x98\\x80\\r\n\r\nb\r\n").
saved(cr, "\xC3\\xA9\\xF0\\x9F\\x98\\x80\\r\rb\r").
saved(little, "\xFF\\xFE\\xE9\\0\\x3D\\xD8\\0\\xDE\\r\0\\n\0\\n\0\b\0\\n\0\").
saved(big, "\xFE\\xFF\\0\\xE9\\xD8\\x3D\\xDE\\0\\0\\n\0\\n\0\b\0\\n").

shell_in(Folder, Command, Output) :-
    run_program(path(sh), ['-c', Command], [cwd(Folder)], result(0, Output, "")).

names_in(Folder, Names) :-
    directory_files(Folder, All),
    subtract(All, ['.', '..'], Unsorted),
    sort(Unsorted, Names).

:- begin_tests(library).

test(maps_stay_balanced, Result == result(0, "(1500, true)\n", "")) :-
    project_file('.', Root),
    maplist(file_text(Root), ['stdlib/map.hfl', 'tests/library/balance.hfl'], Texts),
    atomics_to_string(Texts, Source),
    hfl([run, 'x.hfl'], [files(['x.hfl'-Source])], Result).

test(every_form_of_a_file_is_one_text, [forall(build(Build)), Result == result(0, "[\"é😀\\n\\nb\\n\"]\n", "")]) :-
    findall(Name-bytes(Bytes), saved(Name, Bytes), Files),
    run(Build, 'mapST System.readFile (words "utf8 marked crlf cr little big") `bindST` compose print nub',
        [files(Files)], Result).

test(reading_names_the_path_and_the_cause, forall(build(Build))) :-
    attempts(['System.readFile "absent"', 'System.readFile "folder"', 'System.readFile "latin"',
              'System.readFile "a\\u{0}b"', 'System.readFile "empty"'], Goal),
    run(Build, Goal, [files(['folder/x'-"", latin-bytes("ok\ncaf\xE9\\n"), empty-""])], result(0, Output, "")),
    atomic_list_concat(Lines, '\n', Output),
    maplist(atom_string, Lines, [Absent, Folder, Latin, Nul, Empty, ""]),
    assertion(Absent == "cannot read absent: No such file or directory"),
    assertion(Folder == "cannot read folder: Is a directory"),
    assertion(forall(member(Part, ["latin", "line 2", "not UTF-8"]), contains(Latin, Part))),
    assertion(contains(Nul, "cannot read a")),
    assertion(Empty == "\"\"").

test(a_failure_has_the_place_of_the_use, [forall(build(Build)), Status-First == 3-Expected]) :-
    run(Build, '  System.readFile "absent"', [], result(Status, _, Errors)),
    string_lines(Errors, [First|_]),
    Expected = "<expression>:1:3: error: cannot read absent: No such file or directory".

test(writing_keeps_links_and_permissions, forall(build(Build))) :-
    attempts(['System.writeFile "new é ~w" "é\\r\\n~w\\u{0}"', 'System.writeFile "link" "through"',
              'System.writeFile "absent/x" ""', 'System.writeFile "folder" ""', 'System.writeFile "link/x" ""'],
             Goal),
    with_folder(['folder/secret'-"a longer text"], Folder,
                (   shell_in(Folder, 'chmod 600 folder/secret && ln -s folder/secret link', _),
                    run(Build, Goal, [cwd(Folder), env(['LC_ALL'='C'])], result(Status, Output, _)),
                    shell_in(Folder, 'cat new* folder/secret; ls -A . folder | wc -l; stat -c %a folder/secret', Seen)
                )),
    assertion(Status == 0),
    assertion(string_lines(Output, ["()", "()", "cannot write absent/x: No such file or directory",
                                    "cannot write folder: Is a directory", "cannot write link/x: Not a directory"])),
    assertion(Seen == "é\r\n~w\0\through7\n600\n").

test(a_link_leads_up_from_where_it_really_is, Result == result(0, "new", "")) :-
    hfl_executable(Hfl),
    run_program(path(sh), ['-c', 'mkdir -p a/b; ln -s a/b c; ln -s ../x c/link; "$0" run -e "$1" && cat a/x', Hfl,
                           'System.writeFile "c/link" "new"'], [], Result).

test(a_pipe_is_written_in_place, Result == result(0, "text", "")) :-
    hfl_executable(Hfl),
    run_program(path(sh), ['-c', 'mkfifo pipe; "$0" run -e "$1" & timeout 50 cat pipe; wait; test -p pipe', Hfl,
                           'System.writeFile "pipe" "text"'], [], Result).

test(a_name_for_standard_output_loses_none_of_it, Result == result(0, "abc", "")) :-
    hfl_executable(Hfl),
    run_program(path(sh), ['-c', '"$0" run -e "$1" >>log; cat log', Hfl,
                           'begin write "a"; System.writeFile "/dev/stdout" "b"; write "c" end'], [], Result).

% The shell's limit on the size of a file stops the writing half way.
test(a_write_that_fails_changes_nothing, Names-Text == [note]-"old") :-
    hfl_executable(Hfl),
    Goal = 'System.writeFile "note" (implode (replicate 100000 "0123456789"))',
    with_folder([note-"old"], Folder,
                (   run_program(path(sh), ['-c', 'ulimit -f 400; exec "$0" run -e "$1"', Hfl, Goal],
                                [cwd(Folder)], result(Status, _, Errors)),
                    names_in(Folder, Names),
                    file_text(Folder, note, Text)
                )),
    assertion(Status == 3),
    assertion(contains(Errors, "cannot write note: File too large")).

test(arguments, Result == result(0, "[\"swipl\", \"é b\", \"\", \"x.pl\"]\n", "")) :-
    hfl([run, 'x.hfl', swipl, 'é b', '', 'x.pl'], [files(['x.hfl'-"System.arguments"]), env(['LC_ALL'='C'])], Result).

test(a_built_module_needs_no_locale,
     Result == result(0, "([\"a\", \"2\"], \"ÉŸ\", \"ж\", true, true, [\"a\"])\n", "")) :-
    Source = "begin given <- System.arguments;
                print (given, Text.upper \"éÿ\", Text.lower \"Ж\", Text.letter? \"ß\",
                       Text.digit? \"٣\", words \"\\u{3000}a\")
              end",
    with_folder(['x.hfl'-Source], Folder,
                (   hfl([build, 'x.hfl'], [cwd(Folder)], result(0, _, _)),
                    swipl(['-g', main, '-t', halt, 'x.pl', a, '2'], [cwd(Folder), env(['LC_ALL'='C'])], Result)
                )).

test(trace_follows_evaluation,
     [ forall(( member(Level, ['-O0', '-O1']), member(Mode-Traced, ['--strict'-"unused\nonce\n", '--lazy'-"once\n"]) )),
       Result == result(0, "12\n", Expected)
     ]) :-
    run([Mode, Level], 'begin
          System.writeError "start é\\n";
          let unused = Debug.trace "unused" 0 and x = Debug.trace "once" 3;
          print (seq x (foldl (\\total n -> Debug.trace "again" (total + n)) 0 [x, x * x]))
        end', [], Result),
    atomics_to_string(["start é\n", Traced, "again\nagain\n"], Expected).

:- end_tests(library).
