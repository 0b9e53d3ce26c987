% With many variables live at once, the Prolog still grows in step with the source.
:- use_module('../support').
:- use_module(library(apply)).
:- use_module(library(lists)).

%!  program(?Shape, -Pieces) is nondet.
%
%   The goal of each is the sum of the numbers from 1 to N. A piece is a text, each(Text) for N copies of it, or
%   last(Text) for the last copy alone. In a copy `#` is its number, and `@` the one before.

program(block,
        ["next v = begin n <- readVar v; writeVar v (n + 1); readVar v end\nmain = begin\n  v <- newVar 0;\n",
         each("  x# <- next v;\n"), "  print (sum [0", each(", x#"), "])\nend\n"]).
program(lambdas,
        ["with n k = if n < 0 then with (-n) k else k n\n▲ ", each("with # (\\x# ->\n"),
         "0", each(" + x#"), each(")")]).
program(functions,
        ["go n =\n  let f0 x = x in\n", each("  let a# = n * # in\n"),
         each("  let f# x = if x < 0 then f@ (f@ x) else f@ (x + a#) in\n"), "  0", last(" + f# 0"),
         "\n▲ go (size \"a\")"]).
program(cycle,
        ["go n = letrec f0 x = x\n", each("  and a# = if n < 0 then final 0 else #\n  and f# x = f@ (x + a#)\n"),
         last("  and final x = f# x\n"), "  in final 0\n▲ go (size \"a\")"]).
program(thunks,
        ["go n =\n", each("  let a# = n * # in\n"), "  sum (", each("append [a#] (\n  "), "[]", each(")"),
         ")\n▲ go (size \"a\")"]).
program(branches,
        ["go n =\n", each("  let a# = n * # in\n"), each("  if a# < 0 then a# + 1 else\n"), "  sum [0", each(", a#"),
         "]\n▲ go (size \"a\")"]).

%!  source(+Pieces, +Count, -Text) is det.

source(Pieces, Count, Text) :-
    with_output_to(string(Text), forall(member(Piece, Pieces), write_piece(Piece, Count))).

%!  write_piece(+Piece, +Count) is det.

write_piece(each(Text), Count) :-
    !,
    forall(between(1, Count, Number), write_piece(last(Text), Number)).
write_piece(last(Text), Number) :-
    !,
    Before is Number - 1,
    string_chars(Text, Chars),
    forall(member(Char, Chars), ( memberchk(Char-Written, ['#'-Number, '@'-Before, Char-Char]), write(Written) )).
write_piece(Text, _) :-
    write(Text).

%!  module_size(+Pieces, +Count, +Flags, -Size) is det.

module_size(Pieces, Count, Flags, Size) :-
    source(Pieces, Count, Text),
    append([[build], Flags, ['-', '-o', '-']], Arguments),
    hfl(Arguments, [input(Text)], result(0, Module, "")),
    string_length(Module, Size).

%!  variant(-Shape, -Pieces, -Flags) is multi.

variant(Shape, Pieces, [Mode, Level]) :-
    program(Shape, Pieces),
    member(Mode, ['--strict', '--lazy']),
    member(Level, ['-O0', '-O1']).

:- begin_tests(sizes).

test(ten_times_the_source_gives_about_ten_times_the_prolog, [forall(variant(_, Pieces, Flags)), true(Ratio < 12)]) :-
    module_size(Pieces, 90, Flags, Small),
    module_size(Pieces, 900, Flags, Large),
    Ratio is Large / Small.

test(shared_variables_keep_their_values, [forall(variant(_, Pieces, Flags)), Result == result(0, "20100\n", "")]) :-
    source(Pieces, 200, Text),
    append([[run], Flags, ['-']], Arguments),
    hfl(Arguments, [input(Text)], Result).

test(only_a_crowded_definition_has_environments, Found == [20-false, 200-true]) :-
    program(block, Pieces),
    findall(Count-Has,
            (   member(Count, [20, 200]),
                source(Pieces, Count, Text),
                hfl([dump, '--after=environments', '-'], [input(Text)], result(0, Dump, "")),
                (   contains(Dump, "fetch")
                ->  Has = true
                ;   Has = false
                )
            ),
            Found).

:- end_tests(sizes).
