% As much of library(unicode) as runtime-pl/library_text.pl uses. SWI-Prolog for WebAssembly comes without it.
% The worker adds the facts of spelled_out(Code, Folded), for the letters whose capital is several.
:- module(unicode, [unicode_property/2, unicode_map/3]).

%!  unicode_property(+Code, ?Property) is semidet.

unicode_property(Code, category('Nd')) :-
    code_type(Code, decimal).
unicode_property(Code, category('Ll')) :-
    spelled_out(Code, _).
unicode_property(Code, lowercase_mapping(Mapped)) :-
    mapping(downcase_atom, Code, Mapped).
unicode_property(Code, uppercase_mapping(Mapped)) :-
    Code =\= 0xDF, % the C library makes a capital of the sharp s, and Unicode does not
    mapping(upcase_atom, Code, Mapped).

%!  unicode_map(+Letter, -Folded, +Options) is semidet.

unicode_map(Letter, Folded, [casefold]) :-
    char_code(Letter, Code),
    spelled_out(Code, Codes),
    atom_codes(Folded, Codes).

%!  mapping(:Change, +Code, -Mapped) is semidet.

mapping(Change, Code, Mapped) :-
    char_code(Char, Code),
    call(Change, Char, Changed),
    atom_codes(Changed, [Mapped]),
    Mapped \== Code.
