% Text for the library. Prolog's own case conversion and character classes follow the locale, so they serve only for
% ASCII; and split_string/4 takes a NUL for a separator.

%!  '#to_atom'(+String, -Atom) is det.
'#to_atom'(String, Atom) :-
    atom_string(Atom, String).

%!  '#from_atom'(+Atom, -String) is det.
'#from_atom'(Atom, String) :-
    atom_string(Atom, String).

%!  '#slice'(+Start, +Count, +String, -Part) is det.
'#slice'(Start, Count, String, Part) :-
    string_length(String, Size),
    Before is min(max(Start, 0), Size),
    Length is min(max(Count, 0), Size - Before),
    sub_string(String, Before, Length, _, Part).

%!  '#find'(+Part, +String, -Option) is det.
%   sub_string/5 may compare all of Part at each place, so it looks for no more than the start of a long one.
'#find'(Part, String, Option) :-
    '#slice'(0, 64, Part, Start),
    (   sub_string(String, First, _, _, Start)
    ->  (   sub_string(String, First, _, _, Part)
        ->  Option = some(First)
        ;   '#find_long'(Part, String, Option)
        )
    ;   Option = none
    ).

%!  '#find_long'(+Part, +String, -Option) is det.
%   Rabin and Karp's search: Part is compared only where a rolling hash of as many characters equals its own.
'#find_long'(Part, String, Option) :-
    string_length(Part, Size),
    (   sub_string(String, 0, Size, _, Front),
        sub_string(String, Size, _, 0, Back)
    ->  string_codes(Part, Sought),
        '#hash'(Sought, 0, Wanted),
        string_codes(Front, Window),
        '#hash'(Window, 0, Hash),
        string_codes(String, Leaving),
        string_codes(Back, Entering),
        '#hash'(Sought, 1, Shifted),
        Weight is Shifted - Wanted,     % the base to the power Size; in WebAssembly, powm's result fails ==
        '#roll'(Entering, Leaving, 0, Hash, sought(Part, String, Wanted, Weight), Option)
    ;   Option = none
    ).

%!  '#hash'(+Codes, +Before, -Hash) is det.
%   The base is above every code, and the prime leaves room for a product in 64 bits.
'#hash'([], Hash, Hash).
'#hash'([Code|Codes], Before, Hash) :-
    Next is (Before * 1114117 + Code) mod 1099511627689,
    '#hash'(Codes, Next, Hash).

%!  '#roll'(+Entering, +Leaving, +Place, +Hash, +Sought, -Option) is det.
'#roll'(Entering, [Old|Leaving], Place, Hash, Sought, Option) :-
    Sought = sought(Part, String, Wanted, Weight),
    (   Hash == Wanted,
        sub_string(String, Place, _, _, Part)
    ->  Option = some(Place)
    ;   Entering = [New|Later]
    ->  Rolled is (Hash * 1114117 + New - Old * Weight) mod 1099511627689,
        Next is Place + 1,
        '#roll'(Later, Leaving, Next, Rolled, Sought, Option)
    ;   Option = none
    ).

%!  '#is_space'(+Code) is semidet.
%   Unicode's White_Space.
'#is_space'(Code) :-
    (   Code < 0x85
    ->  Code =< 32,
        (   Code =:= 32
        ->  true
        ;   between(9, 13, Code)
        )
    ;   between(0x2000, 0x200A, Code)
    ->  true
    ;   memberchk(Code, [0x85, 0xA0, 0x1680, 0x2028, 0x2029, 0x202F, 0x205F, 0x3000])
    ).

%!  '#trim'(+String, -Trimmed) is det.
'#trim'(String, Trimmed) :-
    string_length(String, Size),
    '#past_spaces'(String, 0, 1, First),
    (   First =:= Size
    ->  Trimmed = ""
    ;   End is Size - 1,
        '#past_spaces'(String, End, -1, Last),
        Length is Last - First + 1,
        sub_string(String, First, Length, _, Trimmed)
    ).

%!  '#past_spaces'(+String, +Place, +Step, -Stop) is det.
'#past_spaces'(String, Place, Step, Stop) :-
    (   sub_string(String, Place, 1, _, Character),
        string_code(1, Character, Code),
        '#is_space'(Code)
    ->  Next is Place + Step,
        '#past_spaces'(String, Next, Step, Stop)
    ;   Stop = Place
    ).

