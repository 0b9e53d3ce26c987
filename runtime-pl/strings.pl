% Strings. They are SWI-Prolog's, and always fully evaluated.

%!  '#explode'(+String, -Characters) is det.
%   ASCII characters come from a table, which is twice as fast as making each string.
'#explode'(String, Characters) :-
    (   nb_current('hfl characters', Table)
    ->  true
    ;   findall(Text, ( between(1, 127, Code), string_codes(Text, [Code]) ), Texts),
        Table =.. [characters|Texts],
        nb_setval('hfl characters', Table)
    ),
    string_codes(String, Codes),
    '#characters'(Codes, Table, Characters).

%!  '#characters'(+Codes, +Table, -Characters) is det.
'#characters'([], _, []).
'#characters'([Code|Codes], Table, Characters) :-
    (   Code < 128,
        Code > 0
    ->  arg(Code, Table, Known),
        Characters = [Known|Rest]
    ;   string_codes(Text, [Code]),
        Characters = [Text|Rest]
    ),
    '#characters'(Codes, Table, Rest).

%!  '#atoms_strings'(+Atoms, -Strings) is det.
'#atoms_strings'([], []).
'#atoms_strings'([Atom|Atoms], [String|Strings]) :-
    atom_string(Atom, String),
    '#atoms_strings'(Atoms, Strings).

%!  '#split'(+Separator, +String, -Parts) is det.
'#split'(Separator, String, Parts) :-
    (   Separator == ""
    ->  '#explode'(String, Parts)
    ;   atomic_list_concat(Atoms, Separator, String),
        '#atoms_strings'(Atoms, Parts)
    ).

%!  '#ord'(+String, +Where, -Code) is det.
%   string_code/3 takes time in the length of the string.
'#ord'(String, Where, Code) :-
    (   sub_string(String, 0, 1, _, First)
    ->  string_code(1, First, Code)
    ;   '#raise'("index out of range", Where, Code)
    ).

%!  '#chr'(+Code, +Where, -String) is det.
%   Surrogates are not characters.
'#chr'(Code, Where, String) :-
    (   Code >= 0,
        Code =< 0x10FFFF,
        Code >> 11 =\= 0xD800 >> 11
    ->  string_codes(String, [Code])
    ;   '#raise'("index out of range", Where, String)
    ).

%!  '#to_int'(+String, -Option) is det.
%   Only an optional minus and decimal digits: Prolog alone would also read 0x1F and 1_000.
'#to_int'(String, Option) :-
    (   (   string_concat("-", Digits, String)
        ->  '#natural'(Digits, Size),
            Integer is -Size
        ;   '#natural'(String, Integer)
        )
    ->  Option = some(Integer)
    ;   Option = none
    ).

%!  '#natural'(+Digits:string, -Natural) is semidet.
%   Prolog reads a number in quadratic time, so a long one is read in halves.
'#natural'(Digits, Natural) :-
    string_length(Digits, Length),
    (   Length > 500
    ->  Half is Length // 2,
        sub_string(Digits, 0, _, Half, Front),
        sub_string(Digits, _, Half, 0, Back),
        '#natural'(Front, High),
        '#natural'(Back, Low),
        Natural is High * 10^Half + Low
    ;   string_codes(Digits, Codes),
        '#digits'(Codes),
        number_codes(Natural, Codes)
    ).

%!  '#digits'(+Codes) is semidet.
'#digits'([Code|Codes]) :-
    Code >= 0'0,
    Code =< 0'9,
    (   Codes == []
    ->  true
    ;   '#digits'(Codes)
    ).
