% What the planner knows of the world. HFL reads both predicates through `all`.

%!  unit(?Name, ?Size:float, ?Powers:list) is nondet.
%
%   Size is in the base units, to which Powers gives the exponents.

unit(m, 1.0, [m-1]).
unit(km, 1000.0, [m-1]).
unit(mile, 1609.344, [m-1]).
unit(s, 1.0, [s-1]).
unit(min, 60.0, [s-1]).
unit(h, 3600.0, [s-1]).
unit(mph, 0.44704, [m-1, s-(-1)]).
unit(litre, 0.001, [m-3]).
unit(coin, 1.0, [coin-1]).

%!  road(?From, ?To, ?Kilometres:integer) is nondet.

road(From, To, Kilometres) :- link(From, To, Kilometres).
road(From, To, Kilometres) :- link(To, From, Kilometres).

link(harbour, market, 12).
link(harbour, mill, 40).
link(market, mill, 18).
link(market, quarry, 65).
link(mill, quarry, 30).
link(quarry, summit, 15).
link(island, lighthouse, 3).
