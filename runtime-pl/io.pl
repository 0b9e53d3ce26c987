% Writing to Prolog's current output, and printing the goal.

%!  '#write'(+String) is det.
'#write'(String) :-
    write(String).

%!  '#print'(+Value) is det.
'#print'(Value) :-
    '#put_value'(Value, none, out, _),
    nl.

%!  '#standard_stream'(?Alias, -Stream) is nondet.
%   One that has been redirected to memory has no encoding to choose.
'#standard_stream'(Alias, Stream) :-
    (   Alias = user_input
    ;   Alias = user_output
    ;   Alias = user_error
    ),
    stream_property(Stream, alias(Alias)),
    stream_property(Stream, file_no(_)).

%!  '#utf8_streams' is det.
%   Whatever the locale. Prolog's own prompt for input is turned off too. input.pl describes the reader.
'#utf8_streams' :-
    forall('#standard_stream'(_, Stream), set_stream(Stream, encoding(utf8))),
    forall('#standard_stream'(user_input, In),
           nb_setval('hfl input', reader(In, unknown, 0, "standard input", unknown))),
    prompt(_, '').

%!  '#print_goal'(+Limit) is det.
'#print_goal'(Limit) :-
    '#goal'(Kind, Value),
    (   Kind == action,
        Value == tup0
    ->  true
    ;   '#put_value'(Value, Limit, out, _),
        nl
    ).

%!  '#main' is det.
%   Leaves the host's streams and prompt as they were.
'#main' :-
    findall(Stream-Encoding, ( '#standard_stream'(_, Stream), stream_property(Stream, encoding(Encoding)) ), Encodings),
    prompt(Prompt, Prompt),
    setup_call_cleanup('#utf8_streams', '#guarded'('#print_goal'(none)), '#restore_streams'(Encodings, Prompt)).

%!  '#restore_streams'(+Encodings, +Prompt) is det.
'#restore_streams'([], Prompt) :-
    nb_delete('hfl input'),
    prompt(_, Prompt).
'#restore_streams'([Stream-Encoding|Encodings], Prompt) :-
    set_stream(Stream, encoding(Encoding)),
    '#restore_streams'(Encodings, Prompt).
