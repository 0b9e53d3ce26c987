% The same algorithm as shapes.fopl, written directly in first-order Prolog.
% targets: strict 1.3 lazy 2.5

:- set_prolog_flag(optimise, true).

area(square(Side), Area) :- Area is Side * Side.
area(oblong(Width, Height), Area) :- Area is Width * Height.
area(both(First, Second), Area) :- area(First, A), area(Second, B), Area is A + B.

perimeter(square(Side), Length) :- Length is 4 * Side.
perimeter(oblong(Width, Height), Length) :- Length is 2 * (Width + Height).
perimeter(both(First, Second), Length) :- perimeter(First, A), perimeter(Second, B), Length is A + B.

grown(square(Side), By, square(Longer)) :- Longer is Side + By.
grown(oblong(Width, Height), By, oblong(Wider, Higher)) :- Wider is Width + By, Higher is Height + By.
grown(both(First, Second), By, both(A, B)) :- grown(First, By, A), grown(Second, By, B).

scene(Depth, Seed, Shape) :-
    (   Depth > 0
    ->  Less is Depth - 1, Left is 2 * Seed, Right is Left + 1,
        Shape = both(First, Second), scene(Less, Left, First), scene(Less, Right, Second)
    ;   Seed mod 3 =:= 0
    ->  Side is Seed mod 7, Shape = square(Side)
    ;   Width is Seed mod 5, Height is Seed mod 11, Shape = oblong(Width, Height)
    ).

measure(Rounds, Shape, Total0, Total) :-
    (   Rounds =:= 0
    ->  Total = Total0
    ;   Fewer is Rounds - 1, grown(Shape, 1, Grown), area(Shape, Area), perimeter(Shape, Length),
        Total1 is Total0 + Area + Length, measure(Fewer, Grown, Total1, Total)
    ).

main :- scene(10, 1, Shape), measure(1000, Shape, 0, Total), writeln(Total).
