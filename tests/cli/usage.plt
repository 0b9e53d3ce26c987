% The command line: help, mistakes in it, and the short commands.
:- use_module(helpers).

:- begin_tests(usage).

test(help, forall(member(Arguments, [['--help'], ['-h'], [help], [run, '--help']]))) :-
    hfl(Arguments, [], result(0, Output, "")),
    contains(Output, "hfl run FILE").

test(version) :-
    hfl(['--version'], [], result(0, Output, "")),
    split_string(Output, " .", "\n", ["hfl", _, _, _]).

test(mistake, forall(mistake(Arguments, Words))) :-
    complains(Arguments, [files(['x.hfl'-"1", 'folder/y.hfl'-"2", 'library.hfl'-"f x = x"])], Words).

mistake([], "Usage:").
mistake([run], "no program is given").
mistake([rnu, 'x.hfl'], "there is no command 'rnu'").
mistake([check, 'x.hfl', 'y.hfl'], "one file at a time").
mistake([run, '--fast', 'x.hfl'], "there is no option --fast").
mistake([run, '-O2', 'x.hfl'], "there is no option -O2").
mistake([run, '--lazy=yes', 'x.hfl'], "--lazy takes no value").
mistake([run, '-e'], "-e needs an expression").
mistake([run, '-e', '1', '-e', '2'], "-e is given twice").
mistake([run, '--json', 'x.hfl'], "--json is not an option of `hfl run`").
mistake([run, '--limit=-1', 'x.hfl'], "--limit needs a number").
mistake([run, '--stack-limit=lots', 'x.hfl'], "--stack-limit needs a size").
mistake([run, '--stack-limit=99999999999g', 'x.hfl'], "--stack-limit needs a size").
mistake([compare, '--timeout=0', 'x.hfl'], "--timeout needs a number of seconds").
mistake([compare, '--json', '--html=-', 'x.hfl'], "cannot share standard output").
mistake([step, '--steps=0', 'x.hfl'], "--steps needs a number above 0").
mistake([step, '--over=f,', 'x.hfl'], "--over needs names").
mistake([step, '--over=lenght', 'x.hfl'], "no function `lenght`").
mistake([step, '--interactive', 'x.hfl'], "needs a terminal").
mistake([step, '--interactive', '--json', 'x.hfl'], "does not go with --json").
mistake([step, '--both', '--answer', 'x.hfl'], "--answer is for one mode").
mistake([step, 'library.hfl'], "hfl step library.hfl -e").
mistake([dump, 'x.hfl'], "needs --after=PASS").
mistake([dump, '--after=link', 'x.hfl'], "--after needs a pass that").
mistake([dump, '--after=lift', '--dot', 'x.hfl'], "--dot goes with --after=closures").
mistake([run, '--skip=lift', 'x.hfl'], "--skip needs optimisations").
mistake([run, '--skip=inline,', 'x.hfl'], "--skip needs optimisations").
mistake([run, '--language=ml', 'x.hfl'], "--language needs hfl or fopl").
mistake([test, 'x.hfl'], "the laws of a FOPL program").
mistake([repl, 'x.fopl'], "takes only HFL").
mistake([compare, '-e', '1', '-e', '2', '-e', '3'], "at most two expressions").
mistake([run, 'missing.hfl'], "cannot read missing.hfl: No such file").
mistake([repl, 'missing.hfl'], "cannot read missing.hfl: No such file").
mistake([run, folder], "it is a folder").
mistake([run, 'library.hfl'], "no goal").
mistake([run, 'library.hfl'], "hfl run library.hfl -e").
mistake([compare, 'library.hfl'], "hfl compare library.hfl -e").

test(options_stand_anywhere, Result == result(0, "[1, 2, ...]\n", "")) :-
    hfl(['--lazy', '-e', 'from 1', run, '--limit', '2'], [], Result).

test(two_dashes_end_the_options, Result == result(0, "1\n", "")) :-
    hfl([run, '--', '-x.hfl'], [files(['-x.hfl'-"1"])], Result).

test(goal_may_look_like_an_option, Result == result(0, "-1\n", "")) :-
    hfl([run, '-e', '-1'], [], Result).

test(check, Result == result(0, "twice : ('a -> 'a) -> 'a -> 'a\n", "")) :-
    hfl([check, -], [input("twice f x = f (f x)\n")], Result).

test(rejected, forall(member(Command, [[build], [run], [check], [dump, '--after=lift']]))) :-
    append(Command, [-], Arguments),
    hfl(Arguments, [input("1 + true")], result(1, "", Errors)),
    string_concat("<stdin>:1:", _, Errors),
    \+ contains(Errors, "\e").

% FOPL goes by need unless it is told not to, so only strict mode divides.
test(fopl_is_chosen, [forall(fopl_run(Arguments, Expected)), Status == Expected]) :-
    Source = "x = 1 div 0; 1",
    hfl([run|Arguments], [files(['x.fopl'-Source, 'x.txt'-Source]), input(Source)], result(Status, _, _)).

fopl_run(['x.fopl'], 0).
fopl_run(['x.fopl', '--strict'], 3).
fopl_run(['--language=fopl', -], 0).
fopl_run(['--language=fopl', 'x.txt'], 0).
fopl_run(['--language=hfl', 'x.fopl'], 1).
fopl_run(['x.txt'], 1).

test(every_option_is_documented,
     forall(member(Page, ['docs/commands.md', 'packaging/hfl.1.in', 'packaging/hfl.bash']))) :-
    hfl(['--help'], [], result(0, Help, "")),
    split_string(Help, " \n,=:", "", Words),
    project_file('.', Root),
    file_text(Root, Page, Marked),
    atomic_list_concat(Parts, '\\-', Marked),
    atomic_list_concat(Parts, -, Text),
    forall(( member(Word, Words), string_concat("--", _, Word) ), assertion(contains(Text, Word))).

:- end_tests(usage).
