% What `hfl check` and `hfl dump --after=parse` print, and how large the code of a match is.
:- use_module('../support').
:- use_module(programs).

typed("f x = x", "f : 'a -> 'a").
typed("f g x y = g (x, y)", "f : ('a * 'b -> 'c) -> 'a -> 'b -> 'c").
typed("x = ([[1]], some([1.0]), [some(\"a\")], ((), [not]))",
      "x : int** * (real*) option * string option* * (unit * (bool -> bool)*)").
typed("f a b c = (a + a, b < b, c == c)", "f : 'a -> 'b -> 'c -> 'a * bool * bool where 'a : num, 'b : ord, 'c : eq").
typed("f a = a == a && a < a", "f : 'a -> bool where 'a : ord").
typed("f : 'x -> 'x* -> bool\nf x xs = member x xs", "f : 'a -> 'a* -> bool where 'a : eq").
typed("f v = begin x <- readVar v; unitST [x] end", "f : ('s, 'a) var -> ('s, 'a*) st").
typed("type row = int list\nf (r : row) = print r", "f : int* -> unit io").
typed("b = a\n(a, c) = (1, [])\nextern d : int -> int = \"succ\"", "b : int\na : int\nc : 'a*\nd : int -> int").
typed("type 'a r = {v : 'a, n : int}\nset x r = {r | v = x}\nget = (.v)", "set : 'a -> 'b r -> 'a r\nget : 'a r -> 'a").
typed("f k = Map.insert k #a Map.empty", "f : 'a -> ('a, atom) Map.t where 'a : ord").

grouped("1 + 2 * -3 - f x", "▲ (1 + (2 * (-3))) - (f x)").
grouped("a |> f || b && c == d ++ e ^ g", "▲ a |> (f || (b && (c == (d ++ (e ^ g)))))").
grouped("f g(x) (h y) `k` (+)", "▲ k (f g(x) (h y)) (+)").
grouped("f : 'a* * int list -> ('a, 'b) t* -> unit", "f : (('a*) * (int list)) -> (((('a, 'b) t)*) -> unit)").
grouped("(+ 1) >> (2 *) >> (`f` x) |> (.a.b)", "▲ ((+ 1) >> ((2 *) >> (`f` x))) |> ((.a) >> (.b))").
grouped("[x+1|x<-[1,3..n],odd x,let y=[0..]]", "▲ [x + 1 | x <- [1, 3 .. n], odd x, let y = [0 ..]]").
grouped("f {r|a=1+2}.a {b} 'c' #d #\"e f\" M.g(1).h", "▲ f {r | a = 1 + 2}.a {b = b} \"c\" #d #\"e f\" M.g(1).h").
grouped("opaque type 'a r={a:'a*,b:M.t} and s=c(int) as \"+\"",
        "opaque type 'a r = {a : 'a*, b : M.t} and s = c(int) as \"+\"").
grouped("import \"a\" as A\nextern type 'a t\nextern f:t* = all \"f(-)\"\nexport all f as g,test h,all",
        "import \"a\" as A\nextern type 'a t\nextern f : t* = all \"f(-)\"\nexport all f as g, test h, all").

% Each clause tests two columns of its own, which as a decision tree doubles with every clause.
crossed_match(Count, Text) :-
    findall(Piece,
            (   between(1, Count, Row),
                member(Piece, ["f", (2 * (Row - 1))*" _", " true true", (2 * (Count - Row))*" _", each(Row, Row, " = #\n")])
            ),
            Clauses),
    append(Clauses, ["f", (2 * Count)*" _", " = 0\n▲ f", (Count - 1)*" true false", " true true"], Pieces),
    program_text(Pieces, Text).

wide_binding_size(Count, Length) :-
    Names = each(1, Count, ", x#"),
    program_text(["f e = let (x0", Names, ") = e in [x0", Names, "]"], Program),
    printed([build, '--lazy', '-o', -, -], Program, Prolog),
    string_length(Prolog, Length).

printed(Arguments, Program, Output) :-
    hfl(Arguments, [input(Program)], result(0, Printed, "")),
    string_concat(Output, "\n", Printed).

:- begin_tests(check).

test(types, [forall(typed(Program, Expected)), Types == Expected]) :-
    printed([check, -], Program, Types).

test(grouping, [forall(grouped(Program, Expected)), Syntax == Expected]) :-
    printed([dump, '--after=parse', -], Program, Syntax).

test(dumped_syntax_means_the_same, [forall(member(Name, [closures, mergesort, state, tree])), Again == Types]) :-
    project_file('bench/programs', Folder),
    file_name_extension(Name, hfl, File),
    file_text(Folder, File, Program),
    printed([check, -], Program, Types),
    printed([dump, '--after=parse', -], Program, Dumped),
    printed([check, -], Dumped, Again).

test(crossed_match_is_right, [forall(member(Mode, ['--strict', '--lazy'])), Value == "30"]) :-
    crossed_match(30, Program),
    printed([run, Mode, -], Program, Value).

test(crossed_match_does_not_explode, true(Length < 200000)) :-
    crossed_match(30, Program),
    printed([build, '-O0', '-o', -, -], Program, Prolog),
    string_length(Prolog, Length).

test(wide_lazy_binding_is_linear, true(Large < 11 * Small)) :-
    maplist(wide_binding_size, [90, 900], [Small, Large]).

:- end_tests(check).
