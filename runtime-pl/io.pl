% Writing to Prolog's current output, and printing the goal.

%!  '#write'(+String) is det.
'#write'(String) :-
    write(String).

%!  '#print'(+Value) is det.
'#print'(Value) :-
    '#put_value'(Value, none, out, _),
    nl.

%!  '#utf8_streams' is det.
%   Whatever the locale. Prolog's own prompt for input is turned off too. input.pl describes the reader.
'#utf8_streams' :-
    set_stream(user_input, encoding(utf8)),
    set_stream(user_output, encoding(utf8)),
    set_stream(user_error, encoding(utf8)),
    prompt(_, ''),
    stream_property(In, alias(user_input)),
    !,
    nb_setval('hfl input', reader(In, unknown, 0, "standard input", unknown)).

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
    findall(Stream-Encoding,
            ( stream_property(Stream, alias(Alias)),
              memberchk(Alias, [user_input, user_output, user_error]),
              stream_property(Stream, encoding(Encoding))
            ),
            Encodings),
    prompt(Prompt, Prompt),
    setup_call_cleanup('#utf8_streams', '#guarded'('#print_goal'(none)), '#restore_streams'(Encodings, Prompt)).

%!  '#restore_streams'(+Encodings, +Prompt) is det.
'#restore_streams'([], Prompt) :-
    nb_delete('hfl input'),
    prompt(_, Prompt).
'#restore_streams'([Stream-Encoding|Encodings], Prompt) :-
    set_stream(Stream, encoding(Encoding)),
    '#restore_streams'(Encodings, Prompt).
