% Strings. They are SWI-Prolog's, and always fully evaluated.

%!  '#explode'(+String, -Characters) is det.
'#explode'(String, Characters) :-
    string_chars(String, Atoms),
    '#atoms_strings'(Atoms, Characters).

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
'#ord'(String, Where, Code) :-
    (   String == ""
    ->  '#raise'("index out of range", Where, Code)
    ;   string_code(1, String, Code)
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
    string_codes(String, Codes),
    (   (   Codes = [0'-|Digits]
        ->  true
        ;   Digits = Codes
        ),
        '#digits'(Digits)
    ->  number_codes(Integer, Codes),
        Option = some(Integer)
    ;   Option = none
    ).

%!  '#digits'(+Codes) is semidet.
'#digits'([Code|Codes]) :-
    Code >= 0'0,
    Code =< 0'9,
    (   Codes == []
    ->  true
    ;   '#digits'(Codes)
    ).
