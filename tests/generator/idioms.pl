% Templates for the ways of writing that the optimiser's passes look for, and for near misses. templates.pl gives their
% form. A parameter of type `small` is an integer that is small enough to count to.
:- module(idioms, [idiom/3, idiomatic_definition/3]).
:- use_module(library(lists)).
:- use_module(code).

%!  idiom(?Type, -Text, -Holes) is nondet.

% Arithmetic as the operand of an operator that is a value.
idiom(bool, "(let @o = ~w in @o (~w + 1) (2 * ~w))", [one_of(['(==)', '(!=)', '(<)', '(>=)']), int, int]).
% Constants at the edges of what can be folded.
idiom(int, "(~w ~w ~w)",
      [one_of([7, '(-7)', '(-9223372036854775808)']), one_of([div, mod, *]), one_of(['(-1)', 2, '(-2)'])]).
% Strings of unknown length.
idiom(int, "(let @s = show ~w and @t = ~w in let @c = @s < @t ^ @s and @o = ord @s + 1 in ~w)",
      [_, string, int/[c:bool, o:int]]).
idiom(string, "(foldl (^) ~w (map ~w ~w))", [string, (A -> string), list(A)]).
% Characters, which may meet other strings and be seen whole or inside data.
idiom(string, "(implode (map (\\@c -> if @c ~w ~w then ~w else @c) (explode (~w ^ \"az\"))))",
      [one_of([==, <, >=]), one_of(['"a"', '"m"', '""', '"ab"']), one_of(['"-"', '(chr (ord @c + 1))', '(@c ^ @c)']),
       string]).
idiom(T, "(let @l = ~w (explode (~w ^ \"b1\")) in case @l of [@c | @r] : ~w | [] : ~w end)",
      [one_of([reverse, sort, 'filter (\\@d -> @d > "9")', '(++) ["x"]']), string, T/[c:string, r:list(string)], T]).
