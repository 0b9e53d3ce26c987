% Input and output, on Prolog's current streams, and printing the goal.

%!  '#write'(+String) is det.
'#write'(String) :-
    write(String).

%!  '#print'(+Value) is det.
'#print'(Value) :-
    '#put_value'(Value, none, out, _),
    nl.

%!  '#read_line'(-Option) is det.
%   A prompt must be seen before the wait.
'#read_line'(Option) :-
    flush_output,
    current_input(In),
    '#line'(In, End, Text),
    (   End == -1,
        Text == ""
    ->  Option = none
    ;   string_concat(Line, "\r", Text)
    ->  Option = some(Line)
    ;   Option = some(Text)
    ).

%!  '#line'(+In, -End, -Text) is det.
%   read_string/5 would skip a NUL at the start of a line, and take any other for its end.
'#line'(In, End, Text) :-
    peek_code(In, First),
    (   First > 0
    ->  read_string(In, "\n", "", Stop, Start)
    ;   Start = "",
        (   First == 0
        ->  get_code(In, Stop)
        ;   Stop = First
        )
    ),
    (   Stop == 0
    ->  '#line'(In, End, Rest),
        atomics_to_string([Start, "\u0000", Rest], Text)
    ;   End = Stop,
        Text = Start
    ).

%!  '#utf8_streams' is det.
%   Whatever the locale. Prolog's own prompt for input is turned off too.
'#utf8_streams' :-
    set_stream(user_input, encoding(utf8)),
    set_stream(user_output, encoding(utf8)),
    set_stream(user_error, encoding(utf8)),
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
'#main' :-
    '#utf8_streams',
    '#guarded'('#print_goal'(none)).
