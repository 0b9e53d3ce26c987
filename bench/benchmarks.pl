% Finds the benchmarks by their files, and builds them. README.md says which files make one.
:- module(benchmarks,
          [ benchmark_set/1,            % -Set
            benchmark/3,                % +Set, +Options, -Benchmark
            build_benchmark/5,          % +Benchmark, +Flags, +Folder, -Module, -Command
            twin_command/2,             % +Benchmark, -Command
            same_answer/3               % +What, +Expected, +Output
          ]).
:- use_module(library(apply)).
:- use_module(library(filesex)).
:- use_module(library(lists)).
:- use_module(library(option)).
:- use_module(library(readutil)).
:- use_module('../tests/support').
:- use_module(measure).

%!  benchmark_set(-Set) is nondet.
%
%   A set is a folder of bench/. The two that most programs are in come first.

benchmark_set(Set) :-
    project_file(bench, Bench),
    directory_files(Bench, Entries),
    msort(Entries, Sorted),
    subtract(Sorted, ['.', '..', programs, larger], Others),
    member(Set, [programs, larger|Others]),
    directory_file_path(Bench, Set, Folder),
    exists_directory(Folder).

%!  benchmark(+Set, +Options, -Benchmark) is nondet.
%
%   One that the options only(Words) and mode(Mode) choose. Benchmark is a dict: `name`; `modes`, those to run;
%   `only_mode`, or `none` if it has both; the paths `source`, `twin` and `drivers`; and `flags` and `targets`.

benchmark(Set, Options, benchmark{name: Name, modes: Modes, only_mode: OnlyMode, source: Source, twin: Twin,
                                  drivers: Drivers, flags: Flags, targets: Targets}) :-
    atom_concat('bench/', Set, Relative),
    project_file(Relative, Folder),
    setof(File, directory_member(Folder, File, [extensions([pl])]), Twins),
    member(Twin, Twins),
    file_name_extension(Path, pl, Twin),
    file_base_name(Path, Stem),
    name_and_mode(Stem, Name, OnlyMode),
    OnlyMode \== driver,
    is_chosen(Options, [Name, Set]),
    findall(Mode,
            ( member(Mode, [strict, lazy]), memberchk(OnlyMode, [none, Mode]), option(mode(Mode), Options, Mode) ),
            Modes),
    Modes \== [],
    existing(Path, ['.hfl', '.fopl'], Sources),
    (   Sources = [Source]
    ->  true
    ;   throw(error(format("~w needs one .hfl or .fopl file of the same name", [Twin]), _))
    ),
    existing(Path, ['.driver.pl'], Drivers),
    setting(Twin, "flags", Flags),
    setting(Twin, "targets", Words),
    targets(Words, Targets).

%!  name_and_mode(+Stem, -Name, -Mode) is det.

name_and_mode(Stem, Name, Mode) :-
    (   file_name_extension(Name, Mode, Stem),
        memberchk(Mode, [strict, lazy, driver])
    ->  true
    ;   Name = Stem,
        Mode = none
    ).

%!  is_chosen(+Options, +Names) is semidet.

is_chosen(Options, Names) :-
    option(only(Only), Options),
    (   Only == []
    ->  true
    ;   intersection(Only, Names, [_|_])
    ).

%!  existing(+Path, +Endings, -Files) is det.

existing(Path, Endings, Files) :-
    maplist(atom_concat(Path), Endings, Possible),
    include(exists_file, Possible, Files).

%!  setting(+Twin, +Name, -Words) is det.
%
%   The words after `% Name:` on a line of the twin.

setting(Twin, Name, Words) :-
    read_file_to_string(Twin, Text, [encoding(utf8)]),
    split_string(Text, "\n", "", Lines),
    atomics_to_string(["% ", Name, ": "], Opening),
    (   member(Line, Lines),
        string_concat(Opening, Rest, Line)
    ->  atomic_list_concat(Words, ' ', Rest)
    ;   Words = []
    ).

%!  targets(+Words, -Pairs) is det.

targets([], []).
targets([Mode, Text|Words], [Mode-Target|Pairs]) :-
    atom_number(Text, Target),
    targets(Words, Pairs).

%!  build_benchmark(+Benchmark, +Flags, +Folder, -Module, -Command) is det.
%
%   Builds it in a new folder inside Folder, so that the module's name does not depend on the flags. Module is the
%   text of the module, and Command runs it.

build_benchmark(Benchmark, Flags, Folder, Module, Command) :-
    atomic_list_concat([Benchmark.name|Flags], Name),
    directory_file_path(Folder, Name, Own),
    make_directory(Own),
    directory_file_path(Own, 'translated.pl', File),
    hfl_executable(Hfl),
    append([[Hfl, build], Flags, Benchmark.flags, [Benchmark.source, '-o', File]], Build),
    race([Build], Folder, 1, _),
    file_text(Own, 'translated.pl', Module),
    main_command([File|Benchmark.drivers], Command).

%!  twin_command(+Benchmark, -Command) is det.

twin_command(Benchmark, Command) :-
    main_command([Benchmark.twin], Command).

%!  main_command(+Files, -Command) is det.

main_command(Files, [Swipl, '-f', none, '-g', main, '-t', halt|Files]) :-
    swipl_executable(Swipl).

%!  same_answer(+What, +Expected, +Output) is det.
%
%   Throws unless the two texts are the same.

same_answer(What, Expected, Output) :-
    (   Output == Expected
    ->  true
    ;   throw(error(format("~w prints ~q, and not ~q", [What, Output, Expected]), _))
    ).
