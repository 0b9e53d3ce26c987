% Holds the stepper against the language cases. It must give each case's answer; and each step of a pure HFL program must
% be an expression that `hfl run -e` accepts, with that answer.
:- module(agreement, [case_files/1, stepped_case/2, verdict/2]).
:- use_module(library(aggregate)).
:- use_module(library(apply)).
:- use_module(library(filesex)).
:- use_module(library(http/json)).
:- use_module(library(lists)).
:- use_module(library(thread)).
:- use_module('../harness/cases').
:- use_module('../support').

% The system limits the length of one argument.
longest_goal(30 000).

%!  case_files(-Files) is det.

case_files(Files) :-
    project_file(tests, Folder),
    findall(File, directory_member(Folder, File, [recursive(true), extensions([cases])]), Found),
    sort(Found, Files).

%!  stepped_case(+Files, -Case) is nondet.
%
%   Each program in each of its modes, but for those that are rejected, large, or tests of laws.

stepped_case(Files, case(Name, step, ['--answer', Mode], Sources, Input, Outcome, Output)) :-
    member(File, Files),
    file_case(File, case(Name, run, [Mode, '-O0'], Sources, Input, Ending, Printed)),
    expected(Ending, Mode, Printed, Outcome, Output).

% The stepper gives an error no position, and prints no part of a lazy value before it has all of it.
expected(value, _, Output, value, Output).
expected(error(Text), Mode, Printed, error(Message), Output) :-
    (   sub_string(Text, _, _, After, "error: ")
    ->  sub_string(Text, _, After, 0, Message)
    ;   contains(Text, "case.")
    ->  Message = ""
    ;   Message = Text
    ),
    (   Mode == '--lazy'
    ->  Output = ""
    ;   Output = Printed
    ).

%!  verdict(+Case, -Verdict) is det.
%
%   Verdict is steps(Count), for the right answer and so many steps run as expressions; `gave_up`, if the stepper says
%   that it cannot follow the program to its end; or fault(Text).

verdict(Case, Verdict) :-
    (   case_fault(Case, Fault)
    ->  (   contains(Fault, "got status 2")
        ->  Verdict = gave_up
        ;   Verdict = fault(Fault)
        )
    ;   trace_of(Case, Trace),
        steps_verdict(Case, Trace, Verdict)
    ).

steps_verdict(_, broken(Result), fault(Fault)) :-
    !,
    format(string(Fault), "  ~q~n", [Result]).
steps_verdict(case(_, _, [_, Mode], Sources, _, Outcome, Output), Trace, Verdict) :-
    pure_expressions(Sources, Outcome, Trace, Expressions),
    (   wrong_step(Mode, Sources, Output, Expressions, Fault)
    ->  Verdict = fault(Fault)
    ;   length(Expressions, Count),
        Verdict = steps(Count)
    ).

trace_of(case(_, _, [_, Mode], Sources, Input, _, _), Trace) :-
    Sources = [Main-_|_],
    hfl([step, '--json', Mode, Main], [files(Sources), input(Input)], result(Status, Json, Errors)),
    (   memberchk(Status, [0, 3])
    ->  atom_json_dict(Json, Trace, [])
    ;   Trace = broken(Status-Errors)
    ).

% A step that reaches a variable or a private constructor is no goal. Nor has an action a value to compare.
pure_expressions(Sources, Outcome, Trace, Expressions) :-
    (   Outcome == value,
        Sources = ['case.hfl'-_|_],
        _{action: false, output: "", steps: Steps} :< Trace
    ->  longest_goal(Longest),
        findall(Expression,
                (   member(Step, Steps),
                    get_dict(stands_alone, Step, true),
                    get_dict(expression, Step, Expression),
                    string_length(Expression, Length),
                    Length < Longest
                ),
                Expressions)
    ;   Expressions = []
    ).

% Many steps are run at once, as the fields of a tuple, and one by one only to find which is wrong.
wrong_step(Mode, Sources, Value, Expressions, Fault) :-
    batch(Expressions, Batch),
    \+ have_value(Mode, Sources, Value, Batch),
    member(Expression, Batch),
    \+ have_value(Mode, Sources, Value, [Expression]),
    run_together(Mode, Sources, [Expression], Result),
    format(string(Fault), "  the step ~s~n  gives ~q~n  and not ~s~n", [Expression, Result, Value]).

batch(Expressions, Batch) :-
    Expressions = [_|_],
    longest_goal(Room),
    fill(Expressions, Room, First, Rest),
    (   Batch = First
    ;   batch(Rest, Batch)
    ).

fill([Expression|Expressions], Room, [Expression|Taken], Rest) :-
    string_length(Expression, Length),
    Length < Room,
    !,
    Left is Room - Length,
    fill(Expressions, Left, Taken, Rest).
fill(Rest, _, [], Rest).

have_value(Mode, Sources, Value, Expressions) :-
    findall(Value, member(_, Expressions), Values),
    tuple_text(Values, Tuple),
    string_concat(Tuple, "\n", Printed),
    run_together(Mode, Sources, Expressions, result(0, Printed, _)).

run_together(Mode, Sources, Expressions, Result) :-
    tuple_text(Expressions, Goal),
    hfl([run, '-O0', '--no-warnings', Mode, 'case.hfl', '-e', Goal], [files(Sources)], Result).

tuple_text(Fields, Text) :-
    atomic_list_concat(Fields, ', ', Joined),
    format(string(Text), "(0, ~w)", [Joined]).

% ---- tests/step/run

:- public main/0.

main :-
    current_prolog_flag(argv, Given),
    (   Given == []
    ->  case_files(Files)
    ;   Files = Given
    ),
    findall(Case, stepped_case(Files, Case), Cases),
    concurrent_maplist(report, Cases, Verdicts),
    aggregate_all(r(count, sum(Count)), member(steps(Count), Verdicts), r(Right, Steps)),
    aggregate_all(count, member(gave_up, Verdicts), Left),
    aggregate_all(count, member(fault(_), Verdicts), Faults),
    format("~D right answers, ~D steps run as expressions, ~D given up, ~D faults~n", [Right, Steps, Left, Faults]),
    Status is min(Faults, 1),
    halt(Status).

report(Case, Verdict) :-
    verdict(Case, Verdict),
    case_name(Case, Name),
    (   Verdict = fault(Text)
    ->  format("~w~n~w", [Name, Text])
    ;   Verdict == gave_up
    ->  format("~w: given up~n", [Name])
    ;   true
    ),
    flush_output.
