% Lazy mode: a map's keys and sides may be inside thunks, so stdlib/map.hfl does all of a search.

%!  '#descend'(+Key, +Map, -Subtree) is det.
'#descend'(_, Map, Map).
