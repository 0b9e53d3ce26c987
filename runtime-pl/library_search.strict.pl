% Strict mode: a map holds no thunks, so the search in C that library(assoc) uses can go down it.

%!  '#descend'(+Key, +Map, -Subtree) is det.
%   Skips as much of the search for Key as it can; stdlib/map.hfl does the rest. The C compares by the standard order of
%   terms, which is HFL's for these keys. Its third argument says that a node's key and sides are fields 2, 4 and 5.
%   A map that Prolog filled may have keys of several types, and among those a pair can have another place.
'#descend'(Key, Map, Subtree) :-
    (   compound(Map),
        (   Key = tup2(First, Second)
        ->  '#pairs_in_standard_order',
            '#is_number_or_string'(First),
            '#is_number_or_string'(Second)
        ;   '#is_number_or_string'(Key)
        )
    ->  '$btree_find_node'(Key, Map, 0x020405, Subtree, _)
    ;   Subtree = Map
    ).

%!  '#is_number_or_string'(+Value) is semidet.
'#is_number_or_string'(Value) :-
    (   number(Value)
    ->  true
    ;   string(Value)
    ).
