% Numbers for the library: a few functions, and reals to and from text.

%!  '#sign'(+Number, -Sign) is det.
'#sign'(Number, Sign) :-
    Sign is sign(Number).

%!  '#tan'(+Angle, -Tangent) is det.
'#tan'(Angle, Tangent) :-
    Tangent is tan(Angle).

%!  '#atan'(+Tangent, -Angle) is det.
'#atan'(Tangent, Angle) :-
    Angle is atan(Tangent).

%!  '#read_real'(+String, -Option) is det.
%   Only a decimal numeral: Prolog alone would also read 0x1F and inf. Adding 0 turns a negative zero into zero.
'#read_real'(String, Option) :-
    string_codes(String, Codes),
    (   '#numeral'(Codes),
        catch(( number_codes(Number, Codes), Real is float(Number) + 0 ), error(_, _), fail)
    ->  Option = some(Real)
    ;   Option = none
    ).

%!  '#numeral'(+Codes) is nondet.
'#numeral'(Codes) :-
    (   Codes = [0'-|Unsigned]
    ;   Codes = Unsigned
    ),
    '#after_digits'(Unsigned, AfterWhole),
    (   AfterWhole = [0'.|Fraction]
    ->  '#after_digits'(Fraction, Rest)
    ;   Rest = AfterWhole
    ),
    (   Rest == []
    ;   Rest = [Letter|Exponent],
        memberchk(Letter, [0'e, 0'E]),
        (   Exponent = [0'-|Digits]
        ;   Exponent = [0'+|Digits]
        ;   Exponent = Digits
        ),
        '#after_digits'(Digits, [])
    ).

%!  '#after_digits'(+Codes, ?Rest) is semidet.
%   There must be at least one.
'#after_digits'([Code|Codes], Rest) :-
    Code >= 0'0,
    Code =< 0'9,
    (   '#after_digits'(Codes, After)
    ->  Rest = After
    ;   Rest = Codes
    ).

%!  '#fixed'(+Places, +Real, +Where, -String) is det.
%   Rounds the real's exact value, a tie to the even digit, as C's printf does. What rounds to zero has no sign.
'#fixed'(Places, Real, Where, String) :-
    (   Places < 0
    ->  '#raise'("arithmetic error", Where, String)
    ;   Scaled is rational(Real) * 10^Places,
        Nearest is round(Scaled),
        (   2 * abs(Nearest - Scaled) =:= 1
        ->  Units is Nearest - sign(Nearest) * (Nearest mod 2)
        ;   Units = Nearest
        ),
        '#with_point'(Units, Places, String)
    ).

%!  '#with_point'(+Units, +Places, -String) is det.
'#with_point'(Units, Places, String) :-
    (   Places =:= 0
    ->  number_string(Units, String)
    ;   One is 10^Places,
        Whole is abs(Units) // One,
        Padded is One + abs(Units) mod One,
        sub_string(Padded, 1, _, 0, Fraction),
        (   Units < 0
        ->  atomics_to_string([-, Whole, '.', Fraction], String)
        ;   atomics_to_string([Whole, '.', Fraction], String)
        )
    ).
