% The checker, against faults planted in a copy of the translator: each must be reported, where the copy would otherwise
% give a wrong answer. The first two are mended faults with their fixes taken out.
:- use_module('../tests/support').
:- use_module(library(filesex)).
:- use_module(library(lists)).

%   fault(File, Right, Wrong, Mode, Program, Complaint)
fault('optimize/results.c', "= cycles_of_tail_calls(optimizer->program)", "= optimizer->components", '--strict',
      "ok [] = true\nok [x | xs] = pick xs \"a\" \"b\" != \"\" && ok xs\npick [] a b = a\n\c
       pick [x | xs] a b = if ok xs then b else pick xs b a\n?- pick [1, 2] \"left\" \"right\"",
      "nothing shows that the result has the type").
fault('sequentialize/operands.c', "is_comparison(op) && expr->primitive.shape == SHAPE_INT", "is_comparison(op)", '--strict',
      "same = (==)\nf n = if n > 0 then same (n + 1) (2 * n - 1) else f (n + 1)\n?- f (size \"ab\")",
      "work stands where Prolog will not evaluate it").
fault('optimize/results.c', "level_of(thunks, member)", "false", '--lazy',
      "f p n = if n <= 0 then unitST p else if n == 5 then unitST true else f p (n - 1)\n\c
       g n = if n > 9 then g (n - 1) else n > 1\n?- begin a <- f (g (size \"ab\")) 2; b <- f (g 1) 5; print (a, b) end",
      "a result that is taken apart may be a thunk").
fault('optimize/evaluated.c', "!may_be_thunk(thunks, expr->operand)", "true", '--lazy', "?- let xs = range 1 3 in length xs + sum xs",
      " a thunk in").
fault('optimize/base_cases.c', "add_used(&used, function->params, &uses);", "", '--strict',
      "f n = if n < 2 then n else f (n - 1) - f (n - 2)\n?- f (size \"abcd\")", "outside its scope").
fault('optimize/optimize.c', ".on_definition = remove_fences,", "", '--lazy', "?- seq (size \"a\") (size \"b\" + 1) * 2",
      "a node does not belong to this form").
fault('optimize/ahead.c', "loop->version->is_attempt = true;", "", '--lazy', "?- let xs = map abs (range 1 3) in (xs, xs)",
      "a node does not belong to this form").

copy_sources(Folder) :-
    project_file('.', Root),
    run_program(path(sh), ['-c', 'cd "$0" && git ls-files -z | xargs -0 cp --parents -t "$1"', Root, Folder], [], result(0, _, _)).

build(Folder) :-
    run_program(path(make), ['-s', '-j2', '-C', Folder, 'CFLAGS=-O0 -w', 'build/hfl'], [timeout(600)], result(0, _, _)).

verdict(Folder, Mode, Program, Status-Errors) :-
    directory_file_path(Folder, 'build/hfl', Hfl),
    run_program(Hfl, [run, '--verify', Mode, 'p.hfl'], [files(['p.hfl'-Program])], result(Status, _, Errors)).

is_caught(Folder, fault(File, Right, Wrong, Mode, Program, Complaint)) :-
    hfl([run, '--verify', Mode, 'p.hfl'], [files(['p.hfl'-Program])], result(0, _, _)),
    file_text(Folder, File, Sound),
    atomic_list_concat([Before, After], Right, Sound),
    atomics_to_string([Before, Wrong, After], Broken),
    save_file(Folder, File, Broken),
    call_cleanup(( build(Folder), verdict(Folder, Mode, Program, Status-Errors) ), save_file(Folder, File, Sound)),
    Status == 4,
    contains(Errors, Complaint).

:- begin_tests(checker).

test(planted_faults, Missed == []) :-
    with_folder([], Folder,
                (   copy_sources(Folder),
                    findall(Wrong-Complaint,
                            (   fault(File, Right, Wrong, Mode, Program, Complaint),
                                \+ is_caught(Folder, fault(File, Right, Wrong, Mode, Program, Complaint))
                            ),
                            Missed)
                )).

:- end_tests(checker).
