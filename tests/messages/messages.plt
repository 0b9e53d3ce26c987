% Whole messages: each case of the .messages files beside this one holds a program and all that `hfl check` says of it.
%
%     === name
%     the program, saved as main.hfl; for the cases in tests/fopl/, as main.fopl
%     --- file NAME           optional: another file, for imports
%     --- as NAME             the same, but this one is checked instead
%     --- rejected            or `accepted`; then exactly what goes to standard error
:- use_module('../support').
:- use_module(library(apply)).
:- use_module(library(lists)).

message_case(Topic/Name, Main, [Default-Program|Files], Status-Messages) :-
    member(Place-Default, ['tests/messages'-'main.hfl', 'tests/fopl'-'main.fopl']),
    project_file(Place, Folder),
    directory_member(Folder, Path, [extensions([messages])]),
    file_base_name(Path, File),
    file_name_extension(Topic, _, File),
    file_text(Folder, File, Text),
    string_concat("=== ", AllCases, Text),
    sections("=== ", AllCases, Cases),
    member(Case, Cases),
    sections("--- ", Case, Sections),
    maplist(heading_and_body, Sections, [[Name]-Program|Parts]),
    findall(Other-Content, member([_, Other]-Content, Parts), Files),
    (   memberchk([as, Main]-_, Parts)
    ->  true
    ;   Main = Default
    ),
    last(Parts, [Verdict]-Messages),
    status(Verdict, Status).

status(accepted, 0).
status(rejected, 1).

% Cuts at each line that starts with Marker, and drops the marker.
sections(Marker, Text, Sections) :-
    string_concat("\n", Marker, Separator),
    atomic_list_concat(Sections, Separator, Text).

heading_and_body(Section, Words-Body) :-
    atomic_list_concat([Heading|Lines], '\n', Section),
    atomic_list_concat(Words, ' ', Heading),
    atomic_list_concat(Lines, '\n', Joined),
    trimmed(Joined, Body).

trimmed(Text, Trimmed) :-
    split_string(Text, "", "\n", [Trimmed]).

:- begin_tests(messages).

test(whole, [forall(message_case(_, Main, Files, Expected)), Status-Messages == Expected]) :-
    hfl([check, Main], [files(Files)], result(Status, _, Errors)),
    trimmed(Errors, Messages).

:- end_tests(messages).
