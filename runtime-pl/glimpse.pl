% The top of a value, to be shown in a message. Nothing is evaluated, and the work is bounded whatever its size.

%!  '#glimpse'(@Field, +Depth, -Glimpse) is det.
%   Glimpse is a value that '#show'/2 takes, with `_` for what is not evaluated and `...` for what is left out.
'#glimpse'(Field, Depth, Glimpse) :-
    (   '#evaluated'(Field, Value)
    ->  '#glimpse_value'(Value, Depth, Glimpse)
    ;   Glimpse = '#shown'("_", _)
    ).

%!  '#evaluated'(@Field, -Value) is semidet.
'#evaluated'(Field, Value) :-
    nonvar(Field),
    (   Field = '#thunk'(Slot, _)
    ->  '#evaluated'(Slot, Value)
    ;   Value = Field
    ).

%!  '#glimpse_value'(+Value, +Depth, -Glimpse) is det.
'#glimpse_value'(Value, Depth, Glimpse) :-
    Less is Depth - 1,
    (   string(Value),
        sub_string(Value, 0, 40, After, Start),
        After > 0
    ->  string_concat(Start, "...", Glimpse)
    ;   integer(Value),
        abs(Value) > 1 << 200
    ->  Glimpse = '#shown'("...", _)
    ;   (   atomic(Value)
        ;   Value = '#shown'(_, _)
        ;   '#is_sealed'(Value)
        )
    ->  Glimpse = Value
    ;   Value = '#term'(Term)
    ->  format(string(Text), "~W", [Term, [quoted(true), spacing(next_argument), max_depth(4)]]),
        Glimpse = '#shown'(Text, _)
    ;   Depth > 0,
        Value = [_|_]
    ->  '#glimpse_list'(Value, 5, Less, Glimpse)
    ;   Depth > 0,
        '#parts'(Value, Name, Fields, Label),
        memberchk(Label, [text(_), record(_)])
    ->  length(Fields, Count),
        '#glimpse_list'(Fields, Count, Less, Glimpses),
        Glimpse =.. [Name|Glimpses]
    ;   Glimpse = '#shown'("...", _)
    ).

%!  '#glimpse_list'(@Field, +Count, +Depth, -Glimpses) is det.
'#glimpse_list'(Field, Count, Depth, Glimpses) :-
    (   '#evaluated'(Field, [])
    ->  Glimpses = []
    ;   Count > 0,
        '#evaluated'(Field, [Head|Tail])
    ->  Glimpses = [First|Rest],
        Fewer is Count - 1,
        '#glimpse'(Head, Depth, First),
        '#glimpse_list'(Tail, Fewer, Depth, Rest)
    ;   Glimpses = ['#shown'("...", _)]
    ).
