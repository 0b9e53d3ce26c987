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
    ->  '#put_data'(term, Term, [], Limit, Sink0, Sink)
    ;   Value = '#shown'(Text, _)
    ->  '#put'(Text, Sink0, Sink)
    ;   '#parts'(Value, _, Fields, Label),
        '#put_data'(Label, Value, Fields, Limit, Sink0, Sink)
    ).

%!  '#parts'(+Data, -Name, -Fields, -Label) is det.
%   Label is text(Name), record(FieldNames), by(Predicate) for a container, or `term` for what only Prolog can write.
'#parts'(Data, Name, Fields, Label) :-
    (   compound(Data)
    ->  compound_name_arguments(Data, Name, Fields)
    ;   Name = Data,
        Fields = []
    ),
    length(Fields, Count),
    (   '#label'(Name, Count, Known)
    ->  Label = Known
    ;   atom(Name),
        atom_concat(tup, Count, Name)
    ->  Label = text("")
    ;   Count > 0,
        Name @>= a,
        Name @< '{'
    ->  Label = text(Name)
    ;   Label = term
    ).

%!  '#put_data'(+Label, +Data, +Fields, +Limit, ?Sink0, ?Sink) is det.
'#put_data'(term, Term, _, _, Sink0, Sink) :-
    format(string(Text), "~W", [Term, [quoted(true), spacing(next_argument), cycles(true)]]),
    '#put'(Text, Sink0, Sink).
'#put_data'(text(Name), _, Fields, Limit, Sink0, Sink) :-
    '#put'(Name, Sink0, Sink1),
    (   Fields \== []
    ->  '#put_fields'(Fields, "(", Limit, Sink1, Sink)
    ;   Name == ""
    ->  '#put'("()", Sink1, Sink)
    ;   Sink = Sink1
    ).
'#put_data'(record(Names), _, Fields, Limit, Sink0, Sink) :-
    '#put_record'(Names, Fields, "{", Limit, Sink0, Sink).
'#put_data'(by(Predicate), Container, _, Limit, Sink0, Sink) :-
    once(call(Predicate, Container, Text, List)),
    '#put'(Text, Sink0, Sink1),
    (   List == none
    ->  Sink = Sink1
    ;   '#put_value'(List, Limit, Sink1, Sink)
    ).

%!  '#put_record'(+Names, +Fields, +Before, +Limit, ?Sink0, ?Sink) is det.
'#put_record'([], [], _, _, Sink0, Sink) :-
    '#put'("}", Sink0, Sink).
'#put_record'([Name|Names], [Field|Fields], Before, Limit, Sink0, Sink) :-
    atomics_to_string([Before, Name, " = "], Text),
    '#put'(Text, Sink0, Sink1),
    '#put_value'(Field, Limit, Sink1, Sink2),
    '#put_record'(Names, Fields, ", ", Limit, Sink2, Sink).

%!  '#put_fields'(+Fields, +Before, +Limit, ?Sink0, ?Sink) is det.
'#put_fields'([], _, _, Sink0, Sink) :-
    '#put'(")", Sink0, Sink).
'#put_fields'([Field|Fields], Before, Limit, Sink0, Sink) :-
    '#put'(Before, Sink0, Sink1),
    '#put_value'(Field, Limit, Sink1, Sink2),
    '#put_fields'(Fields, ", ", Limit, Sink2, Sink).

%!  '#put_elements'(+List, +Count, +Limit, ?Sink0, ?Sink) is det.
%   Only a term of Prolog's can end in anything but [].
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
        (   Rest == []
        ->  '#put'("]", Sink2, Sink)
        ;   Rest = [_|_]
        ->  Next is Count + 1,
            '#put_elements'(Rest, Next, Limit, Sink2, Sink)
        ;   '#put'("|", Sink2, Sink3),
            '#put_value'(Rest, Limit, Sink3, Sink4),
            '#put'("]", Sink4, Sink)
        )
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
