% Templates for everyday notation, and for what comes from other files. templates.pl gives their form.
%
% Notation is twofold: the reference gets it spelled out with plain functions, so a wrong expansion shows too.
:- module(additions, [addition/4, shelf/1]).

%!  addition(?Feature, ?Type, -Text, -Holes) is nondet.

addition(notation, Type, twofold(Tested, Reference, Order), Holes) :-
    notation(Type, Tested, Reference, Order, Holes).
addition(records, bool, twofold("(~w ~w ~w)", Reference, [1, 2, 3]), [Type, one_of([<, <=, >]), Type]) :-
    ranking(Type, Clauses),
    atomic_list_concat(['(letrec ', Clauses, ' in @rank ~w ~w @rank ~w)'], Reference).
addition(modules, Type, Text, Holes) :-
    qualified(Type, Text, Holes).

notation(list(T), "[~w | @x <- ~w]", "(map (\\@x -> ~w) ~w)", [1, 2], [T/[x:A], list(A)]).
notation(list(T), "[~w | @x <- ~w, ~w]", "(concatMap (\\@x -> if ~w then [~w] else []) ~w)", [3, 1, 2],
         [T/[x:A], list(A), bool/[x:A]]).
notation(list(T), "[~w | some(@x) <- ~w, let @y = ~w, (@a, @b) <- ~w, ~w]",
         "(concatMap (\\@o -> case @o of none : [] | some(@x) : let @y = ~w in \c
          concatMap (\\(@a, @b) -> if ~w then [~w] else []) ~w end) ~w)", [3, 5, 1, 4, 2],
         [T/[a:C, y:B, x:A], list(option(A)), B/[x:A], list(pair(C, D))/[y:B], bool/[b:D, x:A]]).
notation(list(T), "[~w | @i <- [1 .. ~w], @j <- [@i .. 3], ~w]",
         "(concatMap (\\@i -> concatMap (\\@j -> if ~w then [~w] else []) (range @i 3)) (range 1 ~w))", [3, 1, 2],
         [T/[i:int, j:int], small, bool/[i:int, j:int]]).
notation(list(int), "[~w .. ~w]", "(range ~w ~w)", [1, 2], [small, small]).
notation(list(int), "(let @a = ~w in [@a, @a + 2 .. ~w])",
         "(let @a = ~w in filter (\\@i -> even (@i - @a)) (range @a ~w))", [1, 2], [small, small]).
notation(list(int), "(let @a = ~w in [@a, @a - 1 .. ~w])", "(let @a = ~w in reverse (range ~w @a))", [1, 2],
         [small, small]).
notation((int -> int), "(+ ~w)", "(flip (+) ~w)", [1], [int]).
notation((int -> int), "(~w ~w)", "((~w) ~w)", [2, 1], [int, one_of([+, -])]).
notation((int -> int), "(mod ~w)", "(\\@i -> @i mod ~w)", [1], [one_of([2, 7])]).
notation((int -> bool), "(~w ~w)", "(flip (~w) ~w)", [1, 2], [one_of([<, ==, >=]), int]).
notation((list(T) -> list(T)), "(++ ~w)", "(flip (++) ~w)", [1], [list(T)]).
notation((T -> T), "(`const` ~w)", "(flip const ~w)", [1], [_]).
notation((A -> C), "(~w >> ~w)", "(\\@x -> ~w (~w @x))", [2, 1], [(A -> B), (B -> C)]).
notation(T, "(~w |> ~w >> ~w)", "(~w |> \\@x -> ~w (~w @x))", [1, 3, 2], [A, (A -> B), (B -> T)]).
notation(T, "case ~w of 'a' : ~w | '1' : ~w | _ : ~w end", "case ~w of \"a\" : ~w | \"1\" : ~w | _ : ~w end",
         [1, 2, 3, 4], [string, T, T, T]).
notation(string, "('é' ^ ~w)", "(\"é\" ^ ~w)", [1], [string]).

% A function to a type that has the order which the data should have.
ranking(colour, '@rank red = 0 | @rank green = 1 | @rank blue = 2').
ranking(option(string), '@rank none = [] | @rank some(@x) = [@x]').
ranking(entry(bool), '@rank {item = @i, count = @c} = (@c, @i)').
ranking(tree(int), '@rank leaf = [0] | @rank node(@l, @x, @r) = [1 | @rank @l ++ [@x | @rank @r]]').

qualified(list(T), "(Shelf.toList (Shelf.push ~w (foldr Shelf.push Shelf.empty ~w)))", [T, list(T)]).
qualified(T, "case Shelf.top (foldr Shelf.push Shelf.empty ~w) of Shelf.bare : ~w | Shelf.found(@x) : ~w end",
          [list(A), T, T/[x:A]]).
qualified(option(T), "(Map.lookup ~w (Map.fromList ~w))", [int, list(pair(int, T))]).
qualified(list(T), "(Map.values (foldl (\\@m @x -> Map.insertWith ~w ~w @x @m) Map.empty ~w))",
          [(T -> T -> T), string/[x:T], list(T)]).
qualified(list(int), "(Set.toList (Set.~w (Set.fromList ~w) (Set.fromList ~w)))",
          [one_of([union, difference]), list(int), list(int)]).
qualified(list(string), "(filter Text.~w (explode ~w))", [one_of(['digit?', 'letter?']), string]).
qualified(T, "(Array.get ~w (Array.make 5 ~w))", [small, (int -> T)]).
qualified(list(T), "(Array.toList (Array.map ~w (Array.fromList ~w)))", [(A -> T), list(A)]).
qualified(list(T), "(performIO begin @c <- Cells.new 5 ~w; @x <- Cells.read 1 @c; Cells.write ~w ~w @c; \c
                    Cells.toList @c end)", [T, small, T/[x:T]]).
qualified(action(R, list(T)), "(mapST ~w ~w)", [(A -> action(R, T)), list(A)]).

%!  shelf(-Text) is det.
%
%   The file shelf.hfl, which programs import as Shelf.

shelf("export empty, push, top, toList
opaque type 'a stack = stack(int, 'a*)
type 'a answer = bare + found('a)
empty = stack(0, [])
push x stack(depth, xs) = stack(depth + 1, [x | xs])
top stack(depth, xs) = if depth == 0 then bare else found(hd xs)
toList stack(_, xs) = xs
").
