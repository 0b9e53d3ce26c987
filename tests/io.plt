% Standard input and output of a running program, in the ways that a case cannot state.
:- use_module(library(process)).
:- use_module(support).

mode('--strict').
mode('--lazy').

lines("go = begin line <- readLine; case line of none : unitST () | some(s) : begin print (s, size s); go end end end
▲ go").

echoed(Mode, Input, Options, Result) :-
    lines(Source),
    hfl([run, Mode, 'x.hfl'], [files(['x.hfl'-Source]), input(Input)|Options], Result).

:- begin_tests(io).

test(utf8_in_any_locale, [forall(mode(Mode)), Result == result(0, "(\"é中😀\", 3)\n", "")]) :-
    echoed(Mode, "é中😀\n", [env(['LC_ALL'='C'])], Result).

test(line_ends,
     [forall(mode(Mode)), Result == result(0, "(\"a\", 1)\n(\"\", 0)\n(\"b\\rc\", 3)\n(\"last\", 4)\n", "")]) :-
    echoed(Mode, "a\r\n\r\nb\rc\nlast", [], Result).

test(nul_is_a_character, [forall(mode(Mode)), Result == result(0, "(\"\\u{0}a\\u{0}b\", 4)\n(\"c\", 1)\n", "")]) :-
    echoed(Mode, "\x0\a\x0\b\nc\n", [], Result).

% Each is "é😀", CRLF, and U+010A and U+0A01, which in UTF-16 hold the byte of a line feed.
test(byte_order_marks,
     [ forall(member(Bytes, [ [0xEF, 0xBB, 0xBF, 0xC3, 0xA9, 0xF0, 0x9F, 0x98, 0x80, 13, 10,
                               0xC4, 0x8A, 0xE0, 0xA8, 0x81],
                              [0xFF, 0xFE, 0xE9, 0, 0x3D, 0xD8, 0, 0xDE, 13, 0, 10, 0, 10, 1, 1, 10],
                              [0xFE, 0xFF, 0, 0xE9, 0xD8, 0x3D, 0xDE, 0, 0, 13, 0, 10, 1, 10, 10, 1]
                            ])),
       Result == result(0, "(\"é😀\", 2)\n(\"\u010A\u0A01\", 2)\n", "")
     ]) :-
    echoed('--strict', bytes(Bytes), [], Result).

% Latin-1, a lone continuation, a short sequence, three that are too long, a surrogate, and one past the last character.
test(bad_bytes_are_errors_that_can_be_caught) :-
    Bad = [[0xE9, 0'a], [0x80], [0xE4, 0xB8], [0xC0, 0x80], [0xE0, 0x9F, 0xBF], [0xF0, 0x8F, 0xBF, 0xBF],
           [0xED, 0xA0, 0x80], [0xF4, 0x90, 0x80, 0x80]],
    findall(Byte, ( member(Line, Bad), ( member(Byte, Line) ; Byte = 10 ) ), Bytes, `ok`),
    hfl([run, '-e', 'forEach (range 0 8) (\\_ -> tryST (bindST readLine print) (\\m -> write (m ^ "\\n")))'],
        [input(bytes(Bytes))], Result),
    with_output_to(string(Expected),
                   (   forall(nth1(Number, Bad, [First|_]),
                              format("line ~d of standard input is not UTF-8: it has the byte 0x~16R; \c
                                      save the text as UTF-8~n", [Number, First])),
                       writeln('some("ok")')
                   )),
    assertion(Result == result(0, Expected, "")).

test(broken_utf16, forall(member(Rest, [[0x3D, 0xD8, 0'a, 0], [0, 0xDE], [0'a]]))) :-
    echoed('--lazy', bytes([0xFF, 0xFE, 10, 0|Rest]), [], result(Status, Output, Errors)),
    assertion(Status-Output == 3-"(\"\", 0)\n"),
    assertion(contains(Errors, "error: line 2 of standard input is not UTF-16")).

test(a_long_line_is_not_cut_inside_a_character, Output == "some(true)\n") :-
    format(string(Line), "a~*c", [50000, 0'中]),
    hfl([run, '-e', 'bindST readLine (\\some(s) -> unitST some(s == "a" ^ implode (replicate 50000 "中")))'],
        [input(Line)], result(0, Output, _)).

test(no_input, [forall(mode(Mode)), Result == result(0, "", "")]) :-
    echoed(Mode, "", [], Result).

test(nothing_is_added_to_what_is_written, [forall(mode(Mode)), Result == result(0, "a~w\r\x0\b", "")]) :-
    hfl([run, Mode, '-e', 'write "a~w\\r\\u{0}b"'], [], Result).

% The answer is sent only once the prompt has arrived, so a prompt that stays in a buffer is a time-out.
test(prompt_before_the_wait, [forall(mode(Mode)), Prompt-Rest == "Name? "-"some(\"Ann\")\n"]) :-
    hfl_executable(Hfl),
    process_create(Hfl, [run, Mode, '-e', 'begin write "Name? "; readLine end'], [stdin(pipe(In)), stdout(pipe(Out))]),
    set_stream(Out, timeout(30)),
    call_cleanup(read_string(Out, 6, Prompt), ( format(In, "Ann~n", []), close(In) )),
    read_string(Out, _, Rest),
    close(Out).

test(filter_over_a_million_lines, [forall(mode(Mode)), Result == result(0, Expected, "")]) :-
    Source = "go n = begin
                line <- readLine;
                case line of
                  none : print n
                | some(s) : begin if s == \"keep\" then write \"+\" else unitST (); seq n (go (n + 1)) end
                end
              end
▲ go 0",
    with_output_to(string(Input), forall(between(1, 500000, _), write('keep\ndrop this line\n'))),
    format(string(Expected), "~*c1000000~n", [500000, 0'+]),
    hfl([run, Mode, '--stack-limit=64m', 'x.hfl'], [files(['x.hfl'-Source]), input(Input)], Result).

:- end_tests(io).
