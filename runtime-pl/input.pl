% Reading text. Standard input and files are decoded as source files are: UTF-8, or what a byte-order mark says.
% Prolog's own decoder would let bad bytes through, so these are read as bytes. Any other stream is its owner's affair.
%
% A reader is reader(Stream, Encoding, LinesRead, Name, Where), and is changed in place. Its encoding is `unknown`,
% `utf8`, or utf16(First, Second) with the weights of the two bytes of a unit.

%!  '#read_line'(-Option) is det.
'#read_line'(Option) :-
    '#input_line'(End, Text),
    (   End == -1,
        Text == ""
    ->  Option = none
    ;   string_concat(Line, "\r", Text)
    ->  Option = some(Line)
    ;   Option = some(Text)
    ).

%!  '#read_all'(-String) is det.
%   The rest of the current input, with its line ends as they are.
'#read_all'(String) :-
    '#all_lines'('#input_line', Parts),
    atomics_to_string(Parts, String).

%!  '#read_text'(+Binary, +Name, +Where, -String) is det.
%   All of a binary stream. An error calls it Name.
'#read_text'(Binary, Name, Where, String) :-
    '#all_lines'('#decoded_line'(reader(Binary, unknown, 0, Name, Where)), Parts),
    atomics_to_string(Parts, String).

%!  '#unix_lines'(+String, -Unix) is det.
'#unix_lines'(String, Unix) :-
    (   sub_string(String, _, _, _, "\r")
    ->  atomic_list_concat(Lines, '\r\n', String),
        atomic_list_concat(Lines, '\n', Half),
        atomic_list_concat(Others, '\r', Half),
        atomic_list_concat(Others, '\n', Whole),
        atom_string(Whole, Unix)
    ;   Unix = String
    ).

%!  '#all_lines'(:Next, -Parts) is det.
'#all_lines'(Next, [Text|Parts]) :-
    call(Next, End, Text),
    (   End == -1
    ->  Parts = []
    ;   Parts = ['\n'|Rest],
        '#all_lines'(Next, Rest)
    ).

%!  '#input_line'(-End, -Text) is det.
%   A prompt must be seen before the wait. Between two lines the stream is left as text, for externs that read it.
'#input_line'(End, Text) :-
    flush_output,
    current_input(In),
    (   nb_current('hfl input', Reader),
        Reader = reader(In, _, _, _, _)
    ->  set_stream(In, encoding(octet)),
        '#decoded_line'(Reader, End, Text),
        set_stream(In, encoding(utf8))
    ;   '#line'(In, End, Text)
    ).

%!  '#line'(+In, -End, -Text) is det.
%   read_string/5 would skip a NUL at the start of a line, and take any other for its end.
'#line'(In, End, Text) :-
    peek_code(In, First),
    (   First > 0
    ->  read_string(In, "\n", "", Stop, Start)
    ;   Start = "",
        get_code(In, Stop)
    ),
    (   Stop == 0
    ->  '#line'(In, End, Rest),
        atomics_to_string([Start, "\u0000", Rest], Text)
    ;   End = Stop,
        Text = Start
    ).

%!  '#decoded_line'(+Reader, -End, -Text) is det.
%   A bad line is read to its end before the error is raised, so that a program can go on with the next.
'#decoded_line'(Reader, End, Text) :-
    Reader = reader(In, Encoding, Before, _, _),
    (   Encoding == unknown
    ->  '#byte_order_mark'(In, Marked),
        nb_setarg(2, Reader, Marked),
        '#decoded_line'(Reader, End, Text)
    ;   Number is Before + 1,
        nb_setarg(3, Reader, Number),
        (   Encoding == utf8
        ->  '#line'(In, End, Bytes),
            '#from_utf8'(Bytes, Reader, Text)
        ;   '#utf16_units'(In, Encoding, End, Units),
            '#utf16_codes'(Units, Reader, Codes),
            string_codes(Text, Codes)
        )
    ).

%!  '#byte_order_mark'(+In, -Encoding) is det.
%   Looks beyond the first byte only if that can begin a mark, since a terminal may have no more yet.
'#byte_order_mark'(In, Encoding) :-
    peek_code(In, First),
    (   memberchk([First|Rest]-Marked,
                  [[0xEF, 0xBB, 0xBF]-utf8, [0xFF, 0xFE]-utf16(1, 256), [0xFE, 0xFF]-utf16(256, 1)]),
        string_codes(Mark, [First|Rest]),
        string_length(Mark, Length),
        peek_string(In, Length, Mark)
    ->  read_string(In, Length, _),
        Encoding = Marked
    ;   Encoding = utf8
    ).

