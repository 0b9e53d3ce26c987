% What the tests of the commands share.
:- module(helpers,
          [shell_script/3, complains/3, comparison/4, folder_files/2, with_running/4, await_end/2, await_gone/1]).
:- reexport('../support').
:- use_module(library(http/json)).
:- use_module(library(lists)).
:- use_module(library(process)).

:- meta_predicate with_running(+, +, -, 0).

% In a shell's background job Ctrl-C is ignored, and children would inherit that. They do not inherit a handler.
:- on_signal(int, _, throw).

% The script finds the translator in $HFL.
shell_script(Script, Options, Result) :-
    run_program(path(sh), ['-c', Script], Options, Result).

% hfl ends with status 2, no output, and a message that holds Words.
complains(Arguments, Options, Words) :-
    hfl(Arguments, Options, Result),
    assertion(( Result = result(2, "", Errors), contains(Errors, Words) )).

% What `hfl compare --json` says of the program.
comparison(Source, Flags, Options, Json) :-
    hfl([compare, '--json', 'x.hfl'|Flags], [files(['x.hfl'-Source])|Options], result(Status, Output, _)),
    assertion(Status == 0),
    atom_json_dict(Output, Json, []).

folder_files(Folder, Names) :-
    directory_files(Folder, Entries),
    subtract(Entries, ['.', '..'], Unsorted),
    sort(Unsorted, Names).

% Runs Goal while hfl runs in Folder, which is also its TMPDIR.
with_running(Arguments, Folder, running(Process, In, Out), Goal) :-
    hfl_executable(Hfl),
    setup_call_cleanup(
        process_create(Hfl, Arguments,
                       [ cwd(Folder), environment(['TMPDIR'=Folder]), process(Process),
                         stdin(pipe(In)), stdout(pipe(Out)), stderr(null)
                       ]),
        ( set_stream(Out, timeout(30)), once(Goal) ),
        ( close(In, [force(true)]), close(Out, [force(true)]) )).

await_end(running(Process, _, Out), Status) :-
    read_string(Out, _, _),
    process_wait(Process, Status).

% The process ends within a few seconds. If nothing reaps it, it stays listed, but with no command line.
await_gone(Process) :-
    format(atom(Folder), "/proc/~w", [Process]),
    between(1, 200, _),
    (   catch(file_text(Folder, cmdline, Text), _, fail),
        Text \== ""
    ->  sleep(0.05),
        fail
    ;   !
    ).
