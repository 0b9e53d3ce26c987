% Makes a program smaller for as long as it keeps showing a fault.
:- module(shrink, [shrink/3]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(code).
:- use_module(types).
:- use_module(vocabulary).

:- meta_predicate shrink(1, +, -).

% A candidate may well be ill-scoped; Faulty must fail for one that is rejected.
shrink(Faulty, Items, Smallest) :-
    thin(Faulty, [], Items, [], Needed),
    sweep(Faulty, code(none, items, Needed), [], code(_, _, Swept)),
    (   Swept == Items
    ->  Smallest = Items
    ;   shrink(Faulty, Swept, Smallest)
    ).

% Keeps those of the items between Before and After that the fault needs. The later go first, as they use the earlier.
thin(Faulty, Before, Items, After, Kept) :-
    append(Before, After, Others),
    (   call(Faulty, Others)
    ->  Kept = []
    ;   Items = [_, _|_]
    ->  length(Items, Count),
        Half is Count // 2,
        length(Front, Half),
        append(Front, Back, Items),
        append(Before, Front, Earlier),
        thin(Faulty, Earlier, Back, After, KeptBack),
        append(KeptBack, After, Later),
        thin(Faulty, Before, Front, Later, KeptFront),
        append(KeptFront, KeptBack, Kept)
    ;   Kept = Items
    ).

% Tries to replace the tree, and then each of its parts. Context lists the holes around it, the innermost first.
sweep(Faulty, Code, Context, Result) :-
    (   replacement(Code, Simpler),
        plug(Context, Simpler, code(_, _, Items)),
        call(Faulty, Items)
    ->  sweep(Faulty, Simpler, Context, Result)
    ;   Code = code(Type, Format, Parts)
    ->  sweep_parts(Parts, [], Faulty, Type-Format, Context, Swept),
        Result = code(Type, Format, Swept)
    ;   Result = Code
    ).

sweep_parts([], Done, _, _, _, Done).
sweep_parts([Part|After], Before, Faulty, Head, Context, Parts) :-
    sweep(Faulty, Part, [hole(Head, Before, After)|Context], Swept),
    append(Before, [Swept], Done),
    sweep_parts(After, Done, Faulty, Head, Context, Parts).

plug([], Code, Code).
plug([hole(Type-Format, Before, After)|Context], Part, Whole) :-
    append(Before, [Part|After], Parts),
    plug(Context, code(Type, Format, Parts), Whole).

replacement(Code, Simpler) :-
    Code = code(Type, _, _),
    Type \== none,
    (   simplest(Type, Simpler)
    ;   nearest(Type, Code, Simpler)
    ),
    maplist(text_length, [Simpler, Code], [New, Old]),
    New < Old.

text_length(Code, Length) :-
    code_text(tested, Code, Text),
    string_length(Text, Length).

% The outermost expressions of the type inside a tree.
nearest(Type, code(_, _, Parts), Found) :-
    member(Part, Parts),
    (   Part = code(Type, _, _)
    ->  Found = Part
    ;   nearest(Type, Part, Found)
    ).

simplest(Type, code(Type, Format, Parts)) :-
    once(simplest(Type, Format, Types)),
    maplist(simplest, Types, Parts).

simplest(Type, Format, []) :- literals(Type, [Literal|_]), atom_string(Literal, Format).
simplest(Type, Format, Fields) :- constructor(Type, Format, Fields).
simplest((_ -> Result), "(\\_ -> ~w)", [Result]).
simplest(action(_, Result), "(unitST ~w)", [Result]).
