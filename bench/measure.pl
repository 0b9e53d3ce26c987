% Timing commands against one another.
:- module(measure, [race/4, geometric_mean/2, mark/3]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module('../tests/support').

%!  race(+Commands, +Folder, +Runs, -Timings) is det.
%
%   Runs the commands in turn, Runs times over, so that a busy moment hits them all. A command is a list of words. Its
%   timing is a dict of `output`, the peak of memory in `kilobytes`, and the least times seen, `cpu` and `elapsed`:
%   other work can only add to them. Throws if a command fails.

race(Commands, Folder, Runs, Timings) :-
    maplist(time_command(Folder), Commands, Round),
    (   Runs > 1
    ->  Left is Runs - 1,
        race(Commands, Folder, Left, Later),
        maplist(least, Round, Later, Timings)
    ;   Timings = Round
    ).

%!  least(+Timing1, +Timing2, -Least) is det.

least(First, Second, Least) :-
    Cpu is min(First.cpu, Second.cpu),
    Elapsed is min(First.elapsed, Second.elapsed),
    Least = First.put(_{cpu: Cpu, elapsed: Elapsed}).

%!  time_command(+Folder, +Command, -Timing) is det.

time_command(Folder, Command, timing{cpu: Cpu, elapsed: Elapsed, kilobytes: Kilobytes, output: Output}) :-
    hfl_executable(Hfl),
    file_directory_name(Hfl, Build),
    directory_file_path(Build, stopwatch, Stopwatch),
    run_program(Stopwatch, Command, [cwd(Folder), timeout(600)], result(Status, Output, Errors)),
    (   Status == 0
    ->  split_string(Errors, "\n", "", Lines),
        last(Lines, Line),
        split_string(Line, " ", "", Words),
        maplist(number_string, [Cpu, Elapsed, Kilobytes], Words)
    ;   throw(error(command_failed(Command, Status, Errors), _))
    ).

:- multifile prolog:error_message//1.
prolog:error_message(command_failed(Command, Status, Errors)) -->
    ["~w ended with status ~w:~n~w"-[Command, Status, Errors]].

%!  geometric_mean(+Figures, -Mean) is det.

geometric_mean(Figures, Mean) :-
    foldl([Figure, Before, After]>>(After is Before * Figure), Figures, 1, Product),
    length(Figures, Count),
    Mean is Product ** (1 / Count).

%!  mark(+Figure, +Target, -Text) is det.
%
%   What to print after a figure that should be at most Target, which may be `none`.

mark(_, none, "") :-
    !.
mark(Figure, Target, Text) :-
    (   Figure =< Target
    ->  format(string(Text), " (target ~w)", [Target])
    ;   format(string(Text), " (MISSES target ~w)", [Target])
    ).
