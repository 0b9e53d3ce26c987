% Timing commands against one another.
:- module(measure, [race/4, mark/3]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module('../tests/support').

%!  race(+Commands, +Folder, +Runs, -Timings) is det.
%
%   Runs the commands in turn, Runs times over, so that a busy moment hits them all. A command is a list of words. Its
%   timing is timing(Cpu, Elapsed, Output), with the least times seen: other work can only add to them.

race(Commands, Folder, Runs, Timings) :-
    maplist(time_command(Folder), Commands, Round),
    (   Runs > 1
    ->  Left is Runs - 1,
        race(Commands, Folder, Left, Later),
        maplist(least, Round, Later, Timings)
    ;   Timings = Round
    ).

%!  least(+Timing1, +Timing2, -Least) is det.

least(timing(Cpu1, Elapsed1, Output), timing(Cpu2, Elapsed2, _), timing(Cpu, Elapsed, Output)) :-
    Cpu is min(Cpu1, Cpu2),
    Elapsed is min(Elapsed1, Elapsed2).

%!  time_command(+Folder, +Command, -Timing) is det.

time_command(Folder, Command, timing(Cpu, Elapsed, Output)) :-
    hfl_executable(Hfl),
    file_directory_name(Hfl, Build),
    directory_file_path(Build, stopwatch, Stopwatch),
    run_program(Stopwatch, Command, [cwd(Folder), timeout(600)], result(Status, Output, Errors)),
    (   Status == 0
    ->  split_string(Errors, " \n", "", Words),
        once(append(_, [CpuText, ElapsedText], Words)),
        number_string(Cpu, CpuText),
        number_string(Elapsed, ElapsedText)
    ;   throw(error(format("~w ended with status ~w:~n~w", [Command, Status, Errors]), _))
    ).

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
