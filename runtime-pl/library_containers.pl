% The blocks that arrays are made of, and how the library's containers are printed.

%!  '#block'(+List, -Block) is det.
%   Its first argument is no element, since much of Prolog refuses a compound term that has no arguments.
'#block'(List, Block) :-
    '#evaluated_elements'(List, Elements),
    Block =.. ['#block', []|Elements].

%!  '#evaluated_elements'(+List, -Elements) is det.
'#evaluated_elements'([], []).
'#evaluated_elements'([Head|Tail], [Element|Elements]) :-
    '#value'(Head, Element),
    '#value'(Tail, Rest),
    '#evaluated_elements'(Rest, Elements).

%!  '#block_get'(+Index, +Block, +Where, -Element) is det.
'#block_get'(Index, Block, Where, Element) :-
    Place is Index + 2,
    (   Index >= 0,
        arg(Place, Block, Found)
    ->  Element = Found
    ;   '#raise'("index out of range", Where, Element)
    ).

%!  '#container'(+Value, -Label, -List) is semidet.
%   A container is printed as Label and then List, unless that is `none`.
'#container'('Map.tip', "Map.fromList ", []).
'#container'('Map.node'(Weight, Key, Value, Left, Right), "Map.fromList ", Pairs) :-
    '#map_entries'('Map.node'(Weight, Key, Value, Left, Right), pairs, Pairs, []).
'#container'('Set.set'(Map), "Set.fromList ", Keys) :-
    '#map_entries'(Map, keys, Keys, []).
'#container'('Array.array'(_, Field), "Array.fromList ", Elements) :-
    '#value'(Field, Block),
    Block =.. [_, _|Boxes],
    '#unboxed'(Boxes, Elements).
'#container'('Cells.cells'(_), "<cells>", none).

%!  '#map_entries'(+Field, +Wanted, -Entries, +Rest) is det.
%   Wanted is `keys` or `pairs`.
'#map_entries'(Field, Wanted, Entries, Rest) :-
    '#value'(Field, Map),
    (   Map = 'Map.node'(_, Key, Value, Left, Right)
    ->  (   Wanted == keys
        ->  Entry = Key
        ;   Entry = tup2(Key, Value)
        ),
        '#map_entries'(Left, Wanted, Entries, [Entry|Later]),
        '#map_entries'(Right, Wanted, Later, Rest)
    ;   Entries = Rest
    ).

%!  '#unboxed'(+Boxes, -Elements) is det.
'#unboxed'([], []).
'#unboxed'([Box|Boxes], [Element|Elements]) :-
    arg(1, Box, Element),
    '#unboxed'(Boxes, Elements).
