% Templates for what an optimiser must not do early, twice or in another order. templates.pl gives their form.
:- module(hazards, [hazard/4, ordered_goal/2]).
:- use_module(preamble).

%!  hazard(?Feature, ?Type, -Text, -Holes) is nondet.

hazard(endless, T, "(if ~w then seq (~w ~w) ~w else ~w)", [bool, one_of(Loops), int, T, T]) :-
    findall(Loop, endless_function(Loop), Loops).
hazard(endless, T, "(let @e = ~w ~w in ~w)", [one_of(Loops), int, T/[e:int]]) :-
    findall(Loop, endless_function(Loop), Loops).
hazard(endless, T, "(let @e = [~w ~w | ~w] in let @d = ~w div ~w in ~w)",
       [one_of(Loops), int, list(int), int, int, T/[d:int, e:list(int)]]) :-
    findall(Loop, endless_function(Loop), Loops).
hazard(catching, T, twofold("try (if ~w then ~w else ~w) catch @m : ~w end",
                           "try (if ~w then ~w else ~w) catch @m : seq (caught @m) ~w end", [1, 2, 3, 4]),
       [bool, one_of(['throw "caught"', 'hd []', 'seq (1 div 0) (throw "late")']), T, T]).
% Work that is total, and far from cheap.
hazard(costly, T, "(let @w = work ~w in ~w)", [int, T/[w:int]]).
hazard(costly, list(T), "(let @w = work ~w in map (\\@i -> ~w) (range 1 4))", [int, T/[w:int, i:int]]).
hazard(costly, T, "(let @f = (\\@a -> let @w = work @a in \\@b -> @b + @w) ~w in seq (@f (@f (@f 0))) ~w)",
       [int, T/[f:(int -> int)]]).
hazard(costly, list(T), "(let @ws = map work (range 1 ~w) in map (\\@i -> seq (sum @ws) ~w) (take ~w (stream 1)))",
       [small, T/[i:int], one_of([0, 1, 3])]).
% In strict mode, a check that fails before such work is begun.
hazard(costly, int, "(letrec @c [] = [] | @c [@x | @xs] = if @x == 3 then throw \"three\" else [@x | @c @xs] \c
                     in ~w (@c ~w))",
       [one_of(['foldl (\\@a @x -> @a + work @x) 0', '(\\@l -> sum (map work @l))',
                '(letrec @s @i @r = if @i <= 0 then @r else @s (@i - 1) @r in \\@l -> length (@s 3000 @l))']),
        list(int)]).
% Numbers of thousands of digits, where one step of arithmetic is much work. None of them gets out.
hazard(large, int, "(let @h = pow 2 100000 + ~w in seq @h (~w (orbit 150 (\\@x -> ~w) @h)))",
       [int, one_of(Counters), one_of(Steps)]) :-
    counters(Counters),
    growing_steps(Steps).
hazard(large, int, "(let @h = pow 2 100000 + ~w in \c
                    letrec @f @i @x = if @i <= 0 then [] else [@x | @f (@i - 1) (~w)] in seq @h (~w (@f 150 @h)))",
       [int, one_of(Steps), one_of(Counters)]) :-
    counters(Counters),
    growing_steps(Steps).
hazard(large, int, "(let @h = pow 2 100000 + ~w in seq @h (~w (map (\\@x -> ~w) (replicate 150 @h))))",
       [int, one_of(Counters), one_of(Steps)]) :-
    counters(Counters),
    growing_steps(Steps).
hazard(large, int, "(letrec @p [] = 1 | @p [@x | @xs] = ~w in @p (replicate 100 (pow 3 4000 + ~w) ++ [0]))",
       [one_of(['@x * @p @xs', '@p @xs * @x']), int]).

counters([length, 'compose length reverse', 'foldr (\\_ @k -> @k + 1) 0', '(\\@l -> length @l - length (tl @l))']).

growing_steps(['@x + @x', '@x * 3', '@x - 1', '- @x', '@x + @h', '@x div 3', 'if @x > 0 then @x + 1 else 0']).

%!  ordered_goal(-Text, -Holes) is nondet.
%
%   The body of a goal of `n`, in which `seq` puts a check before what may fail or not end. If the check raises "first",
%   that must be the goal's error in lazy mode too.

ordered_goal(Text, [one_of(Checks), one_of(Hazards), one_of(Uses), int/[v:int]]) :-
    checks(Checks),
    later_hazards(Hazards),
    Uses = ['@v + @v +', '@v *', 'seq @v', 'if @v > 0 then @v else', 'max @v', 'const @v'],
    ordered_text(Text).

ordered_text("letrec @c @k = ~w in let @k = n in let @v = ~w in seq (@c @k) (~w ~w)").
ordered_text("letrec @c @k = ~w in let @k = n in let @v = ~w in let @g = @c @k in seq @g (~w ~w)").
ordered_text("letrec @c @k = ~w in let @k = n in let @v = ~w in \c
              letrec @f @i @g @v = if @i > 0 then @f (@i - 1) @g @v else seq @g (~w ~w) in @f n (@c @k) @v").
ordered_text("letrec @c @k = ~w in let @k = n in let @v = ~w in \c
              letrec @f @i @v = seq (@c @i) (if @i >= n then ~w ~w else @f (@i + 1) (@v + 1)) in @f 0 @v").
ordered_text("letrec @c @k = ~w in let @k = n in let @v = ~w in foldr seq (~w ~w) [@c 0, @c @k]").

checks([ 'if @k > 2 then throw "first" else ()',
         'if @k <= 0 then true else if @k == 3 then throw "first" else @c (@k - 1)',
         'sum (map (\\@j -> if @j == 2 then throw "first" else @j) (range 0 @k))',
         'case @k of 0 : none | 1 : some(@k) | _ : throw "first" end'
       ]).

later_hazards(['10 div (@k - 3)', 'hd (range @k 2)', 'if @k > 0 then throw "second" else 1',
               'if @k > 0 then climb @k else 1', 'sum (map (\\@j -> if @j > 2 then descend @j else 0) [@k])']).
