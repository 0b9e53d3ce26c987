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
              writeln = 0\nforall x = 0\nsetarg a b = 0\nstring x = 0\nwrite_term x = 0\nsub_string a b c d = 0\nv = \"a\"\n\c
              ▲ (explode v, size v, v ^ \"b\")",
    built(x, Source, Flags, main, Result).

test(an_export_does_not_replace_a_directive, [forall(flags(Flags)), Result == result(0, "[0,2,0,0]", "")]) :-
    Source = "meta_predicate = 0\nset_module = 0\nis_list = 0\napply f xs = map (\\x -> f x) xs\n\c
              count (xs : int*) = length xs\nfs = [\\x -> x + 1, \\x -> x * 2]",
    built(x, Source, Flags,
          'M = hfl_x, M:meta_predicate(A), M:apply(succ, [1], [B]), M:set_module(C), \c
           count([], D), print([A, B, C, D])',
          Result).

test(what_the_host_defines_does_not_matter, Result == result(0, "([\"a\", \"b\"], \"ab\")\n1", "")) :-
    prolog_text("handler x = x\nf s = (explode s, s ^ \"\")\n▲ f (implode [\"a\", \"b\"])", ['-O0'], Text, _),
    User = ":- op(1150, fx, handler).\n:- op(1150, fx, main).\nbetween(_, _, wrong).\nstring_concat(_, _, wrong).\n\c
            goal_expansion(write(_), true).\n:- use_module(x).\n",
    swipl(['-g', '(main), handler(1, X), print(X)', '-t', halt, 'user.pl'], [files(['x.pl'-Text, 'user.pl'-User])],
          Result).

% Such a module boxes the fewest terms.
test(terms_that_are_only_moved, [forall(member(Mode, ['--strict', '--lazy'])), Result == result(0, "", "")]) :-
    built(x, "same (xs : 'a*) = xs\nturned xs = reverse xs", [Mode],
          'Plain = [f(X), a-b], same(Plain, Same), same_term(Plain, Same), \c
           Odd = [X, f(X), \'#thunk\'(_, halt), \'#term\'(1), g(\'#term\'(1))], turned(Odd, Turned), \c
           reverse(Turned, Back), Back == Odd, var(X)',
          Result).

test(unchecked_arguments_are_not_walked, [forall(member(Mode, ['--strict', '--lazy'])), Result == result(0, "", "")]) :-
    built(x, "starts x xs = hd xs == x", [Mode, '--unchecked'], 'starts(f(a), [f(a)|not_a_list], true)', Result).

test(the_goal_may_be_a_function, [forall(flags(Flags)), Result == result(0, "3", "")]) :-
    built(x, "▲ \\x -> x + 1", Flags, 'main(F), call(F, 2, X), print(X)', Result).

test(main_leaves_the_streams_alone, Result == result(0, "1\n[iso_latin_1,ascii,'> ']", "")) :-
    built(x, "▲ 1", [],
          'set_stream(user_input, encoding(iso_latin_1)), set_stream(user_output, encoding(ascii)), prompt(_, \'> \'), \c
           main, stream_property(user_input, encoding(In)), stream_property(user_output, encoding(Out)), \c
           prompt(P, P), print([In, Out, P])',
          Result).

test(prologs_tools_see_externs) :-
    Source = "export largest, typo\nextern largest : int* -> int = \"max_list\"\nextern typo : int = \"max_lsit\"",
    built(x, Source, [],
          'list_undefined, prolog_autoload:autoload_all, current_predicate(user:max_list/2)', result(0, _, Warnings)),
    assertion(contains(Warnings, "max_lsit/1")).

test(a_failed_match_shows_its_value, forall(member(Mode, ['--strict', '--lazy']))) :-
    built(x, "f none = 0\ng (xs : int*) = f some((xs, \"a\"))", [Mode],
          'catch(g([1, 2, 3, 4, 5, 6], _), E, print_message(warning, E))', result(0, _, Errors)),
    assertion(contains(Errors, "match failure: nothing matches some(([1, 2, 3, 4, 5, ...], \"a\"))")).

test(the_order_of_clauses_does_not_matter) :-
    Clauses = ["f [] (a, b) = a + b + 0", "f [x | _] (a, b) = x * a - b"],
    forall(permutation(Clauses, [First, Second]),
           (   atomics_to_string([First, "\n", Second], Source),
               prolog_text(Source, [], Text, _),
               assertion(contains(Text, "'f#'([], tup2(A, B), ")),
               assertion(contains(Text, "'f#'([X|_], tup2(A, B), "))
           )).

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

test(reads_as_a_programmers) :-
    prolog_text("type e = num(int) + neg(e) + add(e, e) + nothing\ntype box = {width : int, height : int}\n\c
                 simple add(a, num(0)) = a\nsimple neg(a) = add(simple a, simple neg(a))\nsimple e = e\n\c
                 wider b = {b | width = b.width + 1}", [], Text, _),
    forall(member(Part, [" = num(0)\n", "'simple#'(neg(A), add(E, E2)) :-", "'simple#'(nothing, nothing).",
                         "box(Width, Height)"]),
           assertion(contains(Text, Part))),
    once(sub_string(Text, Program, _, _, "'simple#'(")),
    once(sub_string(Text, Export, _, _, "%!  simple(")),
    assertion(Program < Export).

test(plain_scheme) :-
    prolog_text("add n x = n + x\napply f x = f x\nstep g = g 2\n▲ apply (step add) 1", ['-O0'], Text, _),
    forall(member(Part, ["'add#'(N, X, ", "['add#']", "'append#'(", "'call0#'("]), assertion(contains(Text, Part))).

:- end_tests(module).
