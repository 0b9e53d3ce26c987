% Strict mode: a list of codes is all there.

%!  '#implode_codes'(+Codes, -String) is det.
'#implode_codes'(Codes, String) :-
    (   is_list(Codes)
    ->  string_codes(String, Codes)
    ;   throw(error(resource_error(memory), _))     % the list is cyclic
    ).
