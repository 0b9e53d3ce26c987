% Large programs, made from a description.
:- module(programs, [program_text/2]).
:- use_module(library(apply)).
:- use_module(library(lists)).

%!  program_text(+Pieces, -Text) is det.
%
%   A piece is a string; Count*String, which repeats it; or each(From, To, Template), which repeats the template with
%   `#` standing for each number in turn and `@` for the next.

program_text(Pieces, Text) :-
    with_output_to(string(Text), maplist(write_piece, Pieces)).

write_piece(Count*String) :-
    !,
    Times is Count,
    forall(between(1, Times, _), write(String)).
write_piece(each(From, To, Template)) :-
    !,
    string_chars(Template, Characters),
    forall(( between(From, To, Number), member(Character, Characters) ), write_character(Character, Number)).
write_piece(String) :-
    write(String).

write_character(#, Number) :-
    !,
    write(Number).
write_character(@, Number) :-
    !,
    Next is Number + 1,
    write(Next).
write_character(Character, _) :-
    put_char(Character).
