% Characters that are kept as their codes.

%!  '#explode_codes'(+String, -Codes) is det.
'#explode_codes'(String, Codes) :-
    string_codes(String, Codes).

%!  '#character'(+Code, -String) is det.
'#character'(Code, String) :-
    string_codes(String, [Code]).

%!  '#chr_code'(+Integer, +Where, -Code) is det.
%   Surrogates are not characters.
'#chr_code'(Integer, Where, Code) :-
    (   Integer >= 0,
        Integer < 0xD800
    ->  Code = Integer
    ;   Integer > 0xDFFF,
        Integer =< 0x10FFFF
    ->  Code = Integer
    ;   '#raise'("index out of range", Where, Code)
    ).

%!  '#is_digit_code'(+Code, -Bool) is det.
'#is_digit_code'(Code, Bool) :-
    (   '#in_class'(digit, Code)
    ->  Bool = true
    ;   Bool = false
    ).

%!  '#is_letter_code'(+Code, -Bool) is det.
'#is_letter_code'(Code, Bool) :-
    (   '#in_class'(letter, Code)
    ->  Bool = true
    ;   Bool = false
    ).
