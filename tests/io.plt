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
