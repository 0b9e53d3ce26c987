% The programs of examples/ give the right answers in both modes, and the larger ones serve Prolog too.
:- use_module('../runtime-pl/hfl').
:- use_module(support).

prints(imperative, "", ["[6, 120, 2432902008176640000]"]).
prints(monadic, "",
       [ "(\"3628800\", [])", "(\"10\", [\"4\", \"7\", \"9\", \"10\"])", "(\"7\", [\"1\"])", "(\"81\", [])",
         "(\"uncaught 7\", [\"1\"])", "(\"not a number\", [])"
       ]).
prints(store, "", ["by value: 1", "by reference: 11", "commit: 2", "abort: 1"]).
prints(frequencies, "The cat, the café;\n\nand THE café.\n", ["3 the", "2 café", "1 and", "1 cat"]).
prints(huffman, "",
       [ "\"a\" 1 bits", "\"b\" 2 bits", "\"c\" 3 bits", "\"d\" 4 bits", "\"e\" 4 bits",
         "56 bits in all, against an entropy of 56", "31 characters in 8 bytes", "aaaaaaaaaaaaaaaabbbbbbbbccccdde"
       ]).
prints(json, "",
       [ "{", "  \"name\": \"café 😀\",", "  \"sizes\": [", "    1,", "    -25.0,", "    0.125", "  ],",
         "  \"tags\": [],", "  \"open\": {", "    \"a\\tb\": null", "  }", "}",
         "{\"name\":\"café 😀\",\"sizes\":[1,-25.0,0.125],\"tags\":[],\"open\":{\"a\\tb\":null}}",
         "expected \",\" or \"]\" at character 7"
       ]).

mode(strict).
mode(lazy).

example(Name, Path) :-
    format(atom(Relative), "examples/~w.hfl", [Name]),
    project_file(Relative, Path).

output(Name, Mode, Input, Output) :-
    example(Name, Path),
    atom_concat(--, Mode, Flag),
    hfl([run, Flag, Path], [input(Input)], result(Status, Output, Errors)),
    assertion(Status-Errors == 0-"").

load(Name, Mode, Module) :-
    example(Name, Path),
    use_hfl(Path, [mode(Mode), imports([])]),
    atom_concat(hfl_, Name, Module).

% Digits is a filled grid, row by row, that keeps the rules and the puzzle's own digits.
solves(Digits, Puzzle) :-
    string_chars(Puzzle, Cells),
    maplist([Cell, Digit]>>( Cell == '.' -> true ; atom_number(Cell, Digit) ), Cells, Digits),
    forall(( between(0, 8, N), member(Unit, [I // 9, I mod 9, I // 27 * 3 + I mod 9 // 3]) ),
           setof(D, I^( nth0(I, Digits, D), Unit =:= N ), [1, 2, 3, 4, 5, 6, 7, 8, 9])).

:- begin_tests(examples).

test(prints, [forall(( prints(Name, Input, Expected), mode(Mode) )), Lines == Expected]) :-
    output(Name, Mode, Input, Output),
    string_lines(Output, Lines).

test(sudoku, forall(mode(Mode))) :-
    output(sudoku, Mode, "", Output),
    findall(Digit, ( sub_atom(Output, _, 1, _, Char), atom_number(Char, Digit) ), Digits),
    load(sudoku, Mode, M),
    M:puzzle(Puzzle),
    solves(Digits, Puzzle),
    M:solutions(2, Puzzle, [Rows]),
    append(Rows, Digits),
    format(string(Clash), "11~*c", [79, 0'.]),
    M:solve(Clash, none).

test(json_from_prolog, forall(mode(Mode))) :-
    load(json, Mode, M),
    M:parse('{"a": [1, 2.5, true], "b": "\\n"}', Value),
    assertion(Value == object([tup2("a", array([integer(1), real(2.5), boolean(true)])), tup2("b", text("\n"))])),
    M:compact(array([null, text('\x1\"')]), "[null,\"\\u0001\\\"\"]"),
    forall(member(Bad, ["", "[1,]", "01", "1.", "\"a", "{1: 2}", "\"\\ud800\"", "nul"]),
           catch(( M:parse(Bad, _), fail ), error(hfl_error(Message), _), contains(Message, "expected"))).

test(huffman_from_prolog, forall(mode(Mode))) :-
    load(huffman, Mode, M),
    forall(member(Text, ["a", "aaaaaaaa", "naïve 😀 text"]), ( M:compress(Text, Packed), M:expand(Packed, Text) )),
    M:build([7, 7, 7, 8, 9], Tree),
    M:encode(Tree, [7, 8], [A, B, C]),
    M:decode(Tree, [B, C, A], [8, 7]).

:- end_tests(examples).
