% As much of library(unicode) as runtime-pl/library_text.pl uses. SWI-Prolog for WebAssembly comes without it.
:- module(unicode, [unicode_property/2]).

%!  unicode_property(+Code, ?Property) is semidet.

unicode_property(Code, category('Nd')) :-
    code_type(Code, decimal).
unicode_property(Code, lowercase_mapping(Mapped)) :-
    mapping(downcase_atom, Code, Mapped).
unicode_property(Code, uppercase_mapping(Mapped)) :-
    mapping(upcase_atom, Code, Mapped).

%!  mapping(:Change, +Code, -Mapped) is semidet.

mapping(Change, Code, Mapped) :-
    char_code(Char, Code),
    call(Change, Char, Changed),
    atom_codes(Changed, [Mapped]),
    Mapped \== Code.