%!  '#from_utf8'(+Bytes:string, +Reader, -Text) is det.
%   Text that is all ASCII needs no work. A long line goes in halves, so that no list holds all of it.
'#from_utf8'(Bytes, Reader, Text) :-
    string_length(Bytes, Length),
    (   Length > 30000,
        between(0, 3, Step),
        Middle is Length // 2 + Step,
        sub_string(Bytes, Middle, _, 0, Back),
        string_code(1, Back, Byte),
        Byte >> 6 =\= 2
    ->  sub_string(Bytes, 0, Middle, _, Front),
        '#from_utf8'(Front, Reader, Start),
        '#from_utf8'(Back, Reader, Rest),
        string_concat(Start, Rest, Text)
    ;   \+ ( string_bytes(Bytes, Wider, utf8), \+ length(Wider, Length) )
    ->  Text = Bytes
    ;   string_codes(Bytes, List),
        '#utf8_codes'(List, Reader, Codes),
        string_codes(Text, Codes)
    ).

%!  '#utf8_codes'(+Bytes, +Reader, -Codes) is det.
%   Only the shortest form of a character is UTF-8, and surrogates are no characters.
'#utf8_codes'([], _, []).
'#utf8_codes'([Byte|Bytes], Reader, [Code|Codes]) :-
    (   Byte < 0x80
    ->  Code = Byte,
        Rest = Bytes
    ;   Byte >= 0xC2,
        Byte =< 0xF4,
        Count is 6 - msb(0xFF - Byte),
        Bits is Byte /\ (0x3F >> Count),
        '#utf8_tail'(Count, Bytes, Bits, Code, Rest),
        Code >> (5 * Count + 1) > 0,
        Code =< 0x10FFFF,
        Code >> 11 =\= 0xD800 >> 11
    ->  true
    ;   '#bad_text'(Reader, "is not UTF-8: it has the byte 0x~16R; save the text as UTF-8", Byte)
    ),
    '#utf8_codes'(Rest, Reader, Codes).

%!  '#utf8_tail'(+Count, +Bytes, +Bits, -Code, -Rest) is semidet.
'#utf8_tail'(Count, [Byte|Bytes], Bits, Code, Rest) :-
    Byte >> 6 =:= 2,
    More is Bits << 6 + (Byte /\ 0x3F),
    (   Count == 1
    ->  Code = More,
        Rest = Bytes
    ;   Fewer is Count - 1,
        '#utf8_tail'(Fewer, Bytes, More, Code, Rest)
    ).

%!  '#utf16_units'(+In, +Encoding, -End, -Units) is det.
%   Those of one line. Half a unit at the end counts as half a pair.
'#utf16_units'(In, Encoding, End, Units) :-
    get_code(In, First),
    (   First == -1
    ->  End = -1,
        Units = []
    ;   get_code(In, Second),
        Encoding = utf16(FirstWeight, SecondWeight),
        Unit is First * FirstWeight + Second * SecondWeight,
        (   Second == -1
        ->  End = -1,
            Units = [0xD800]
        ;   Unit == 0'\n
        ->  End = Unit,
            Units = []
        ;   Units = [Unit|Rest],
            '#utf16_units'(In, Encoding, End, Rest)
        )
    ).

%!  '#utf16_codes'(+Units, +Reader, -Codes) is det.
'#utf16_codes'([], _, []).
'#utf16_codes'([Unit|Units], Reader, [Code|Codes]) :-
    (   Unit >> 11 =\= 0xD800 >> 11
    ->  Code = Unit,
        Rest = Units
    ;   Unit < 0xDC00,
        Units = [Low|Rest],
        Low >> 10 =:= 0xDC00 >> 10
    ->  Code is 0x10000 + (Unit - 0xD800) << 10 + Low - 0xDC00
    ;   '#bad_text'(Reader, "is not UTF-16, as its byte-order mark says: it has half a character~i", Unit)
    ),
    '#utf16_codes'(Rest, Reader, Codes).

%!  '#bad_text'(+Reader, +Format, +Culprit) is det.
'#bad_text'(reader(_, _, Line, Name, Where), Format, Culprit) :-
    format(string(Cause), Format, [Culprit]),
    format(string(Message), "line ~d of ~w ~w", [Line, Name, Cause]),
    '#raise'(Message, Where, _).
