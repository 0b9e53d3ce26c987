% Lazy mode: a list of codes may hold thunks.

%!  '#implode_codes'(+Codes, -String) is det.
'#implode_codes'(Codes, String) :-
    '#force_elements'(Codes, Evaluated),
    string_codes(String, Evaluated).
