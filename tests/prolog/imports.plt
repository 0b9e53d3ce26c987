% `import` and `export`, between HFL files and to Prolog files.
:- use_module('../support').

runs(Files, Output) :-
    forall(member(Mode, ['--strict', '--lazy']),
           (   hfl([run, Mode, 'main.hfl'], [files(Files)], Result),
               assertion(Result == result(0, Output, ""))
           )).

% The first line of the complaint has all the parts.
stops(Files, Status, Parts) :-
    hfl([run, 'main.hfl'], [files(Files)], result(Ended, _, Errors)),
    assertion(Ended == Status),
    split_string(Errors, "\n", "", [Title|_]),
    forall(member(Part, Parts), assertion(contains(Title, Part))).

shapes('shapes.hfl'-"export area, side as unitSide\ntype shape = square(int)\nside = 1\nhidden = 2\n\c
                     area square(n) = n * n * hidden div 2\n▲ throw \"the goal of an import\"").

:- begin_tests(imports).

test(types_and_exports) :-
    shapes(Shapes),
    runs([Shapes, 'main.hfl'-"import \"shapes.hfl\"\nhidden = 7\n▲ (area (square(3) : shape), unitSide, hidden)"],
         "(9, 1, 7)\n").

test(what_is_not_exported_is_not_seen) :-
    shapes(Shapes),
    stops([Shapes, 'main.hfl'-"import \"shapes.hfl\"\n▲ hidden"], 1, ["main.hfl:2:", "hidden"]).

test(paths_are_relative_and_a_file_is_one_file) :-
    runs([ 'main.hfl'-"import \"lib/a.hfl\"\nimport \"lib/../lib/t.hfl\"\nimport \"lib/t.hfl\"\n▲ made == token",
           'lib/a.hfl'-"import \"t.hfl\"\nmade = token",
           'lib/t.hfl'-"type t = token"
         ],
         "true\n").

test(own_names_shadow_imports_and_imports_the_prelude) :-
    runs(['main.hfl'-"import \"a.hfl\"\nf = 2\n▲ (f, g, sum)", 'a.hfl'-"f = 1\ng = f\nsum = 3"], "(2, 1, 3)\n").

test(a_name_brought_twice_is_an_error_only_when_used) :-
    Libraries = ['a.hfl'-"f = 1\ng = 2", 'b.hfl'-"f = 3"],
    runs(['main.hfl'-"import \"a.hfl\"\nimport \"b.hfl\"\n▲ g"|Libraries], "2\n"),
    stops(['main.hfl'-"import \"a.hfl\"\nimport \"b.hfl\"\n▲ f"|Libraries], 1, ["main.hfl:3:", "`f`"]).

test(cycle) :-
    stops(['main.hfl'-"import \"a.hfl\"\n▲ 1", 'a.hfl'-"x = 1\nimport \"main.hfl\""], 1, ["a.hfl:2:", "cycle"]).

test(missing_file, forall(member(Name, ["absent.hfl", "absent.pl"]))) :-
    format(string(Source), "x = 1\nimport \"~w\"\n▲ x", [Name]),
    stops(['main.hfl'-Source], 1, ["main.hfl:2:", Name]).

test(errors_are_placed_in_the_imported_file) :-
    Main = 'main.hfl'-"import \"lib/a.hfl\"\n▲ f 0",
    stops([Main, 'lib/a.hfl'-"\n\nf x = x + true"], 1, ["lib/a.hfl:3:"]),
    stops([Main, 'lib/a.hfl'-"\n\nf x = 1 div x"], 3, ["lib/a.hfl:3:", "division by zero"]).

test(exporting_what_is_not_there) :-
    stops(['main.hfl'-"x = 1\nexport y\n▲ x"], 1, ["main.hfl:2:"]).

test(prolog_file_of_an_imported_file) :-
    runs([ 'main.hfl'-"import \"lib/a.hfl\"\n▲ f 1",
           'lib/a.hfl'-"import \"it's.pl\"\nextern g : int -> int = \"helpers:tenfold\"\nf x = g x",
           'lib/it\'s.pl'-":- module(helpers, []).\ntenfold(X, Y) :- Y is 10 * X.\n"
         ],
         "10\n").

test(a_broken_prolog_file_is_not_a_success) :-
    hfl([run, 'main.hfl'], [files(['main.hfl'-"import \"h.pl\"\n▲ 1", 'h.pl'-"oops(.\n"])], result(Status, _, Errors)),
    assertion(Status \== 0),
    assertion(contains(Errors, "h.pl")).

test(the_output_moves_with_its_prolog_files, Result == result(0, "7\n", "")) :-
    save_file('.', 'old/src/main.hfl', "import \"h.pl\"\nextern n : int = \"seven\"\n▲ n"),
    save_file('.', 'old/src/h.pl', "seven(7).\n"),
    make_directory('old/out'),
    hfl([build, 'old/src/main.hfl', '-o', 'old/out/main.pl'], [cwd('.')], result(0, _, _)),
    rename_file(old, new),
    swipl(['-g', main, '-t', halt, 'new/out/main.pl'], [cwd('.')], Result).

:- end_tests(imports).
