% Prints, as JSON, the runs that the .cases files among the arguments ask for. The project's own harness reads them.
:- use_module(library(http/json)).
:- use_module('../../../tests/harness/cases').
:- initialization(main, main).

main(Files) :-
    set_stream(user_output, encoding(utf8)),
    findall(Json, ( member(File, Files), file_case(File, Case), case_json(Case, Json) ), All),
    json_write_dict(user_output, All, [width(0)]).

%!  case_json(+Case, -Json) is det.

case_json(case(Name, Command, Flags, Files, Input, Outcome, Output), Json) :-
    findall([File, Text], member(File-Text, Files), Pairs),
    Outcome =.. [Kind|Details],
    exclude(var, Details, Given),
    Json = _{name: Name, command: Command, flags: Flags, files: Pairs, input: Input,
             expected: [Kind|Given], output: Output}.
