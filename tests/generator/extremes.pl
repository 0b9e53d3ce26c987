% Templates for definitions that are long, wide or deep enough to meet the limits that the passes set themselves.
% templates.pl gives their form.
:- module(extremes, [extreme/1, extreme/4]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).

extreme(Kind) :-
    member(Kind, [chain, doubling, parameters, lets, nesting, pipeline, cycle, instances, fields, crowd]).

%!  extreme(+Kind, -Names, -Text, -Holes) is det.

extreme(chain, [f0:(int -> int)], Text, [int/[x:int]]) :-
    random_member(Link, ["@f# @x = @f$ (@x + #)\n", "@f# @x = if @x > # then @f$ (@x - 1) else @x * 2 + @f$ #\n"]),
    text([each(0, 29, Link), "@f30 @x = ~w"], Text).
extreme(doubling, [f0:((int -> int) -> int -> int)], Text, [bool/[x:int]]) :-
    random_member(Link, ["@f# @g @x = if @x > # then @f$ (\\@y -> @g (@y + #)) @x else @f$ (\\@y -> @g @y - #) @x\n",
                         "@f# @g @x = @f$ (\\@y -> @g (@y + #)) (@x - 1) + (if @x == 9 then @f$ @g 0 else 0)\n"]),
    text([each(0, 13, Link), "@f14 @g @x = if ~w then @g @x else sum (map @g (range 1 (@x mod 3)))"], Text).
extreme(parameters, [g:(small -> int -> int)], Text, [(int -> int), int/[x:int]]) :-
    random_member(Count, [9, 33, 66]),
    Before is Count - 1,
    text(["@f @k", each(1, Count, " @p#"), " @n = if @n <= 0 then @k 0", each(1, Count, " + @p#"), " else @f @k",
          each(1, Before, " @p$"), " (@p1 + 1) (@n - 1)\n@g @n @x = @f ~w ~w", each(2, Count, " (@x div #)"), " @n"],
         Text).
extreme(lets, [f:(small -> int -> int)], Text, [int/[x0:int]]) :-
    random_member(Count, [14, 90, 320]),
    random_member(Step, [" let @x$ = @x# + # in", " let @x$ = gcd @x# # in", " let @x$ = @x# * @x0 mod 7 in"]),
    text(["@f @n @x0 = let @l = range 1 @n in", each(0, Count, Step), " if @n <= 0 then ~w else @x", Count,
          " + length @l + @f (@n - 1) (@x1 + sum (map abs [@x0]))"], Text).
extreme(nesting, [f:(int -> int -> list(int))], Text, [int/[x:int], list(int)/[y:int]]) :-
    text(["@f @x @z = let @y = ~w in", each(1, 40, " if @x + @z == # then [#, @z] else"), " [@y | ~w]"], Text).
extreme(pipeline, [f:(small -> int)], Text, [(int -> int)]) :-
    random_member(Stage, [" |> map (\\@x -> @x + #)", " |> filter (\\@x -> @x != #)", " |> map @g |> take 9"]),
    text(["@f @n = let @g = ~w in range 1 @n", each(1, 18, Stage), " |> sum"], Text).
extreme(cycle, [f0:(small -> int -> int -> int)], Text, [int/[a:int]]) :-
    random_member(Link, ["@f# @n @a @b = if @n <= 0 then @a + @b else @f$ (@n - 1) @b (@a + #)\n",
                         "@f$ @n @a @b = if @n <= 0 then @a + @b else @f# (@n - 1) @b (@a + #)\n"]),
    (   string_concat("@f#", _, Link)
    ->  Last = "@f20 @n @a @b = if @n <= 0 then ~w else @f0 (@n - 1) @a @b"
    ;   Last = "@f0 @n @a @b = if @n <= 0 then ~w else @f20 (@n - 1) @a @b"
    ),
    text([each(0, 19, Link), Last], Text).
extreme(instances, [g:(int -> list(bool))], Text, [real, string]) :-
    text(["@c", each(1, 10, " @p#"), " = true", each(1, 10, " && @p# <= @p#"), "\n\c
           @d @a @b @e = @a <= @a && @b >= @b && @e == @e\n\c
           @g @i = let @r = ~w and @s = ~w in [@c @i @r @s @i @r @s @i @r @s [@i]",
          ", @d @i @i @r, @d @i @r @i, @d @r @i @i, @d @s @i @i, @d @i @s @i, @d @i @i @s, @d @r @r @s, @d @r @s @r",
          ", @d @s @r @r, @d @s @s @s]"], Text).
extreme(fields, [g:(small -> int)], Text, [int/[n:int]]) :-
    random_member(Count, [7, 8, 34]),
    text(["@f @n (@p as (@a0", each(1, Count, ", @a#"), ")) = if @n <= 0 then (@a0", each(1, Count, ", @a# + 1"),
          ") else @f (@n - 1) (", each(1, Count, "@a#, "), "@a0)\n@g @n = case @f @n (~w", each(1, Count, ", #"),
          ") of (@a0", each(1, Count, ", @a#"), ") : @a0", each(1, Count, " - @a#"), " end"], Text).
extreme(crowd, [f:(int -> int)], Text, [int/[a0:int], int/[a0:int, a9:int, b7:int]]) :-
    text(["@f @z = let @a0 = @z in let @a1 = ~w in",
          each(1, 80, " case some(@a# + 1) of none : 0 | some(@a$) : let @b# = @a$ div 2 in"), " ~w",
          each(1, 80, " + @a# - @b#"), each(1, 80, " end")], Text).

% each(From, To, Text) repeats the text, with each number in turn for # and the next for $.
text(Pieces, Text) :-
    maplist(piece_text, Pieces, Texts),
    atomic_list_concat(Texts, Text).

piece_text(each(From, To, Pattern), Text) :-
    !,
    findall(Numbered,
            ( between(From, To, This), Next is This + 1, foldl(replace, ['#'-This, '$'-Next], Pattern, Numbered) ),
            Each),
    atomic_list_concat(Each, Text).
piece_text(Text, Text).

replace(Mark-Number, Text, Replaced) :-
    atomic_list_concat(Pieces, Mark, Text),
    atomic_list_concat(Pieces, Number, Replaced).
