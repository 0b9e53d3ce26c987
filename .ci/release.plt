% Modules that the first release built load beside new ones, and its exports take and give the same terms.
% That release is built from this repository's history.
:- use_module('../tests/support').

first_release('629fd35').

:- project_file('.', Project),
   first_release(Commit),
   Script = 'mkdir old && git -C "$0" archive "$1" | tar -x -C old && make -s -j2 -C old CFLAGS=-O0',
   run_program(path(sh), ['-c', Script, Project, Commit], [cwd('.'), timeout(600)], result(0, _, _)).

% Builds the release's own sample with one translator, and loads it under a name of its own.
load(Translator, Mode, Name, Module) :-
    atomic_list_concat([Name, Mode], '_', Stem),
    atom_concat(hfl_, Stem, Module),
    file_name_extension(Stem, hfl, Source),
    copy_file('old/tests/prolog/values.hfl', Source),
    atom_concat(--, Mode, Flag),
    run_program(Translator, [build, Flag, Source], [cwd('.')], result(0, _, _)),
    use_module(Stem, []).

:- dynamic built/2.
:- absolute_file_name('old/build/hfl', Old),
   hfl_executable(New),
   forall(( member(Age-Translator, [old-Old, new-New]), member(Mode, [strict, lazy]) ),
          ( load(Translator, Mode, Age, Module), assertz(built(Age, Module)) )).

old_and_new(First, Second) :-
    built(Age, First),
    built(Other, Second),
    Age \== Other.

:- begin_tests(release).

test(its_tests_of_exports_pass_with_the_new_translator, Status == 0) :-
    hfl_executable(Hfl),
    absolute_file_name('old/tests/run', Runner),
    run_program(Runner, ['tests/prolog/values.plt', 'tests/prolog/calls.plt', 'tests/prolog/externs.plt'],
                [cwd(old), env(['HFL'=Hfl])], result(Status, _, _)).

test(functions_and_errors_pass_between_them, [forall(old_and_new(A, B)), Results == [41, 6, -1, 42]]) :-
    A:twice(B:adder(2), 1, Twice),
    B:steps(5, [Add|_]),
    A:runSteps([Add], 1, Sum),
    A:guarded(B:divide(1), Caught),
    A:answer(Kept),
    Results = [Twice, Sum, Caught, Kept].

:- end_tests(release).
