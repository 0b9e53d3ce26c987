% Environments, through which closures and thunks share very many variables. One is a skew binary stack: a list of
% Size-Tree, each tree full, with its newest item at the root. Pushing takes constant time, and fetching logarithmic.

%!  '#extend'(+Environment, +Item, -Longer) is det.
'#extend'(Environment, Item, Longer) :-
    (   Environment = [Size-Newer, Size-Older|Rest]
    ->  Joined is 2 * Size + 1,
        Longer = [Joined-items(Item, Newer, Older)|Rest]
    ;   Longer = [1-items(Item, none, none)|Environment]
    ).

%!  '#fetch'(+Environment, +Distance, -Item) is det.
%   The newest item is at distance 0.
'#fetch'([Size-Tree|Rest], Distance, Item) :-
    (   Distance < Size
    ->  '#fetch_in'(Tree, Size, Distance, Item)
    ;   Beyond is Distance - Size,
        '#fetch'(Rest, Beyond, Item)
    ).

%!  '#fetch_in'(+Tree, +Size, +Distance, -Item) is det.
'#fetch_in'(items(Root, Newer, Older), Size, Distance, Item) :-
    Half is Size >> 1,
    (   Distance =:= 0
    ->  Item = Root
    ;   Distance =< Half
    ->  Inside is Distance - 1,
        '#fetch_in'(Newer, Half, Inside, Item)
    ;   Inside is Distance - 1 - Half,
        '#fetch_in'(Older, Half, Inside, Item)
    ).
