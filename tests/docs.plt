% Runs the examples in README.md and docs/, and compares what they print. tests/README.md gives the conventions.
:- use_module(library(filesex)).
:- use_module(support).

page(Page) :-
    member(Place, ['.', docs]),
    project_file(Place, Folder),
    directory_member(Folder, Path, [extensions([md])]),
    file_base_name(Path, Name),
    directory_file_path(Place, Name, Page).

page_blocks(Page, Blocks) :-
    project_file('.', Root),
    file_text(Root, Page, Text),
    split_string(Text, "\n", "", Lines),
    blocks(Lines, Blocks).

% Gives Language-Lines for each fenced block. A fence may be indented, as in a list.
blocks([], []).
blocks([Line|Lines], Blocks) :-
    (   sub_string(Line, Depth, 3, After, "```"),
        sub_string(Line, 0, Depth, _, Indent),
        split_string(Indent, "", " ", [""]),
        string_concat(Indent, "```", Fence),
        append(Inside, [Fence|Rest], Lines)
    ->  sub_atom(Line, _, After, 0, Language),
        maplist(unindent(Indent), Inside, Body),
        Blocks = [Language-Body|More]
    ;   Rest = Lines,
        Blocks = More
    ),
    blocks(Rest, More).

unindent(Indent, Line, Rest) :-
    (   string_concat(Indent, Rest, Line)
    ->  true
    ;   Rest = Line
    ).

page_faults(Page, Faults) :-
    page_blocks(Page, Blocks),
    project_file('runtime-pl', Runtime),
    file_text(Runtime, 'hfl.pl', Library),
    with_folder(['runtime-pl/hfl.pl'-Library, '.config/swi-prolog/lib/hfl.pl'-Library], Folder,
                (   furnish(Folder),
                    findall(Fault, ( member(Block, Blocks), block_fault(Block, Folder, Fault) ), Faults)
                )).

furnish(Folder) :-
    project_file(examples, Examples),
    maplist(directory_file_path(Folder), [examples, build, 'build/hfl'], [Copy, Build, Link]),
    copy_directory(Examples, Copy),
    make_directory(Build),
    hfl_executable(Hfl),
    link_file(Hfl, Link, symbolic).

block_fault(Language-Lines, Folder, Fault) :-
    atomic_list_concat(Lines, '\n', Text),
    (   named_file(Language, Lines, Name)
    ->  string_concat(Text, "\n", Content),
        save_file(Folder, Name, Content),
        fail
    ;   memberchk(Language, [hfl, fopl])
    ->  \+ accepted(Folder, Language, Text),
        Fault = rejected(Text)
    ;   Language == console,
        transcript_command(Lines, Command, Expected),
        shell_lines(Folder, Command, Printed),
        \+ lines_match(Expected, Printed),
        Fault = printed(Command, Printed)
    ).

accepted(Folder, Extension, Text) :-
    file_name_extension(unnamed_block, Extension, Name),
    save_file(Folder, Name, Text),
    member(Mode, ['--strict', '--lazy']),
    hfl([check, Mode, Name], [cwd(Folder)], result(0, _, _)).

named_file(Language, [First|_], Name) :-
    memberchk(Language-Comment-Extension, [hfl-"--"-hfl, fopl-"--"-fopl, prolog-"%"-pl]),
    split_string(First, " ", "", [Comment, Name]),
    file_name_extension(_, Extension, Name).

transcript_command(Lines, Command, Expected) :-
    append(_, [Line|Below], Lines),
    string_concat("$ ", Command, Line),
    once(( append(Expected, Rest, Below), \+ ( Rest = [Next|_], \+ string_concat("$ ", _, Next) ) )).

shell_lines(Folder, Command, Lines) :-
    getenv('PATH', Path),
    atomic_list_concat([Folder, '/build:', Path], NewPath),
    directory_file_path(Folder, '.config', Config),
    string_concat("exec 2>&1; ", Command, Script),
    run_program(path(sh), ['-c', Script], [cwd(Folder), env(['PATH'=NewPath, 'XDG_CONFIG_HOME'=Config])],
                result(_, Output, _)),
    split_string(Output, "\n", "", Lines).

% Empty lines at the end do not count.
lines_match(Expected, Printed) :-
    forall(( member(Line, Expected) ; member(Line, Printed) ), Line == ""),
    !.
lines_match(["..."|Expected], Printed) :-
    append(_, Rest, Printed),
    lines_match(Expected, Rest),
    !.
lines_match([Pattern|Expected], [Line|Printed]) :-
    atomic_list_concat([First|Parts], '...', Pattern),
    string_concat(First, Rest, Line),
    parts_match(Parts, Rest),
    !,
    lines_match(Expected, Printed).

parts_match([], Rest) :-
    split_string(Rest, "", " ", [""]).
parts_match([Part|Parts], Text) :-
    sub_string(Text, _, _, After, Part),
    sub_string(Text, _, After, 0, Rest),
    parts_match(Parts, Rest).

:- begin_tests(docs).

test(examples, [forall(page(Page)), Faults == []]) :-
    page_faults(Page, Faults).

test(a_wrong_example_is_found,
     Faults == [printed("echo a; echo b", ["a", "b", ""]), printed("echo abc", ["abc", ""])]) :-
    blocks(["```console", "$ echo a; echo b", "a", "$ echo abc", "a...b", "$ echo abc; echo d", "...c", "...", "```"],
           [Block]),
    with_folder([], Folder, findall(Fault, block_fault(Block, Folder, Fault), Faults)).

test(a_rejected_block_is_found, [forall(member(Language, [hfl, fopl])), Faults == [rejected('1 +')]]) :-
    with_folder([], Folder, findall(Fault, block_fault(Language-["1 +"], Folder, Fault), Faults)).

:- end_tests(docs).
