% How long hfl itself takes: on large programs, and to start a small one.
:- module(translation, [report_translation/1, report_startup/1]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(option)).
:- use_module('../tests/support').
:- use_module(measure).

%!  report_translation(+Options) is det.

report_translation(Options) :-
    format("~nTranslation at -O1: CPU time and peak memory of `hfl build`~n"),
    forall(( member(Mode, [strict, lazy]), option(mode(Mode), Options, Mode) ),
           (   report_speed(Mode, Options),
               forall(member(Kind, [ordinary, chain]), report_growth(Kind, Mode, Options))
           )).

%!  report_speed(+Mode, +Options) is det.

report_speed(Mode, Options) :-
    time_builds(ordinary, [10 000], Mode, Options, [Timing]),
    mark(Timing.cpu, 1, Mark),
    format("~w:~t~8|10,000 lines of ordinary code take ~3f s~w~n", [Mode, Timing.cpu, Mark]).

%!  report_growth(+Kind, +Mode, +Options) is det.

report_growth(Kind, Mode, Options) :-
    time_builds(Kind, [5 000, 50 000], Mode, Options, [Small, Large]),
    Ratio is Large.cpu / Small.cpu,
    mark(Ratio, 12, Mark),
    memberchk(Kind-Words, [ordinary-"ordinary code", chain-"one call chain"]),
    format("~w:~t~8|50,000 lines of ~w take ~3f s, ~1f times as long as 5,000~w,~n",
           [Mode, Words, Large.cpu, Ratio, Mark]),
    PerLine is Large.kilobytes / 50 000,
    mark(PerLine, 6, MemoryMark),
    format("~t~8|and ~1f KB a line~w~n", [PerLine, MemoryMark]),
    flush_output.

%!  time_builds(+Kind, +Sizes, +Mode, +Options, -Timings) is det.

time_builds(Kind, Sizes, Mode, Options, Timings) :-
    option(runs(Runs), Options),
    maplist(source_file(Kind), Sizes, Files),
    maplist(build_command(Mode), Files, Commands),
    with_folder(Files, Folder, race(Commands, Folder, Runs, Timings)).

%!  build_command(+Mode, +File, -Command) is det.

build_command(Mode, Name-_, [Hfl, build, Flag, Name]) :-
    hfl_executable(Hfl),
    atom_concat('--', Mode, Flag).

%!  source_file(+Kind, +Lines, -File) is det.

source_file(Kind, Lines, Name-Text) :-
    format(atom(Name), "lines~d.hfl", [Lines]),
    unit(Kind, Unit),
    split_string(Unit, "\n", "", UnitLines),
    length(UnitLines, Pieces),
    Copies is Lines // (Pieces - 1),
    with_output_to(string(Text),
                   (   format("run_0 seed = seed~n"),
                       forall(between(1, Copies, Number), write_copy(Unit, Number)),
                       format("?- run_~d 1~n", [Copies])
                   )).

%!  unit(+Kind, -Text) is det.

unit(ordinary, Text) :-
    project_file(bench, Folder),
    file_text(Folder, 'unit.hfl', Text).
unit(chain, "run_THIS n = if n < 0 then n else run_LAST (n + 1)\n").

%!  write_copy(+Unit, +Number) is det.

write_copy(Unit, Number) :-
    Last is Number - 1,
    foldl(replace, ['THIS'-Number, 'LAST'-Last], Unit, Copy),
    write(Copy).

%!  replace(+Replacement, +Before, -After) is det.

replace(Old-New, Before, After) :-
    atomic_list_concat(Parts, Old, Before),
    atomic_list_concat(Parts, New, After).

%!  report_startup(+Options) is det.

report_startup(Options) :-
    option(runs(Runs), Options),
    Rounds is Runs * 5,
    hfl_executable(Hfl),
    swipl_executable(Swipl),
    format("~nStart-up: elapsed time of `hfl run` on a one-line program~n"),
    forall(( member(Mode, [strict, lazy]), option(mode(Mode), Options, Mode), atom_concat('--', Mode, Flag) ),
           (   with_folder(['one.hfl'-"map (\\x -> x + 1) [1, 2, 3]\n"], Folder,
                           race([[Swipl, '-f', none, '-g', true, '-t', halt], [Hfl, run, Flag, 'one.hfl']], Folder,
                                Rounds, [Bare, Whole])),
               Extra is (Whole.elapsed - Bare.elapsed) * 1000,
               mark(Extra, 40, Mark),
               format("~w:~t~8|~1f ms for a bare swipl, and ~1f ms more~w~n",
                      [Mode, Bare.elapsed * 1000, Extra, Mark])
           )).
