% Values as text. The same code prints and makes strings: a sink is `out`, or the open end of a list of pieces.

%!  '#show'(+Value, -String) is det.
'#show'(Value, String) :-
    (   integer(Value)
    ->  number_string(Value, String)
    ;   '#put_value'(Value, none, Pieces, []),
        atomics_to_string(Pieces, String)
    ).

%!  '#put'(+Text, ?Sink0, ?Sink) is det.
'#put'(Text, Sink0, Sink) :-
    (   Sink0 == out
    ->  write(Text),
        Sink = out
    ;   Sink0 = [Text|Sink]
    ).

%!  '#put_value'(+Field, +Limit, ?Sink0, ?Sink) is det.
%   Limit is how many elements of a list to show, or `none`.
'#put_value'(Field, Limit, Sink0, Sink) :-
    '#value'(Field, Value),
    (   float(Value)
    ->  '#real_text'(Value, Text),
        '#put'(Text, Sink0, Sink)
    ;   number(Value)
    ->  '#put'(Value, Sink0, Sink)
    ;   string(Value)
    ->  string_codes(Value, Codes),
        '#escaped'(Codes, Escaped),
        string_codes(Text, [0'"|Escaped]),
        '#put'(Text, Sink0, Sink)
    ;   Value == []
    ->  '#put'("[]", Sink0, Sink)
    ;   '#is_closure'(Value)
    ->  '#put'("<fn>", Sink0, Sink)
    ;   Value = [_|_]
    ->  '#put_elements'(Value, 0, Limit, Sink0, Sink)
    ;   Value = '#var'(_)
    ->  '#put'("<var>", Sink0, Sink)
    ;   Value = '#term'(Term)
    ->  format(string(Text), "~W", [Term, [quoted(true), spacing(next_argument), cycles(true)]]),
        '#put'(Text, Sink0, Sink)
    ;   Value =.. [Name|Fields],
        '#put_data'(Name, Fields, Limit, Sink0, Sink)
    ).

%!  '#put_data'(+Name, +Fields, +Limit, ?Sink0, ?Sink) is det.
%   A constructor that the user named like a tuple has a dollar added.
'#put_data'(Name, Fields, Limit, Sink0, Sink) :-
    length(Fields, Count),
    (   atom_concat(tup, Count, Name)
    ->  Label = ""
    ;   atom_concat(Label, $, Name)
    ->  true
    ;   Label = Name
    ),
    '#put'(Label, Sink0, Sink1),
    (   Fields \== []
    ->  '#put_fields'(Fields, "(", Limit, Sink1, Sink)
    ;   Label == ""
    ->  '#put'("()", Sink1, Sink)
    ;   Sink = Sink1
    ).

%!  '#put_fields'(+Fields, +Before, +Limit, ?Sink0, ?Sink) is det.
'#put_fields'([], _, _, Sink0, Sink) :-
    '#put'(")", Sink0, Sink).
'#put_fields'([Field|Fields], Before, Limit, Sink0, Sink) :-
    '#put'(Before, Sink0, Sink1),
    '#put_value'(Field, Limit, Sink1, Sink2),
    '#put_fields'(Fields, ", ", Limit, Sink2, Sink).

%!  '#put_elements'(+List, +Count, +Limit, ?Sink0, ?Sink) is det.
'#put_elements'([], _, _, Sink0, Sink) :-
    '#put'("]", Sink0, Sink).
'#put_elements'([Head|Tail], Count, Limit, Sink0, Sink) :-
    (   Count == 0
    ->  '#put'("[", Sink0, Sink1)
    ;   '#put'(", ", Sink0, Sink1)
    ),
    (   Count == Limit
    ->  '#put'("...]", Sink1, Sink)
    ;   '#put_value'(Head, Limit, Sink1, Sink2),
        '#keep_up'(Sink2, Count),
        '#value'(Tail, Rest),
        Next is Count + 1,
        '#put_elements'(Rest, Next, Limit, Sink2, Sink)
    ).

%!  '#escaped'(+Codes, -Escaped) is det.
%   Adds the closing quote.
'#escaped'([], [0'"]).
'#escaped'([Code|Codes], Escaped) :-
    (   '#escape'(Code, Letter)
    ->  Escaped = [0'\\, Letter|Rest]
    ;   (   Code < 32
        ;   Code == 127
        )
    ->  format(codes(Escaped, Rest), "\\u{~16R}", [Code])
    ;   Escaped = [Code|Rest]
    ),
    '#escaped'(Codes, Rest).

%!  '#escape'(+Code, -Letter) is semidet.
'#escape'(0'\n, 0'n).
'#escape'(0'\t, 0't).
'#escape'(0'\r, 0'r).
'#escape'(0'\\, 0'\\).
'#escape'(0'", 0'").
