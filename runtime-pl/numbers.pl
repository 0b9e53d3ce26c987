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
'#round'(Real, Integer) :-
    Integer is round(Real).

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
