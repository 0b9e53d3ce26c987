% The files that hfl gives to other programs, each read by that program.
:- encoding(utf8).
:- use_module(library(http/json)).
:- use_module('../tests/support').

:- begin_tests(tools).

test(graphviz) :-
    hfl([dump, '--after=closures', '--dot', '-e', 'let add\' x y = x + y in map (add\' 1) [size "\\"<"]'], [],
        result(0, Graph, "")),
    run_program(path(dot), ['-Tplain'], [input(Graph)], result(0, Layout, "")),
    contains(Layout, "add'"),
    contains(Layout, "\nedge ").

% This Prolog gets no signals, so the program calls what the signal would. Its halt/1 is an exception.
test(a_time_out_on_swipl_10_is_no_failure, Outcomes == "timeout"-"timeout") :-
    project_file('.ci/swipl10/swipl', Swipl),
    Files = [ 'x.hfl'-"import \"x.pl\"\nextern late : int -> int = \"late\"\ntry late 1 catch _ : 0 end",
              'x.pl'-"late(_, _) :- hfl_goal:'#run_time_is_up'(usr1).\n"
            ],
    hfl([compare, '--json', '--timeout=60', 'x.hfl'], [files(Files), env(['SWIPL'=Swipl])], result(0, Output, "")),
    atom_json_dict(Output, Json, []),
    Outcomes = Json.strict.outcome-Json.lazy.outcome.

test(manual_page) :-
    project_file('packaging/hfl.1.in', Page),
    run_program(path(groff), ['-man', '-ww', '-Tascii', '-P-cbou', Page], [], result(0, Text, "")),
    contains(Text, "hfl run -e 'map (\\x -> x * x) [1, 2, 3]'").

test(completion, [forall(completion(Words, Expected)), Result == result(0, Expected, "")]) :-
    project_file('packaging/hfl.bash', Script),
    Driver = '. "$0"; COMP_WORDS=("$HFL" "$@"); COMP_CWORD=$#; _hfl; printf "%s;" "${COMPREPLY[@]}"',
    run_program(path(bash), ['-c', Driver, Script|Words], [files(['a b.hfl'-"", 'a.pl'-"", 'b.fopl'-""])], Result).

completion([r], "run;repl;").
completion([run, a], "a b.hfl;").
completion([run, '--l'], "--lazy;--language=;--limit=;").
completion([dump, '--after', =, lif], "lift;").
completion([run, '--skip', =, in], "inline;").
completion([test, b], "b.fopl;").
completion([build, '-o', 'a.'], "a.pl;").

test(vim, [forall(highlight(Line, Column, Expected)), Group == Expected]) :-
    project_file('packaging/vim', Folder),
    format(atom(Path), "set encoding=utf-8 runtimepath^=~w", [Folder]),
    format(atom(Probe), "call writefile([synIDattr(synID(1, ~d, 1), 'name')], '/dev/stdout', 'b')", [Column]),
    run_program(path(vim),
                ['-Nes', '-u', 'NONE', '-i', 'NONE', '--cmd', Path, '--cmd', 'sy on', '-c', Probe, '-c', q, 'x.hfl'],
                [files(['x.hfl'-Line])], result(0, Group, "")).

highlight("let x", 1, "hflKeyword").
highlight("let' x", 1, "").
highlight("x1 2.5e-3", 2, "").
highlight("x1 2.5e-3", 8, "hflNumber").
highlight("f : 'a", 6, "hflTypeVariable").
highlight("1 -- if", 6, "hflComment").
highlight("{- {- -} if -}", 10, "hflBlockComment").
highlight("\"a\\\" -- \"", 6, "hflString").
highlight("λx → x", 1, "hflOperator").

:- end_tests(tools).
