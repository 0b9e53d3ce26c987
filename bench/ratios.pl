% Translated programs beside their twins in direct Prolog.
:- module(ratios, [report_ratios/2]).
:- use_module(library(apply)).
:- use_module(library(filesex)).
:- use_module(library(lists)).
:- use_module(library(option)).
:- use_module(library(pairs)).
:- use_module('../tests/support').
:- use_module(measure).

%!  target(?Set, ?Group, ?Mean, ?Worst) is nondet.

target(programs, strict, 1.05, 1.3).
target(programs, lazy, 2.2, 5).
target(programs, 'lazy only', none, 1.7).

%!  report_ratios(+Set, +Options) is det.
%
%   Set is a folder of bench/. Throws if an answer differs from its twin's.

report_ratios(Set, Options) :-
    findall(Program, chosen_program(Set, Options, Program), Programs),
    (   Programs == []
    ->  true
    ;   format("~nbench/~w: CPU time of the whole swipl process, and its ratio to direct Prolog~n", [Set]),
        format("~w~t~16|~t~w~26|~t~w~44|~t~w~62|~n", [program, direct, strict, lazy]),
        maplist(report_program(Options), Programs, Rows),
        append(Rows, Ratios),
        forall(member(Group, [strict, lazy, 'lazy only']), report_group(Set, Group, Ratios))
    ).

%!  chosen_program(+Set, +Options, -Program) is nondet.
%
%   The program's Groups are Mode-Group pairs: a twin that has thunks of its own is no match for the strict twins.

chosen_program(Set, Options, program(Name, Path, Groups)) :-
    atom_concat('bench/', Set, Relative),
    project_file(Relative, Folder),
    exists_directory(Folder),
    setof(File, directory_member(Folder, File, [extensions([hfl])]), Files),
    member(Source, Files),
    file_name_extension(Path, hfl, Source),
    file_base_name(Path, Stem),
    (   atom_concat(Name, '.lazy', Stem)
    ->  Possible = [lazy-'lazy only']
    ;   Name = Stem,
        Possible = [strict-strict, lazy-lazy]
    ),
    option(only(Only), Options),
    (   Only == []
    ->  true
    ;   once(( member(Word, Only), memberchk(Word, [Name, Set]) ))
    ),
    findall(Mode-Group, ( member(Mode-Group, Possible), option(mode(Mode), Options, Mode) ), Groups),
    Groups \== [].

%!  report_program(+Options, +Program, -Ratios) is det.

report_program(Options, program(Name, Path, Groups), Ratios) :-
    option(runs(Runs), Options),
    pairs_keys(Groups, Modes),
    atom_concat(Path, '.pl', Twin),
    with_folder([], Folder,
                (   maplist(build(Folder, Path), Modes, Modules),
                    maplist(main_command, [Twin|Modules], Commands),
                    race(Commands, Folder, Runs, [Direct|Timings])
                )),
    Direct = timing(Seconds, _, _),
    format("~w~t~16|~t~3f s~26|", [Name, Seconds]),
    maplist(report_cell(Name, Direct), Groups, Timings, Ratios),
    nl,
    flush_output.

%!  build(+Folder, +Path, +Mode, -Module) is det.

build(Folder, Path, Mode, Module) :-
    atom_concat(Path, '.hfl', Source),
    atom_concat('--', Mode, Flag),
    atom_concat(Mode, '.pl', Module),
    hfl_executable(Hfl),
    race([[Hfl, build, Flag, Source, '-o', Module]], Folder, 1, _).

%!  main_command(+File, -Command) is det.

main_command(File, [Swipl, '-f', none, '-g', main, '-t', halt, File]) :-
    swipl_executable(Swipl).

%!  report_cell(+Name, +Direct, +Group, +Timing, -Ratio) is det.

report_cell(Name, timing(Direct, _, Expected), Mode-Group, timing(Seconds, _, Output), ratio(Group, Name, Ratio)) :-
    (   Output == Expected
    ->  true
    ;   throw(error(format("~w, ~w, prints ~q but its twin prints ~q", [Name, Mode, Output, Expected]), _))
    ),
    Ratio is Seconds / Direct,
    memberchk(Mode-Column, [strict-44, lazy-62]),
    format("~t~3f s  ~2f~*|", [Seconds, Ratio, Column]).

%!  report_group(+Set, +Group, +Ratios) is det.

report_group(Set, Group, Ratios) :-
    findall(Ratio-Name, member(ratio(Group, Name, Ratio), Ratios), Pairs),
    (   max_member(Worst-Name, Pairs)
    ->  pairs_keys(Pairs, Figures),
        geometric_mean(Figures, Mean),
        (   target(Set, Group, MeanTarget, WorstTarget)
        ->  true
        ;   MeanTarget = none,
            WorstTarget = none
        ),
        mark(Mean, MeanTarget, MeanMark),
        mark(Worst, WorstTarget, WorstMark),
        format("~w:~t~11|geometric mean ~2f~w, worst ~2f for ~w~w~n", [Group, Mean, MeanMark, Worst, Name, WorstMark])
    ;   true
    ).

%!  geometric_mean(+Figures, -Mean) is det.

geometric_mean(Figures, Mean) :-
    foldl([Figure, Before, After]>>(After is Before * Figure), Figures, 1, Product),
    length(Figures, Count),
    Mean is Product ** (1 / Count).
