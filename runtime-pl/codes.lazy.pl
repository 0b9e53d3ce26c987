% Lazy mode: a list of codes may hold thunks.

%!  '#peek_code'(+Integer, -Code) is semidet.
'#peek_code'(Code, Code) :-
    Code >= 0,
    Code < 0xD800.

%!  '#implode_codes'(+Codes, -String) is det.
'#implode_codes'(Codes, String) :-
    '#force_elements'(Codes, Evaluated),
    string_codes(String, Evaluated).
