% Reads and runs the .cases files, whose format tests/README.md gives.
:- module(cases, [file_case/2, case_name/2, case_fault/2]).
:- use_module(library(apply)).
:- use_module(library(dcg/basics)).
:- use_module(library(error)).
:- use_module(library(lists)).
:- use_module(library(readutil)).
:- use_module('../support').

%!  file_case(+File, -Case) is nondet.
%
%   Each run that File asks for: one for each program, mode and level.

file_case(File, case(Name, Command, [ModeFlag, Level|Limit], [Main-Source|Libraries], Input, Outcome, Output)) :-
    language(File, Main, Libraries),
    read_file_to_string(File, Text, [encoding(utf8)]),
    split_string(Text, "\n", "", Lines),
    divide("=== ", Lines, _, Blocks),
    member(Title-BlockLines, Blocks),
    words(Title, [Label|Tags]),
    file_base_name(File, Base),
    file_name_extension(Stem, _, Base),
    format(string(Name), "~w/~w", [Stem, Label]),
    divide("--- ", BlockLines, SourceLines, Sections),
    join_lines(SourceLines, Source),
    section_input(Sections, Input),
    expectation(Name, Sections, ModeFlag, Outcome, Output),
    forall(member(Tag, Tags), must_be(oneof(["big", "test"]), Tag)),
    command(Tags, Command),
    level(Tags, Level, Limit).

% Main is the name under which a program is saved. Libraries has Name-Text for each file that it may import.
language(File, Main, Libraries) :-
    file_directory_name(File, Folder),
    (   file_base_name(Folder, fopl)
    ->  Main = 'case.fopl',
        directory_files(Folder, Names),
        findall(Name-Text,
                ( member(Name, Names), file_name_extension(_, fopl, Name), file_text(Folder, Name, Text) ),
                Libraries)
    ;   Main = 'case.hfl',
        Libraries = []
    ).

% Divides lines at each that starts with Marker, into what comes first and a list of Heading-Lines.
divide(_, [], [], []).
divide(Marker, [Line|Lines], Before, Parts) :-
    (   string_concat(Marker, Heading, Line)
    ->  Before = [],
        Parts = [Heading-Body|More],
        divide(Marker, Lines, Body, More)
    ;   Before = [Line|Rest],
        divide(Marker, Lines, Rest, Parts)
    ).

words(Text, Words) :-
    split_string(Text, " ", "", Parts),
    exclude(==(""), Parts, Words).

join_lines(Lines, Text) :-
    with_output_to(string(Text), forall(member(Line, Lines), writeln(Line))).

without_final_newlines(Text, Trimmed) :-
    (   string_concat(Shorter, "\n", Text)
    ->  without_final_newlines(Shorter, Trimmed)
    ;   Trimmed = Text
    ).

section_text(Lines, Text) :-
    join_lines(Lines, Joined),
    without_final_newlines(Joined, Text).

section_input(Sections, Input) :-
    findall(Text, ( member("input"-Lines, Sections), section_text(Lines, Text) ), Texts),
    join_lines(Texts, Input).

expectation(Name, Sections, ModeFlag, Outcome, Output) :-
    exclude(subsumes_term("input"-_), Sections, Expected),
    (   Expected == []
    ->  domain_error(case_that_expects_something, Name)
    ;   member(Heading-Lines, Expected)
    ),
    string_codes(Heading, Codes),
    (   phrase(heading(ModeFlags, Outcome), Codes)
    ->  member(ModeFlag, ModeFlags)
    ;   domain_error(section_heading, Name:Heading)
    ),
    section_text(Lines, Output).

heading(ModeFlags, Outcome) --> modes(ModeFlags), whites, outcome(Outcome), whites.

modes(['--strict', '--lazy']) --> "both".
modes(['--strict']) --> "strict".
modes(['--lazy']) --> "lazy".

outcome(error(Text)) --> "error ", rest(Text).
outcome(prints(0, Text)) --> "says", whites, rest(Text).
outcome(prints(3, Text)) --> "fails", whites, rest(Text).
outcome(rejected(Line)) --> "rejected", whites, ( integer(Line) -> [] ; [] ).
outcome(value) --> [].

rest(Text) --> remainder(Codes), { string_codes(Text, Codes) }.

command(Tags, Command) :-
    (   memberchk("test", Tags)
    ->  Command = test
    ;   Command = run
    ).

level(Tags, Level, Limit) :-
    (   memberchk("big", Tags)
    ->  Level = '-O1',
        Limit = ['--stack-limit=64m']
    ;   member(Level, ['-O0', '-O1']),
        Limit = []
    ).

%!  case_name(+Case, -Name) is det.

case_name(case(Name, _, Flags, _, _, _, _), Full) :-
    atomic_list_concat([Name|Flags], ' ', Full).

%!  case_fault(+Case, -Description) is semidet.
%
%   Runs the case, and fails if it holds.

case_fault(case(_, Command, Flags, Files, Input, Outcome, Expected), Description) :-
    Files = [Main-_|_],
    append([Command|Flags], [Main], Arguments),
    hfl(Arguments, [files(Files), input(Input)], Result),
    \+ holds(Outcome, Expected, Result),
    Result = result(Status, Output, Errors),
    maplist(abridged, [Expected, Output, Errors], [ShortExpected, ShortOutput, ShortErrors]),
    format(string(Description), "  expected ~q ~q~n  got status ~w ~q~n~w",
           [Outcome, ShortExpected, Status, ShortOutput, ShortErrors]).

holds(value, Expected, result(0, Output, _)) :-
    without_final_newlines(Output, Expected).
holds(error(Text), Expected, result(3, Output, Errors)) :-
    contains(Errors, Text),
    string_concat(Expected, _, Output).
holds(prints(Status, Text), _, result(Status, Output, _)) :-
    Output \== "",
    contains(Output, Text).
holds(rejected(Line), _, result(1, _, Errors)) :-
    string_codes(Errors, Codes),
    once(phrase(first_error(Found), Codes, _)),
    Found = Line.

first_error(Line) --> string(_), ( "case.hfl:" | "case.fopl:" ), integer(Line), ":", integer(_), ": error".

abridged(Text, Short) :-
    (   sub_string(Text, 0, 600, _, Start)
    ->  string_concat(Start, "...\n", Short)
    ;   Short = Text
    ).
