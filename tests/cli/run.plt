% `hfl run` and its surroundings: paths, locales, streams, signals and limits.
:- encoding(utf8).
:- use_module(library(process)).
:- use_module(helpers).

:- begin_tests(run).

test(goal_replaces_that_of_the_file, Result == result(0, "6\n", "")) :-
    hfl([run, 'x.hfl', '-e', 'double 3'], [files(['x.hfl'-"double x = x * 2\ndouble 1"])], Result).

test(program_on_standard_input, Result == result(0, "3\n", "")) :-
    hfl([run, -], [input("1 + 2")], Result).

test(arguments, Result == result(0, "[\"a b\", \"é\", \"x.pl\", \"\", \"-g\", \"--\", \"--lazy\"]\n", "")) :-
    hfl([run, 'x.hfl', 'a b', 'é', '--strict', 'x.pl', '', --, '-g', --, '--lazy'],
        [files(['x.hfl'-"System.arguments", 'x.pl'-":- writeln(loaded).\n"]), env(['LC_ALL'='C'])], Result).

test(argument_that_is_not_text) :-
    shell_script('echo 1 | "$HFL" run - a "$(printf "\\351")"', [], result(2, "", Errors)),
    contains(Errors, "argument 2 of the program is not UTF-8").

test(no_warnings, [forall(member(Flags-Expected, [[]-true, ['--no-warnings']-false])), Warned == Expected]) :-
    hfl([run, -|Flags], [input("f 0 = 1\nf 0")], result(0, "1\n", Errors)),
    (   Errors == ""
    ->  Warned = false
    ;   contains(Errors, "warning"),
        Warned = true
    ).

test(no_warnings_keeps_errors) :-
    hfl([run, '--no-warnings', -], [input("f 0 = 1\nf true")], result(1, "", Errors)),
    contains(Errors, "error").

% With so little address space no large stack can be had. The sanitizers need far more.
test(depth_follows_the_stack, [condition(shell_script('ulimit -v 200000; "$HFL" --version', [], result(0, _, _)))]) :-
    format(string(Deep), "~*c1~*c", [1000, 0'(, 1000, 0')]),
    shell_script('ulimit -s 1024; ulimit -v 18000; "$HFL" check -e 1 && "$HFL" check -',
                 [input(Deep)], result(1, "", Errors)),
    contains(Errors, "this is nested too deeply").

test(odd_names, [ forall(( member(Name, ['a b.hfl', 'it\'s "x".hfl', 'é 数.hfl', '$(x);`y`.hfl', '~a%w.hfl', noext]),
                           member(Locale, ['C', 'xx_YY.nonsense'])
                         )),
                  Result == result(3, "λ数\n", Expected)
                ]) :-
    atom_concat('dossier é/', Name, Path),
    with_folder([Path-"begin write \"λ数\\n\";\n  throw \"é\" end"], Folder,
                (   directory_file_path(Folder, 'dossier é', Inner),
                    hfl([run, Name], [cwd(Inner), env(['LC_ALL'=Locale, 'HOME'=Inner])], Result)
                )),
    format(string(Expected), "~w:2:3: error: é~n", [Name]).

test(awkward_current_folder, [forall(awkward_folder(Script)), Result == result(0, "1\n", "")]) :-
    shell_script(Script, [], Result).

awkward_folder('d=$(printf "\\351"); mkdir "$d"; (cd "$d"; "$HFL" run -e 1); rmdir "$d"').
awkward_folder('mkdir gone; cd gone; rmdir ../gone; "$HFL" run -e 1').
awkward_folder('echo 1 >x.hfl; chmod a-w .; TMPDIR=/nowhere "$HFL" run x.hfl; chmod u+w .').

test(init_file_is_ignored, Result == result(0, "1\n", "")) :-
    shell_script('XDG_CONFIG_HOME=$PWD "$HFL" run -e 1', [files(['swi-prolog/init.pl'-":- writeln(init).\n"])], Result).

test(no_swipl, forall(member(Command, [run, compare]))) :-
    complains([Command, '-e', '1'], [env(['SWIPL'='/nowhere/swipl'])], "cannot start /nowhere/swipl").

test(closed_pipe, [forall(endless(Goal)), Result == result(0, "[1, 2", "0\n")]) :-
    shell_script('{ "$HFL" run --lazy -e "$GOAL"; echo $? >&2; } | head -c 5', [env(['GOAL'=Goal])], Result).

endless('from 1').
endless('while (unitST true) (tryST (write "[1, 2") (\\_ -> unitST ()))').

test(signal_leaves_nothing, [forall(member(Signal-Number, [int-2, term-15, kill-9])), Names == []]) :-
    with_folder([], Folder,
                (   with_running([run, '-e', 'begin print 1; while (unitST true) (unitST ()) end'], Folder, Running,
                                 (   Running = running(Process, _, Out),
                                     read_line_to_string(Out, "1"),
                                     process_kill(Process, Signal),
                                     await_end(Running, Status)
                                 )),
                    folder_files(Folder, Names)
                )),
    assertion(Status == killed(Number)).

test(out_of_memory, forall(member(Mode-Hint, ['--strict'-"--lazy", '--lazy'-"`seq`"]))) :-
    hfl([run, Mode, '--no-warnings', '--stack-limit=4m', '-e', 'try length (reverse (from 1)) catch _ : 0 end'], [], Result),
    Result = result(3, "", Errors),
    string_concat("<expression>: error: out of memory\nhint: ", Rest, Errors),
    contains(Rest, Hint).

test(stack_limit_below_any_need) :-
    hfl([run, '--stack-limit=1', '-e', 'length (reverse (range 1 100000))'], [], result(3, "", Errors)),
    contains(Errors, "error: out of memory").

test(broken_prolog_import) :-
    hfl([run, 'x.hfl'], [files(['x.hfl'-"import \"bad.pl\"\n1", 'bad.pl'-"oops(.\n"])], result(1, "", Errors)),
    contains(Errors, "bad.pl:1"),
    contains(Errors, "x.hfl: error: its Prolog does not load").

test(abort_in_prolog) :-
    Files = ['x.hfl'-"import \"x.pl\"\nextern stop : int -> int = \"stop\"\nstop 1", 'x.pl'-"stop(_, _) :- abort.\n"],
    hfl([run, 'x.hfl'], [files(Files)], result(3, "", Errors)),
    string_concat("x.hfl: error: Prolog raised", _, Errors).

test(limit, [forall(limited(Flags, Goal, Expected)), Result == result(0, Expected, "")]) :-
    hfl([run, '-e', Goal|Flags], [], Result).

limited(['--limit=2'], '[1, 2]', "[1, 2]\n").
limited(['--limit=2'], '[[1, 2, 3], [], [4]]', "[[1, 2, ...], [], ...]\n").
limited(['--limit=0'], '([1], [])', "([...], [])\n").
limited(['--limit=3'], 'letrec ones = [1 | ones] in ones', "[1, 1, 1, ...]\n").
limited(['--limit=2', '--lazy'], 'map from (from 1)', "[[1, 2, ...], [2, 3, ...], ...]\n").

% `max false false` is found to be false only as the clause is printed, and `rest` is read after it.
test(goals_that_cannot_run_draw_no_warning, Result == result(0, "false\n", "")) :-
    Source = "g [] = false\ng [x | xs] = let first = f xs [] [] in let rest = g xs in max false false && rest\n\c
              f [] a b = a\nf [x | xs] a b = let rest = g xs in if false then b else f xs b a",
    hfl([run, 'p.hfl', '-e', 'g (explode "ab")'], [files(['p.hfl'-Source])], Result).

:- end_tests(run).
