% Files as people save them: every form gives what the clean file gives, or a message that names the cause.
:- use_module('../support').
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(utf8)).

clean("-- Sizes.
größe s =
    size s
type row = int*
▲ (größe \"é😀\",
    [1])
").

answer(result(0, "(2, [1])\n", "")).

replaced(Old, New, Text, Replaced) :-
    atomic_list_concat(Parts, Old, Text),
    atomic_list_concat(Parts, New, Replaced).

utf16(Order, Text, bytes(Bytes)) :-
    string_codes(Text, Codes),
    foldl(utf16_code(Order), Codes, Bytes, []).

utf16_code(Order, Code) -->
    (   { Code < 0x10000 }
    ->  utf16_unit(Order, Code)
    ;   { High is 0xD800 + ((Code - 0x10000) >> 10), Low is 0xDC00 + (Code /\ 0x3FF) },
        utf16_unit(Order, High),
        utf16_unit(Order, Low)
    ).

utf16_unit(Order, Unit) -->
    { High is Unit >> 8, Low is Unit /\ 0xFF },
    (   { Order == big }
    ->  [High, Low]
    ;   [Low, High]
    ).

% Prefix is bytes, one for each character.
after_bytes(Prefix, Text, bytes(Bytes)) :-
    string_codes(Prefix, Start),
    string_codes(Text, Codes),
    phrase(utf8_codes(Codes), Rest),
    append(Start, Rest, Bytes).

form(clean, Text, Text).
form(byte_order_mark, Text, Saved) :- string_concat("\uFEFF", Text, Saved).
form(utf16(Order), Text, Saved) :-
    member(Order, [big, little]),
    replaced("\n", "\r\n", Text, Windows),
    string_concat("\uFEFF", Windows, Marked),
    utf16(Order, Marked, Saved).
form(line_end(End), Text, Saved) :- member(End, ["\r\n", "\r"]), replaced("\n", End, Text, Saved).
form(tabs, Text, Saved) :- replaced("    ", "\t", Text, Saved).
form(space(Space), Text, Saved) :- member(Space, ["\t", "\u00A0", "\u3000"]), replaced(" ", Space, Text, Saved).
form(margin(Margin), Text, Saved) :-
    member(Margin, ["\n  ", "\n\t", "\n\u3000"]),
    replaced("\n", Margin, Text, Saved).
form(no_last_newline, Text, Saved) :- string_concat(Saved, "\n", Text).
form(script(Line), Text, Saved) :-
    member(Line, ["#!/usr/bin/env -S hfl run\n", "\uFEFF#!/bin/hfl\r\n"]),
    string_concat(Line, Text, Saved).
form(latin1_in(Comment), Text, Saved) :-
    member(Comment, ["-- caf\xE9\\n", "{- \xFF\\xC3\-}\n"]),
    after_bytes(Comment, Text, Saved).

saved(Form, Saved) :-
    clean(Text),
    form(Form, Text, Saved).

refusal("", "1:1: error: this file is empty").
refusal("\uFEFF \r\n\t\n", "1:1: error: this file is empty").
refusal(bytes([0x7F, 0'E, 0'L, 0'F, 2, 1, 1, 0, 0, 0, 0x80]), "1:1: error: this is a binary file").
refusal(Saved, "1:1: error: this file is not UTF-8") :- utf16(little, "x = 1\n", Saved).
refusal(bytes("x = 1\ns = \"caf\xE9\\"\n"), "2:9: error: this file is not UTF-8").
refusal(bytes("x = 1\ncaf\xE9\ = 2\n"), "2:4: error: this file is not UTF-8").
refusal(bytes("s = \"\xED\\xA0\\x80\\""), "1:6: error: this file is not UTF-8").
refusal("x = 1\r\ry = 2\r\nz = \e[0m", "4:5: error: there is an invisible character here, U+001B").

:- begin_tests(text).

test(same_answer, [forall(saved(_, Saved)), Result == Answer]) :-
    answer(Answer),
    hfl([run, 'x.hfl'], [files(['x.hfl'-Saved]), env(['LC_ALL'='C'])], Result).

test(imported_file, Result == result(0, "2\n", "")) :-
    once(saved(utf16(little), Saved)),
    hfl([run, 'x.hfl'], [files(['x.hfl'-"import \"y.hfl\"\n▲ größe \"ab\"", 'y.hfl'-Saved])], Result).

test(odd_spaces_stay_in_strings, Result == result(0, "[160, 12288, 9]\n", "")) :-
    hfl([run, 'x.hfl'], [files(['x.hfl'-"map ord (explode \"\u00A0\u3000\t\")"])], Result).

test(names_the_cause, forall(refusal(Saved, Message))) :-
    hfl([check, 'x.hfl'], [files(['x.hfl'-Saved])], result(1, "", Errors)),
    contains(Errors, Message),
    \+ contains(Errors, "\e").

test(messages_ignore_the_locale, Plain == Utf8) :-
    Files = files(['x.hfl'-"名前 = (\"日本語\", größe)"]),
    hfl([check, 'x.hfl'], [Files, env(['LC_ALL'='C'])], Plain),
    hfl([check, 'x.hfl'], [Files, env(['LC_ALL'='C.UTF-8'])], Utf8),
    Plain = result(1, _, Errors),
    contains(Errors, "unknown name `größe`").

:- end_tests(text).