%!  '#words'(+String, -Words) is det.
'#words'(String, Words) :-
    string_codes(String, Codes),
    '#words_of'(Codes, Words).

%!  '#words_of'(+Codes, -Words) is det.
'#words_of'([], []).
'#words_of'([Code|Codes], Words) :-
    '#word'([Code|Codes], Letters, Rest),
    (   Letters == []
    ->  Words = More
    ;   string_codes(Word, Letters),
        Words = [Word|More]
    ),
    '#words_of'(Rest, More).

%!  '#word'(+Codes, -Word, -Rest) is det.
%   Rest starts after the space that ends the word.
'#word'([], [], []).
'#word'([Code|Codes], Word, Rest) :-
    (   '#is_space'(Code)
    ->  Word = [],
        Rest = Codes
    ;   Word = [Code|More],
        '#word'(Codes, More, Rest)
    ).

%!  '#upper'(+String, -Upper) is det.
'#upper'(String, Upper) :-
    string_codes(String, Codes),
    '#upper_codes'(Codes, Changed),
    string_codes(Upper, Changed).

%!  '#upper_codes'(+Codes, -Upper) is det.
%   A small letter with no capital of its own, such as the sharp s, is spelled out as case folding spells it.
'#upper_codes'([], []).
'#upper_codes'([Code|Codes], Upper) :-
    (   Code < 128
    ->  (   Code >= 0'a,
            Code =< 0'z
        ->  Capital is Code - 32
        ;   Capital = Code
        ),
        Upper = [Capital|More],
        Rest = Codes
    ;   '#unicode'(Code, uppercase_mapping(Capital))
    ->  Upper = [Capital|More],
        Rest = Codes
    ;   '#unicode'(Code, category('Ll')),
        char_code(Letter, Code),
        unicode:unicode_map(Letter, Folded, [casefold]),
        Folded \== Letter
    ->  format(codes(Rest, Codes), "~a", [Folded]),
        Upper = More
    ;   Upper = [Code|More],
        Rest = Codes
    ),
    '#upper_codes'(Rest, More).

%!  '#lower'(+String, -Lower) is det.
'#lower'(String, Lower) :-
    string_codes(String, Codes),
    '#lower_codes'(Codes, Changed),
    string_codes(Lower, Changed).

%!  '#lower_codes'(+Codes, -Lower) is det.
'#lower_codes'([], []).
'#lower_codes'([Code|Codes], Lower) :-
    (   Code >= 0'A,
        Code =< 0'Z
    ->  Small is Code + 32
    ;   Code >= 128,
        '#unicode'(Code, lowercase_mapping(Mapped))
    ->  Small = Mapped
    ;   Small = Code
    ),
    Lower = [Small|More],
    '#lower_codes'(Codes, More).

%!  '#is_digits'(+String, -Bool) is det.
'#is_digits'(String, Bool) :-
    string_codes(String, Codes),
    '#all_in_class'(Codes, digit, Bool).

%!  '#is_letters'(+String, -Bool) is det.
'#is_letters'(String, Bool) :-
    string_codes(String, Codes),
    '#all_in_class'(Codes, letter, Bool).

%!  '#all_in_class'(+Codes, +Class, -Bool) is det.
%   False if there are none.
'#all_in_class'([], _, false).
'#all_in_class'([Code|Codes], Class, Bool) :-
    (   '#in_class'(Class, Code)
    ->  (   Codes == []
        ->  Bool = true
        ;   '#all_in_class'(Codes, Class, Bool)
        )
    ;   Bool = false
    ).

%!  '#in_class'(+Class, +Code) is semidet.
%   What can start a name in Prolog comes from Unicode's tables in every locale.
'#in_class'(digit, Code) :-
    (   Code < 128
    ->  Code >= 0'0,
        Code =< 0'9
    ;   '#unicode'(Code, category('Nd'))
    ).
'#in_class'(letter, Code) :-
    (   code_type(Code, prolog_atom_start)
    ->  true
    ;   Code =\= 0'_,
        code_type(Code, prolog_var_start)
    ).

%!  '#unicode'(+Code, ?Property) is semidet.
%   The library takes a while to load, so that waits for the first character beyond ASCII.
'#unicode'(Code, Property) :-
    (   nb_current('hfl unicode', loaded)
    ->  true
    ;   use_module(library(unicode), []),
        nb_setval('hfl unicode', loaded)
    ),
    unicode:unicode_property(Code, Property),
    !.