idiom(int, "(foldl (\\@n (@c, @i) -> case @c of \"a\" : @i | \"1\" : ~w | _ : @n + ord @c end) 0 \c
            (zip (explode (\"a1\" ^ ~w)) (range 1 9)))", [int/[c:string, n:int], string]).
% A match of a match.
idiom(T, "case (if ~w then some(~w) else ~w) of none : ~w | some(@x) : ~w end",
      [bool, A, one_of([none, '(id none)']), T, T/[x:A]]).
idiom(T, "(let @p = ~w in case @p of (@a, @b) : (let @q = (@a, @b) in ~w) end)",
      [pair(A, B), T/[q:pair(A, B), a:A, b:B]]).
% A delayed tuple that is taken apart in several places.
idiom(list(T), "(let @p = ~w in [case @p of (@a, @b) : ~w end, case @p of (@a, @b) : seq @b ~w end, fst @p])",
      [pair(T, A), T/[a:T, b:A], T/[a:T, b:A]]).
idiom(T, "(let (@a, @b, @c) = (if ~w then (~w, 1, ~w) else throw \"triple\") in ~w)",
      [bool, A, T, T/[a:A, b:int, c:T]]).
% Actions whose results are not evaluated.
idiom(T, "(let @r = performIO (unitST ~w) in ~w)", [A, T/[r:A]]).
idiom(T, "(performIO begin @v <- newVar ~w; @x <- readVar @v; writeVar @v ~w; ~w end)",
      [T, T/[x:T], one_of(['readVar @v', 'unitST @x'])]).
idiom(action(R, T), "begin @x <- unitST ~w; @y <- ~w; unitST ~w end", [A, action(R, B), T/[x:A, y:B]]).
% Lists that are named before they are joined, and a list that is chosen before it is consumed.
idiom(list(T), "(let @a = ~w in let @b = ~w in let @c = ~w in ~w)",
      [list(T), list(T), list(T),
       one_of(['@a ++ @b ++ @c', '(@a ++ @c) ++ @b', '@c ++ @a ++ @c', '@b ++ reverse @a'])]).
idiom(int, "(~w (if ~w then ~w else map ~w ~w))", [one_of([sum, length]), bool, list(int), (A -> int), list(A)]).
% A left fold over lists that are joined.
idiom(T, "(foldl ~w ~w (concatMap ~w ~w))", [(T -> A -> T), T, (B -> list(A)), list(B)]).
idiom(int, "(letrec @f [] @k @a = @a | @f [@x | @l] @k @a = seq @a (if ~w then ~w else @f @l @k (@a + @x)) \c
            in @f (concatMap ~w ~w) 1 0)",
      [bool/[x:int], one_of(['throw "fold"', '@f @l (@k + 1) @k', '@f [] @k @a', '@a']), (A -> list(int)), list(A)]).
% A tuple that is built in one branch and only passed on in another.
idiom(pair(A, B), "(let @p = ~w in case (if ~w then @p else (~w, ~w)) of (@b, @a) : (@a, @b) end)",
      [pair(B, A), bool, B, A]).
% A list that is used in each branch, and one that is made before a step that may fail.
idiom(int, "(let @l = map ~w ~w in if ~w then sum @l else length @l)", [(A -> int), list(A), bool]).
idiom(int, "(let @l = filter ~w ~w in let @d = ~w in @d + length @l)", [(A -> bool), list(A), int]).
% Lists about as long as a loop runs ahead, of which only a part is used.
idiom(list(T), "(let @l = map ~w (range 1 ~w) in take 2 (drop ~w @l) ++ take 1 @l)",
      [(int -> T), one_of([9, 10, 11, 24]), one_of([0, 8, 9, 20])]).
idiom(int, "(let (@a, @b) = ~w (\\@x -> @x < ~w || ~w) (range 1 24) in ~w)",
      [one_of([span, partition]), one_of([3, 9, 10, 22]), bool/[x:int],
       one_of(['length @a', 'sum (take 1 @b)', 'sum @b - sum @a', 'sum (take 2 @a) + length @b'])]).
idiom(int, "(let @l = scanl (\\@a @x -> ~w mod 97) 1 (range 1 20) in nth (zipWith (\\@a @x -> ~w) @l (tl @l)) ~w)",
      [int/[a:int, x:int], int/[a:int, x:int], one_of([0, 17])]).
% A thunk that several branches use, and a few cells that are joined to a list.
idiom(list(T), "(let @r = reverse ~w in if ~w then [~w | @r] else if ~w then @r else [])", [list(T), bool, T, bool]).
idiom(list(T), "(concatMap (\\@x -> if ~w then [~w, ~w] else ~w) ~w)",
      [bool/[x:A], T/[x:A], T, list(T), list(A)]).

%!  idiomatic_definition(-Names, -Text, -Holes) is nondet.

% Sums and products that wait for a recursive call.
idiomatic_definition([f:(list(A) -> int)], "@f [] = ~w\n@f [@x | @xs] = let @e = ~w in ~w",
                     [int, int/[x:A], one_of(Steps)]) :-
    Steps = ['@e + @f @xs', '@f @xs + @e + 1', '@e mod 4 * @f @xs', '2 * (@f @xs + @e)', '@f @xs - @e',
             'if @e > 1 then @f @xs else 1 + @f @xs', 'if @e > 3 then throw "big" else @f @xs + 6 div @e',
             'if @e > 2 then length @xs else 1 + @f @xs', 'let @r = @f @xs in @r + @r + @e',
             'if @e > 2 then try 6 div (@e - 3) catch _ : caught "" |> size end else @e + @f @xs'].
idiomatic_definition([f:(list(int) -> int)], "@f [] = ~w\n@f [@x | @xs] = if @x > 2 then ~w else ~w + @f @xs",
                     [one_of([0, 5]), one_of(['@f @xs', 'throw "over"', '@x']), one_of([1, '@x'])]).
idiomatic_definition([f:(small -> int)], "@f @n = if ~w then ~w else ~w",
                     [one_of(['@n < 2', '@n <= 0', '1 > @n']), one_of(['1', '@n', '@n + 1']), one_of(Steps)]) :-
    Steps = ['@f (@n - 1) + @f (@n - 2) + 1', '@f (@n - 1) * @f (@n - 2)', 'max (@f (@n - 1)) (@f (@n - 3))',
             '@n + @f (@n - 1) - @f (@n - 2)', '@f (@n div 2) + @f (@n - 1)'].
idiomatic_definition([f:(tree(A) -> B -> B)],
                     "@f leaf @z = @z\n@f node(@l, @x, @r) @z = let @a = @f @l @z in let @b = @f @r ~w in ~w",
                     [B/[a:B, x:A], B/[b:B, a:B, x:A]]).
% Appending the result of a recursive call.
idiomatic_definition([f:(tree(A) -> list(A))], "@f leaf = ~w\n@f node(@l, @x, @r) = let @t = ~w in ~w",
                     [list(A), bool/[x:A], one_of(Steps)]) :-
    Steps = ['@f @l ++ [@x | @f @r]', '(@f @l ++ [@x]) ++ @f @r', '[@x | @f @l ++ @f @r]',
             '(if @t then @f @l else [@x]) ++ @f @r', '[@x | @f @r] ++ @f @l',
             '(if @t then throw "stop" else @f @l) ++ @f @r', 'reverse (@f @l) ++ @f @r ++ [@x]'].
idiomatic_definition([f:(small -> list(A) -> list(A))],
                     "@f @n @l = if @n <= 0 then ~w else let @x = ~w in ~w",
                     [one_of(['[]', '@l']), A/[n:int], one_of(Steps)]) :-
    Steps = ['@l ++ @f (@n - 1) [@x]', '@f (@n - 1) @l ++ [@x | @f (@n - 2) (@l ++ @l)]',
             'let @r = @f (@n - 1) @l in if even @n then [@x | @r] else @r'].
% Producers and consumers of lists.
idiomatic_definition([f:(small -> small -> list(A))],
                     "@f @i @top = if ~w then ~w else if ~w then @f (@i + 1) @top else [~w | @f (@i + ~w) @top]",
                     [one_of(['@i > @top', '@top <= @i']), list(A), bool/[i:int], A/[i:int], one_of([1, 2])]).
idiomatic_definition([f:(small -> A -> list(A))], "@f @n @s = if @n <= 0 then [] else [@s | @f (@n - 1) ~w]",
                     [A/[s:A, n:int]]).
idiomatic_definition([f:(B -> list(A) -> B)], "@f @z [] = @z\n@f @z [@x | @xs] = if ~w then @f ~w @xs else ~w",
                     [bool/[x:A], B/[z:B, x:A], one_of(['@z', '@f @z @xs', '@f (@f @z @xs) @xs'])]).
idiomatic_definition([f:(list(A) -> list(A) -> list(A))],
                     "@f [] @ys = @ys\n@f [@x | @xs] @ys = if ~w then [@x | @f @xs @ys] else ~w",
                     [bool/[x:A], one_of(['@f @xs @ys', '@ys', '[@x, @x | @f @xs @ys]', 'drop 1 (@f @xs @ys)'])]).
% A list that is matched and then passed on whole.
idiomatic_definition([f:(list(A) -> list(A) -> list(A))],
                     "@f [] @r = @r\n@f @l [] = @l\n\c
                      @f (@l as [@x | @xs]) (@r as [@y | @ys]) = if ~w then [@y | @f @l @ys] else [@x | @f @xs @r]",
                     [bool/[x:A, y:A]]).
% An interpreter: one function chooses among many forms, and others call it back.
idiomatic_definition([g:(small -> int)],
                     "type @t = @a + @b(int) + @c(@t) + @d(@t, @t) + @e(@t*) + @h(int, @t)\n\c
                      @f @a = 0\n@f @b(@i) = ~w\n@f @c(@x) = @m @x @x\n@f @d(@x, @y) = @m @x @y\n\c
                      @f @e(@l) = @s @l\n@f @h(@i, @x) = @m @b(@i) @x\n\c
                      @m @x @y = @f @x - @f @y + @f @a\n@s [] = 1\n@s [@x | @l] = @m @x @a + @s @l\n\c
                      @g @n = @f (foldr (\\@i @x -> if even @i then @d(@b(@i), @x) else ~w) @a (range 1 @n))",
                     [int/[i:int], one_of(['@c(@x)', '@e([@x, @a])', '@h(@i, @x)'])]).
% Tuples as results and as parameters.
idiomatic_definition([f:(list(A) -> pair(list(A), B))],
                     "@f [] = ([], ~w)\n@f [@x | @xs] = let (@a, @b) = @f @xs in \c
                      if ~w then ([@x | @a], @b) else (@a, ~w)",
                     [B, bool/[x:A], B/[b:B, x:A]]).
idiomatic_definition([f:(small -> pair(A, B) -> pair(A, B))],
                     "@f @n (@p as (@a, @b)) = if @n <= 0 then ~w else @f (@n - 1) (~w, ~w)",
                     [one_of(['@p', '(@a, @b)']), A/[a:A, b:B], B/[a:A, b:B]]).
% A cycle of functions whose results differ in type, where one only hands on a variable.
idiomatic_definition([f:(list(A) -> B -> B -> B), g:(list(A) -> Form)],
                     Text, [Form, B, B, bool/[r:B, x:A], bool/[s:Form, x:A]]) :-
    ( Form = bool, Last = '~w && @s' ; Form = bool, Last = 'if ~w then true else @g @xs'
    ; Form = pair(int, bool), Last = '(size (show ~w), snd @s)'
    ),
    atomic_list_concat(["@g [] = ~w\n@g [@x | @xs] = let @r = @f @xs ~w ~w in let @s = @g @xs in ", Last, "\n\c
                         @f [] @a @b = @a\n@f [@x | @xs] @a @b = let @s = @g @xs in if ~w then @b else @f @xs @b @a"],
                       Text).
idiomatic_definition([f:(list(int) -> A -> A -> A), g:(list(int) -> Form)], Text, [Form, Form, Form]) :-
    member(Form-Test, [bool-'@g @xs', pair(int, bool)-'snd (@g @xs)']),
    atomic_list_concat(["@f : int* -> 'a -> 'a -> 'a\n@f [] @a @b = @a\n@f [@x | @xs] @a @b = if ", Test, " then @b \c
                         else @f @xs @b @a\n@g [] = ~w\n@g [@x | @xs] = @f @xs ~w ~w"], Text).
% An action that gives either what it has made or what it was given, which may be unevaluated.
idiomatic_definition([f:(Form -> small -> action(world, Form))],
                     "@f @p @n = if @n <= 0 then unitST @p else if @n == 3 then unitST ~w else @f @p (@n - 1)",
                     [one_of(Made)]) :-
    enabled(output),
    member(Form-Made, [bool-[true, '(@n > 1)'], pair(int, int)-['(1, @n)']]).
% Functions in a wrapper, as in parser combinators.
idiomatic_definition([p:(A -> box((int -> A))), r:(box((int -> A)) -> small -> list(A)),
                      m:((A -> A) -> box((int -> A)) -> box((int -> A)))],
                     "@p @x = box(\\@i -> ~w)\n@m @f box(@g) = box(\\@i -> @f (@g (@i + 1)))\n\c
                      @r (@w as box(@g)) @n = if @n <= 0 then [] else [@g @n | @r ~w (@n - 1)]",
                     [A/[x:A, i:int], one_of(['@w', '@w', '(@m id @w)'])]).
% State passed by hand, so that functions get more arguments than they have parameters.
idiomatic_definition([f:(list(A) -> B -> pair(int, B))],
                     "@unit @x = \\@s -> (@x, @s)\n@bind @m @k = \\@s -> case @m @s of (@x, @t) : @k @x @t end\n\c
                      @f [] = @unit 0\n\c
                      @f [@x | @xs] = @bind (\\@s -> (~w, ~w)) (\\@a -> @bind (@f @xs) (\\@b -> @unit ~w))",
                     [int/[x:A, s:B], B/[x:A, s:B], int/[a:int, b:int]]).
% Continuations, which are new at each call.
idiomatic_definition([f:(list(A) -> (B -> C) -> C)], "@f [] @k = @k ~w\n@f [@x | @xs] @k = @f @xs (\\@r -> @k ~w)",
                     [B, B/[r:B, x:A]]).
% Recursion at another type, which only a signature allows.
idiomatic_definition([f:(small -> int -> int -> bool), f:(small -> real -> real -> bool)],
                     "@f : int -> 'a -> 'a -> bool\n@f @n @x @y = if @n <= 0 then @x ~w @y else ~w",
                     [one_of([<, ==]), one_of(['@f (@n - 1) [@x] [@y]', '@f (@n - 1) (show @y) "1"', '@f 0 @n 2'])]).
