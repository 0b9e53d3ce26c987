% The steps themselves, as the rules of the two languages give them.
:- encoding(utf8).
:- use_module(helpers).

program("type 'a tree = leaf + node('a tree * 'a * 'a tree)
type point = {x : int, y : int}
double x = x + x
first a b = a
sign n when n > 0 = 1
sign _ = 0
both [] _ when false = 0
both _ [] = 1
both _ _ = 2
adder n = \\double -> n + double
ones = [1 | ones]
six = 2 * 3
(low, high) = (0, 1 + 1)
map = 0
").

steps(strict, ["double (double (2 * 3))", "double (double 6)", "double (6 + 6)", "double 12", "12 + 12", "24"]).
steps(lazy, ["double (double (2 * 3))", "let x = double (2 * 3) in x + x",
             "let x1 = 2 * 3 in let x = x1 + x1 in x + x", "let x = 6 + 6 in x + x", "12 + 12", "24"]).
steps(lazy, ["first 1 (1 div 0)", "1"]).
steps(strict, ["first 1 (1 div 0)", "first 1 (throw \"division by zero\")", "throw \"division by zero\""]).
steps(strict, ["let a = 1 + 1 in 3", "let a = 2 in 3", "3"]).
steps(lazy, ["let a = 1 + 1 in 3", "3"]).
steps(lazy, ["let (a, b) = (1 + 1, hd []) in a", "1 + 1", "2"]).
steps(strict, ["sign 0", "if 0 > 0 then 1 else 0", "if false then 1 else 0", "0"]).
steps(lazy, ["both [] (tl [1])", "if false then 0 else case ([], tl [1]) of (_, []) : 1 | (_, _) : 2 end",
             "case ([], tl [1]) of (_, []) : 1 | (_, _) : 2 end", "case ([], []) of (_, []) : 1 | (_, _) : 2 end", "1"]).
steps(strict, ["six + six", "2 * 3 + six", "6 + six", "6 + 6", "12"]).
steps(strict, ["high", "case (0, 1 + 1) of (low, high) : high end", "case (0, 2) of (low, high) : high end", "2"]).
steps(strict, ["hd ones", "hd [1 | ones]", "1"]).
steps(strict, ["try 1 + throw \"a\" catch \"b\" : 0 | e : size e end", "size \"a\"", "1"]).
steps(strict, ["try letrec a = 1 div 0 in a catch _ : 0 end", "try let a = 1 div 0 in a catch _ : 0 end",
               "try let a = throw \"division by zero\" in a catch _ : 0 end", "0"]).
steps(strict, ["{y = 1 + 1, x = 0}.y", "{x = 0, y = 2}.y", "2"]).
steps(lazy, ["hd [n * n | n <- [3 ..]]", "hd [n * n | n <- [3 | [4 ..]]]", "hd [3 * 3 | [n * n | n <- [4 ..]]]", "3 * 3",
             "9"]).
steps(strict, ["((+ 1) >> (2 *)) 3", "(2 *) ((+ 1) 3)", "(2 *) (3 + 1)", "(2 *) 4", "2 * 4", "8"]).
steps(lazy, ["false && 1 div 0 == 0", "false"]).
steps(strict, ["Map.size (Map.singleton 1 #a)", "Map.size (Map.fromList [(1, #a)])", "1"]).
% The work must not be done again at each call.
steps(lazy, ["adder (double 1) 2", "let n = double 1 in (\\double -> n + double) 2", "double 1 + 2", "1 + 1 + 2", "2 + 2", "4"]).
% The parameter would capture the function.
steps(strict, ["(\\f -> \\double -> f double) double", "\\double' -> double double'"]).

class("Type BOX
  Selectors
    content :: BOX -> INT
End
Class CELL Typeof BOX
  Constructors
    cell :: INT -> CELL
  Selectors
    content :: CELL -> INT
    content (cell n) = n
  Methods
    add :: CELL -> INT -> CELL
    add (cell n) m = cell (n + m)
End
Class NAMED Inherit CELL
  Constructors
    named :: STRING -> CELL -> NAMED
End
").

% Each expression, with the rule that its step names.
fopl_steps(["c <- CELL.new[1]; c.add[2].content"-"E15", "c <- CELL$cell 1; c.add[2].content"-"E'13",
            "(CELL$cell 1).add[2].content"-"E16", "(CELL$add (CELL$cell 1) 2).content"-"E14",
            "(CELL$cell (1 + 2)).content"-"E16", "CELL$content (CELL$cell (1 + 2))"-"E14", "1 + 2"-"add", "3"-""]).
fopl_steps(["x = 1 div 0; 1, false, 2, true"-"E'8", "1, false, 2, true"-"E'17", "2, true"-"E17", "2"-""]).
fopl_steps(["BOX$content (CELL$cell 1 :: BOX)"-"E5", "BOX$content (CELL$cell 1)"-"class",
            "CELL$content (CELL$cell 1)"-"E14", "1"-""]).
fopl_steps(["NAMED$add (NAMED$named \"a\" (CELL$cell 1)) 2"-"inherited",
            "part <- CELL$add (CELL$cell 1) 2; NAMED$named \"a\" part"-"E14",
            "part <- CELL$cell (1 + 2); NAMED$named \"a\" part"-"E'13", "NAMED$named \"a\" (CELL$cell (1 + 2))"-"add",
            "NAMED$named \"a\" (CELL$cell 3)"-""]).

in_program(Arguments, Goal, ['p.hfl', '-e', Goal|Arguments], [files(['p.hfl'-Source])]) :-
    program(Source).

:- begin_tests(steps).

test(hfl, [forall(steps(Mode, Expected)), Found == Expected]) :-
    Expected = [Goal|_],
    atom_concat(--, Mode, Flag),
    in_program([Flag], Goal, Arguments, Options),
    expressions(Arguments, Options, Found).

test(fopl, forall(fopl_steps(Expected))) :-
    Expected = [Goal-_|_],
    class(Source),
    trace_of(['p.fopl', '-e', Goal], [files(['p.fopl'-Source])], Trace),
    maplist([Expression-Rule, Step]>>( get_dict(expression, Step, Expression),
                                       get_dict(reason, Step, Reason),
                                       contains(Reason, Rule)
                                     ),
            Expected, Trace.steps).

test(mark_reason_and_position, Found == ["sign 0", "clause 1 of `sign`, if its guard holds", "p.hfl", 5, 1]) :-
    in_program([], "(\"é\", sign 0)", Arguments, Options),
    trace_of(Arguments, Options, Trace),
    Trace.steps = [Step|_],
    marked(Step, Marked),
    Found = [Marked, Step.reason, Step.position.file, Step.position.line, Step.position.column].

% What the call needs of its argument is still seen.
test(over, Found == ["double (double (2 * 3))", "double (double 6)", "double 12", "24"]) :-
    in_program(['--lazy', '--over=first,double'], "double (double (2 * 3))", Arguments, Options),
    expressions(Arguments, Options, Found).

test(over_an_action, Found == [Goal, "begin forEach [1, 2] print; print 3 end", "print 3", "unitST ()"]) :-
    Goal = "begin forEach [1, 1 + 1] print; print 3 end",
    expressions(['--over=forEach', '-e', Goal], [], Found).

test(error_inside_a_call_that_is_stepped_over, Found == ["try hd [] catch _ : 0 end", Thrown, "0"]) :-
    Thrown = "try throw \"empty list\" catch _ : 0 end",
    expressions(['--over=hd', '-e', "try hd [] catch _ : 0 end"], [], Found).

% The file has a `map` of its own, so the library's needs another name, and a definition.
test(shadowed_library_function) :-
    in_program(['--lazy'], "sortOn id [1 + 1]", Arguments, Options),
    expressions(Arguments, Options, [_, Second|_]),
    contains(Second, "letrec map' _ [] = [] | map' f [x | xs] = [f x | map' f xs] in").

test(private_constructor, Found == [true, true, false, true]) :-
    Files = ['box.hfl'-"opaque type box = box(int)\nmake n = box(n)\nopen box(n) = n", 'p.hfl'-"import \"box.hfl\""],
    trace_of(['p.hfl', '-e', "open (make (1 + 1))"], [files(Files)], Trace),
    findall(Alone, ( member(Step, Trace.steps), get_dict(stands_alone, Step, Alone) ), Found).

test(variables_and_output, Found == [[]-"", ["v = 1"]-"", ["v = 2"]-"", []-"2\n", []-""]) :-
    trace_of(['-e', "begin v <- newVar 1; writeVar v 2; n <- readVar v; print n end"], [], Trace),
    findall(Variables-Text, ( member(Step, Trace.steps), _{variables: Variables, writes: Text} :< Step ), Found).

:- end_tests(steps).
