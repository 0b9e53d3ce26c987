% Loads one HFL file into this process four times: in both modes, at both levels.
:- module(builds, [load_builds/1, build/2, build/3, in/2, has_threads/0]).
:- use_module(library(filesex)).
:- use_module(library(lists)).
:- use_module('../support').

:- meta_predicate in(+, :).

% Name.hfl stands beside this file. It is copied into the current folder with the files that it may import.
load_builds(Name) :-
    project_file('tests/prolog', Folder),
    copy_directory(Folder, '.'),
    file_name_extension(Name, hfl, Original),
    forall(variant(Name, Mode, Level, Stem), load_build(Original, Mode, Level, Stem)).

load_build(Original, Mode, Level, Stem) :-
    file_name_extension(Stem, hfl, Source),
    copy_file(Original, Source),
    atom_concat(--, Mode, ModeFlag),
    atom_concat(-, Level, LevelFlag),
    hfl([build, ModeFlag, LevelFlag, Source], [cwd('.')], Result),
    assertion(Result = result(0, _, _)),
    use_module(Stem, []).

variant(Name, Mode, Level, Stem) :-
    member(Mode, [strict, lazy]),
    member(Level, ['O0', 'O1']),
    atomic_list_concat([Name, Mode, Level], '_', Stem).

build(Name, Module) :-
    build(Name, _, Module).

build(Name, Mode, Module) :-
    variant(Name, Mode, _, Stem),
    atom_concat(hfl_, Stem, Module).

% Calls an export as if the caller had imported it.
in(Module, Caller:Goal) :-
    @(Module:Goal, Caller).

% SWI-Prolog for WebAssembly has none, nor timers.
has_threads :-
    current_prolog_flag(threads, true).
