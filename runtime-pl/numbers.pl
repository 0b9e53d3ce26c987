% The operations on numbers that are more than one is/2.

%!  '#check_divisor'(+Divisor, +Where) is det.
'#check_divisor'(Divisor, Where) :-
    (   Divisor =:= 0
    ->  '#raise'("division by zero", Where, _)
    ;   true
    ).

%!  '#pow'(+Base, +Power, +Where, -Result) is det.
'#pow'(Base, Power, Where, Result) :-
    (   Power < 0
    ->  '#raise'("arithmetic error", Where, Result)
    ;   Result is Base^Power
    ).

%!  '#floor'(+Real, -Integer) is det.
'#floor'(Real, Integer) :-
    Integer is floor(Real).

%!  '#round'(+Real, -Integer) is det.
%   A large real is whole already, and round/1 would give 2^63 - 1 for 2^63.
'#round'(Real, Integer) :-
    (   abs(Real) < 1.0e18
    ->  Integer is round(Real)
    ;   Integer is truncate(Real)
    ).

%!  '#sin'(+Angle, -Sine) is det.
'#sin'(Angle, Sine) :-
    Sine is sin(Angle).

%!  '#cos'(+Angle, -Cosine) is det.
'#cos'(Angle, Cosine) :-
    Cosine is cos(Angle).

%!  '#sqrt'(+Real, +Where, -Root) is det.
'#sqrt'(Real, Where, Root) :-
    (   Real < 0
    ->  '#raise'("arithmetic error", Where, Root)
    ;   Root is sqrt(Real)
    ).

%!  '#ln'(+Real, +Where, -Logarithm) is det.
'#ln'(Real, Where, Logarithm) :-
    (   Real =< 0
    ->  '#raise'("arithmetic error", Where, Logarithm)
    ;   Logarithm is log(Real)
    ).

%!  '#exp'(+Real, +Where, -Power) is det.
'#exp'(Real, Where, Power) :-
    catch(Power is exp(Real), error(evaluation_error(_), _), '#raise'("arithmetic error", Where, _)).

%!  '#to_real'(+Integer, +Where, -Real) is det.
'#to_real'(Integer, Where, Real) :-
    (   abs(Integer) < 1 << 62
    ->  Real is float(Integer)
    ;   catch(Real is float(Integer), error(evaluation_error(_), _), '#raise'("arithmetic error", Where, _))
    ).

%!  '#real_text'(+Real, -Text) is det.
%   Prolog finds the fewest digits, but its versions differ on when and how to write an exponent.
'#real_text'(Real, Text) :-
    number_string(Real, Prologs),
    split_string(Prologs, "e", "", [Mantissa|Powers]),
    (   Powers == [],
        \+ ( float_class(Real, normal), abs(Real) >= 1.0e15 )
    ->  Text = Prologs
    ;   split_string(Mantissa, ".", "-", [Whole, Fraction]),
        string_concat(Whole, Fraction, Padded),
        split_string(Padded, "", "0", [Digits]),
        string_length(Whole, Shift),
        (   Powers = [Written]
        ->  number_string(Power, Written)
        ;   Power = 0
        ),
        Point is Shift + Power,
        '#real_notation'(Digits, Point, Size),
        (   Real < 0
        ->  string_concat("-", Size, Text)
        ;   Text = Size
        )
    ).

%!  '#real_notation'(+Digits, +Point, -Text) is det.
%   The number is 0.Digits times 10^Point. From 0.0001 up to 10^15 it has no exponent, nor has one with a fraction.
'#real_notation'(Digits, Point, Text) :-
    string_length(Digits, Count),
    (   Point > 0,
        Point < Count
    ->  sub_string(Digits, 0, Point, After, Whole),
        sub_string(Digits, _, After, 0, Fraction),
        atomics_to_string([Whole, ".", Fraction], Text)
    ;   between(1, 15, Point)
    ->  format(string(Text), "~w~48t~*|.0", [Digits, Point])
    ;   between(-3, 0, Point)
    ->  Zeros is -Point,
        format(string(Text), "0.~*c~w", [Zeros, 0'0, Digits])
    ;   sub_string(Digits, 0, 1, After, First),
        sub_string(Digits, 1, After, 0, Others),
        Power is Point - 1,
        Signs is max(0, sign(Power)),
        format(string(Text), "~w.~w~48t~3|e~*c~d", [First, Others, Signs, 0'+, Power])
    ).
