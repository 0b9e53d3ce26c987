% The generated file as a Prolog module: its name, its exports, its text, and what it leaves alone.
:- use_module('../support').

% Builds Name.hfl, and runs the goal in a new swipl that has loaded Name.pl.
built(Name, Source, Flags, Goal, Result) :-
    maplist(file_name_extension(Name), [hfl, pl], [File, Output]),
    with_folder([File-Source], Folder,
                (   hfl([build, File|Flags], [cwd(Folder)], Built),
                    assertion(Built = result(0, _, _)),
                    swipl(['-g', Goal, '-t', halt, Output], [cwd(Folder)], Result)
                )).

prolog_text(Source, Flags, Text, Warnings) :-
    hfl([build, 'x.hfl', '-o', -|Flags], [files(['x.hfl'-Source])], result(0, Text, Warnings)).

exports(Source, Exports) :-
    built(x, Source, [], 'module_property(hfl_x, exports(E)), msort(E, S), writeq(S)', result(0, Text, "")),
    term_string(Exports, Text).

fixture(Source) :-
    project_file('tests/prolog', Folder),
    file_text(Folder, 'values.hfl', Source).

flags([Mode, Level]) :-
    member(Mode, ['--strict', '--lazy']),
    member(Level, ['-O0', '-O1']).

:- begin_tests(module).

test(any_file_name,
     [forall(member(Name, [lists, user, system, 'my prog-2', 'it\'s é'])), Result == result(0, "[2]\n3", "")]) :-
    built(Name, "f x = x + 1\n▲ map f [1]", [], 'main, f(2, X), last([X], Y), print(Y)', Result).

test(every_definition_is_exported, Exports == [add/3, curried/3, main/0, main/1, say/2, value/1]) :-
    exports("value = 1\nadd a b = a + b + 0\ncurried = add\nsay s = write s\n▲ value", Exports).

test(export_lists, Exports == [a/1, 'b?'/1, renamed/2]) :-
    exports("export a, f as renamed\nexport b?\na = 1\nb? = true\nc = 3\nf x = x", Exports).

test(main_as_a_definition, Result == result(0, "5\n5", "")) :-
    built(x, "main = 5", [], 'main, main(X), print(X)', Result).

test(protected_names) :-
    Source = "length xs = 7\nsort x = x\nappend a b = a + b + 0\natom = 1",
    prolog_text(Source, [], _, Warnings),
    assertion(contains(Warnings, "export length as")),
    assertion(\+ contains(Warnings, "append")),
    built(x, Source, [], '\'length#\'([], A), \'sort#\'(1, B), append(1, 2, C), \'atom#\'(D), print([A, B, C, D])',
          Result),
    assertion(Result == result(0, "[7,1,3,1]", "")).

test(an_export_does_not_replace_what_the_runtime_calls,
     [forall(flags(Flags)), Result == result(0, "([\"a\"], 1, \"ab\")\n", "")]) :-
    Source = "format x = 0\nstring_length x = 0\nstring_concat a b = 0\nnb_getval x = 0\nb_getval x = 0\n\c
              writeln = 0\nsetarg a b = 0\nstring x = 0\nwrite_term x = 0\nsub_string a b c d = 0\nv = \"a\"\n\c
              ▲ (explode v, size v, v ^ \"b\")",
    built(x, Source, Flags, main, Result).

test(a_library_builds_but_does_not_run) :-
    hfl([run, 'x.hfl'], [files(['x.hfl'-"f x = x"])], result(Status, _, Errors)),
    assertion(Status \== 0),
    assertion(contains(Errors, "no goal")),
    assertion(contains(Errors, "-e")).

test(check_has_nothing_to_say, [forall(flags(Flags)), Result == result(0, "", "")]) :-
    fixture(Source),
    built(x, Source, Flags, check, Result).

test(no_flag_changes, [forall(flags(Flags)), Result == result(0, "[]", "")]) :-
    fixture(Source),
    prolog_text(Source, Flags, Text, _),
    Goal = 'use_module(library(ordsets)), G = setof(F-V, current_prolog_flag(F, V)), call(G, Before), \c
            use_module(x), main(_), call(G, After), ord_subtract(Before, After, Changed), print(Changed)',
    swipl(['-g', Goal, '-t', halt], [files(['x.pl'-Text])], Result).

test(loads_whatever_the_flags_of_its_user, Result == result(0, "(\"ab\", 2.0)\n", "")) :-
    prolog_text("f s x = (s ^ \"b\", x / 2.0)\n▲ f \"a\" 4.0", ['-O0'], Text, _),
    User = ":- set_prolog_flag(double_quotes, codes).\n:- op(700, xfx, tup2).\n:- use_module(x).\n",
    swipl(['-g', main, '-t', halt, 'user.pl'], [files(['x.pl'-Text, 'user.pl'-User])], Result).

test(loads_in_the_c_locale, Result == result(0, "(\"é😀\", 2, größe)\n", "")) :-
    prolog_text("type t = größe\n加 甲 = (甲, size 甲, größe)\n▲ 加 \"é😀\"", [], Text, _),
    swipl(['-g', main, '-t', halt, 'x.pl'], [files(['x.pl'-Text]), env(['LC_ALL'='C'])], Result).

test(same_input_same_bytes, [forall(flags(Flags)), First == Second]) :-
    fixture(Source),
    prolog_text(Source, Flags, First, _),
    prolog_text(Source, Flags, Second, _).

test(only_what_is_used) :-
    prolog_text("f xs = reverse xs", ['-O0'], Text, _),
    assertion(contains(Text, "'reverse#'")),
    forall(member(Unused, ["sortBy", "zipWith", "read_line", "#show"]), assertion(\+ contains(Text, Unused))).

test(readable, forall(member(Level, ['-O0', '-O1']))) :-
    prolog_text("\n\ntotal [] = 0\ntotal [price | others] = price + total others", [Level], Text, _),
    forall(member(Part, ["'total#'", "Price", "Others", "total : int* -> int", "x.hfl:3", "%!  total(+"]),
           assertion(contains(Text, Part))).

test(plain_scheme) :-
    prolog_text("add n x = n + x\napply f x = f x\nstep g = g 2\n▲ apply (step add) 1", ['-O0'], Text, _),
    forall(member(Part, ["'add#'(N, X, ", "['add#']", "'append#'(", "'call0#'("]), assertion(contains(Text, Part))).

:- end_tests(module).
