% What hfl does only on a terminal, tried in a tmux server of its own.
:- encoding(utf8).
:- use_module(library(process)).
:- use_module('../tests/support').

tmux(Folder, Arguments, Output) :-
    run_program(path(tmux), ['-u', '-S', socket|Arguments], [cwd(Folder)], result(0, Output, _)).

% Not by run_program/4, which would wait for the server to let go of its output.
start_server(Folder, Script) :-
    process_create(path(tmux),
                   ['-u', '-S', socket, '-f', '/dev/null', 'new-session', '-d', '-x', 100, '-y', 60, sh, '-c', Script],
                   [cwd(Folder), stdin(null)]).

% A step is keys(Keys) to press, or shows(Text) to wait for. Screen is what is shown at the end, with its colours.
in_terminal(Command, Steps, Screen) :-
    format(atom(Script), 'export XDG_STATE_HOME=$PWD/state; unset HFL_HISTORY; ~w; echo "[status $?]"; read line',
           [Command]),
    with_folder([], Folder,
                setup_call_cleanup(
                    start_server(Folder, Script),
                    ( maplist(step(Folder), Steps), tmux(Folder, ['capture-pane', '-e', '-p'], Screen) ),
                    tmux(Folder, ['kill-server'], _))).

step(Folder, keys(Keys)) :-
    tmux(Folder, ['send-keys'|Keys], _).
step(Folder, shows(Text)) :-
    (   between(1, 400, _),
        sleep(0.05),
        tmux(Folder, ['capture-pane', '-p'], Screen),
        contains(Screen, Text)
    ->  true
    ;   tmux(Folder, ['capture-pane', '-p'], Screen),
        throw(error(format("~q is not on the screen:~n~w", [Text, Screen]), _))
    ).

:- begin_tests(terminal).

test(editing_and_history) :-
    in_terminal('LC_ALL=C "$HFL" repl',
                [ shows("strict>"), keys(['(λx → x) 12', 'Left', '0', 'Enter']), shows("102 : int\nstrict>"),
                  keys(['Up', '3', 'Enter']), shows("1023 : int\nstrict>"), keys(['C-d']), shows("[status 0]")
                ], _).

test(history_between_runs) :-
    in_terminal('"$HFL" repl; clear; echo again; "$HFL" repl',
                [ shows("strict>"), keys(['size "é" + 41', 'Enter']), shows("42 : int\nstrict>"), keys(['C-d']),
                  shows("again\nhfl"), shows("strict>"), keys(['Up', '0', 'Enter']), shows("411 : int")
                ], _).

test(completion) :-
    in_terminal('mkdir "my files"; echo "größe\' = 7" >"my files/x-ray.hfl"; "$HFL" repl',
                [ shows("strict>"), keys([':lo', 'Tab', 'my f', 'Tab', 'x-', 'Tab', 'Enter']),
                  shows("Loaded my files/x-ray.hfl.\nstrict>"),
                  keys(['(λx → x+grö) 1', 'Left', 'Left', 'Left', 'Tab', 'Enter']), shows("8 : int\nstrict>"),
                  keys(['Se', 'Tab', 'siz', 'Tab', ' Set.em', 'Tab', 'Enter']),
                  shows("Set.size Set.empty\n0 : int\nstrict>"),
                  keys(['zipW', 'Tab', 'Tab', 'Tab']), shows("zipWith3"),
                  keys([' (+) [1] [2]', 'Enter']), shows("[3] : int*\nstrict>"),
                  keys(['nothingLikeIt', 'Tab', '!']), shows("strict> nothingLikeIt!")
                ], _).

test(interrupts_keep_the_definitions) :-
    in_terminal('"$HFL" repl',
                [ shows("strict>"), keys(['x = 41', 'Enter']), shows("x : int\nstrict>"),
                  keys(['x = (', 'Enter']), shows("    ..."), keys(['oops']), shows("oops"), keys(['C-c']),
                  shows("\nstrict>\n"),
                  keys(['begin print (x - 1); while (unitST true) (unitST ()) end', 'Enter']), shows("40\n"),
                  keys(['C-c']), shows("interrupted\nstrict>"), keys(['x + 1', 'Enter']), shows("42 : int")
                ], _).

test(program_reads_the_terminal) :-
    in_terminal('"$HFL" repl',
                [ shows("strict>"), keys(['begin write ("na" ^ "me? "); readLine end', 'Enter']), shows("name?"),
                  keys([abc, 'Enter']), shows("some(\"abc\")")
                ], _).

test(steps_by_key) :-
    in_terminal('"$HFL" step --both --interactive -e "const 1 (2 + 3)"; stty -a',
                [ shows("strict, step 0 of 2"), keys(['Right']), shows("= const 1 5"), shows("after 1 step is 1."),
                  keys(['Space']), shows("strict, step 2 of 2"), keys(['Left']), shows("strict, step 1 of 2"),
                  keys([g]), shows("lazy, step 0 of 1"), keys([q]), shows(" icanon"), shows("[status 0]")
                ], _).

test(progress_is_shown_then_erased) :-
    in_terminal('"$HFL" compare --timeout=1 -e "letrec f x = f x in const 1 (f 1)"',
                [shows(" of 1 s"), shows("[status 0]")], Screen),
    \+ contains(Screen, " of 1 s").

test(colour, [forall(( member(Goal, ['1 +', 'hd []']), member(Refusal-Expected, [''-true, '1'-false]) )),
              Coloured == Expected]) :-
    format(atom(Command), 'NO_COLOR=~w "$HFL" run -e "~w"', [Refusal, Goal]),
    in_terminal(Command, [shows("error:"), shows("[status")], Screen),
    (   contains(Screen, "\e[")
    ->  Coloured = true
    ;   Coloured = false
    ).

:- end_tests(terminal).
