% Random patterns. Their names come from a small pool, so that they often shadow one another.
:- module(patterns, [patterns/4, variable_name/1]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(types).
:- use_module(vocabulary).

pool([a, b, c, x, y, z, 'X', 'x\'', u, w, k, m]).

variable_name(Name) :-
    pool(Pool),
    random_member(Name, Pool).

% A pattern for each type, and the names that they bind. Kind is `total` if they must match every value, or `partial`.
patterns(Kind, Types, Codes, Names) :-
    pool(Pool),
    random_permutation(Pool, Unused),
    foldl(pattern(Kind, 2), Types, Codes, Unused-[], _-Names).

pattern(Kind, Depth, Type, Code, State0, State) :-
    Depth > 0,
    random_float < 0.45 + 0.15 * Depth,
    taken_apart(Kind, Type, Format, Fields),
    !,
    Below is Depth - 1,
    foldl(pattern(Kind, Below), Fields, Parts, State0, State1),
    (   maybe(0.1),
        variable(Type, Name, State1, State)
    ->  Code = code(none, "(~w as ~w)", [Name, code(none, Format, Parts)])
    ;   Code = code(none, Format, Parts),
        State = State1
    ).
pattern(_, _, Type, Name, State0, State) :-
    maybe(0.9),
    variable(Type, Name, State0, State),
    !.
pattern(_, _, _, '_', State, State).

variable(Type, Name, [Name|Unused]-Names, Unused-[name(Name, Type, [])|Names]).

taken_apart(partial, Type, Format, []) :-
    literals(Type, Literals),
    random_member(Literal, Literals),
    atom_string(Literal, Format).
taken_apart(Kind, Type, Format, Fields) :-
    findall(Format0-Fields0, constructor(Type, Format0, Fields0), Constructors),
    (   Kind == total
    ->  Constructors = [Format-Fields]
    ;   random_member(Format-Fields, Constructors)
    ).
