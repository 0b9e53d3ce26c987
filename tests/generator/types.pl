% The types of generated programs, and the scopes that hold typed names.
%
% A type is int, real, string, bool, unit, colour, op, small (an int to count to), list(T), option(T), tree(T),
% box(T), entry(T), pair(A, B), (A -> B), action(Region, T), var(Region, T), or opaque(Id, Class): a type variable,
% seen from inside its function. A region is `world` or opaque. A class is any, eq, ord, num or region.
%
% A scope is a list, newest first, of name(Text, Type, Variables). Variables holds Variable-Class for each Prolog
% variable of Type, which stands for a generalised type variable.
:- module(types,
          [ declaration/1, constructor/3, random_type/3, instantiate/2, generalise/4, function_type/3, type_text/2,
            bind/3, in_scope/4
          ]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(pairs)).
:- use_module(library(random)).
:- use_module(library(terms)).
:- use_module(code).

declaration("type colour = red + green + blue").
declaration("type op = nop + value(int) + unary(int -> int) + binary((int -> int -> int) * int)").
declaration("type 'a tree = leaf + node('a tree * 'a * 'a tree)").
declaration("type 'a box = box('a)").
declaration("type 'a entry = {count : int, item : 'a}") :- enabled(records).
declaration("import \"shelf.hfl\" as Shelf") :- enabled(modules).

% constructor(Type, Format, Fields): how to write it, in a pattern or an expression. The simplest of a type is first.
constructor(unit, "()", []).
constructor(bool, "false", []).
constructor(bool, "true", []).
constructor(colour, "red", []).
constructor(colour, "green", []).
constructor(colour, "blue", []).
constructor(op, "nop", []).
constructor(op, "value(~w)", [int]).
constructor(op, "unary(~w)", [(int -> int)]).
constructor(op, "binary(~w, ~w)", [(int -> int -> int), int]).
constructor(list(_), "[]", []).
constructor(list(T), "[~w | ~w]", [T, list(T)]).
constructor(list(T), "[~w]", [T]).
constructor(list(T), "[~w, ~w | ~w]", [T, T, list(T)]).
constructor(list(T), "[~w, ~w, ~w]", [T, T, T]).
constructor(option(_), "none", []).
constructor(option(T), "some(~w)", [T]).
constructor(tree(_), "leaf", []).
constructor(tree(T), "node(~w, ~w, ~w)", [tree(T), T, tree(T)]).
constructor(box(T), "box(~w)", [T]).
constructor(entry(T), "{count = ~w, item = ~w}", [int, T]).
constructor(entry(T), "{item = ~w, count = ~w}", [T, int]).
constructor(pair(A, B), "(~w, ~w)", [A, B]).

% Half of the time it is a type that the scope has a use for.
random_type(Scope, Class, Type) :-
    between(1, 20, _),
    (   maybe,
        recent_type(Scope, Type0)
    ->  true
    ;   new_type(2, Type0)
    ),
    satisfies(Class, Type0),
    !,
    Type = Type0.

recent_type(Scope, Type) :-
    Index is random(4) + random(2) * random(6),
    nth0(Index, Scope, name(_, Whole, [])),
    (   ( Whole = list(Part) ; Whole = (_ -> Part) ),
        maybe(0.8)
    ->  Type = Part
    ;   Type = Whole
    ).

new_type(0, Type) :-
    !,
    random_member(Type, [int, int, int, int, int, int, bool, string, real, colour]).
new_type(Depth, Type) :-
    findall(entry(Item)-[Item], ( enabled(records), between(1, 2, _) ), Records),
    random_member(Type-Parts,
                  [ int-[], int-[], int-[], int-[], bool-[], string-[], real-[], unit-[], op-[], list(int)-[],
                    list(A)-[A], list(A)-[A], option(A)-[A], tree(A)-[A], box(A)-[A], pair(A, B)-[A, B],
                    pair(A, B)-[A, B], (A -> B)-[A, B], (int -> int)-[], (int -> int -> int)-[]
                  | Records
                  ]),
    Below is Depth - 1,
    maplist(new_type(Below), Parts).

satisfies(any, _) :- !.
satisfies(Class, opaque(_, Own)) :- !, implies(Own, Class).
satisfies(Class, Type) :- has_class(Type, Own, Parts), implies(Own, Class), maplist(satisfies(Class), Parts).

has_class(world, region, []).
has_class(int, num, []).
has_class(real, num, []).
has_class(string, ord, []).
has_class(bool, ord, []).
has_class(unit, ord, []).
has_class(list(T), ord, [T]).
has_class(pair(A, B), ord, [A, B]).
has_class(colour, Class, []) :- data_class(Class).
has_class(option(T), Class, [T]) :- data_class(Class).
has_class(tree(T), Class, [T]) :- data_class(Class).
has_class(box(T), Class, [T]) :- data_class(Class).
has_class(entry(T), ord, [T]).

data_class(Class) :-
    (   enabled(records)
    ->  Class = ord
    ;   Class = eq
    ).

implies(Class, Class) :- !.
implies(num, ord).
implies(num, eq).
implies(ord, eq).

% Checks a type variable that is already decided, and decides one that is not.
instantiate(Scope, Type-Class) :-
    (   var(Type)
    ->  Class \== region,
        random_type(Scope, Class, Type)
    ;   satisfies(Class, Type)
    ).

generalise(Opaques, Text, Type, name(Text, General, Variables)) :-
    findall(Opaque-(_-Class), ( member(Opaque, Opaques), Opaque = opaque(_, Class) ), Pairs),
    mapsubterms(variable_for(Pairs), Type, General),
    pairs_values(Pairs, Variables).

variable_for(Pairs, Opaque, Variable) :-
    memberchk(Opaque-(Variable-_), Pairs).

function_type([], Result, Result).
function_type([Parameter|Parameters], Result, (Parameter -> Rest)) :-
    function_type(Parameters, Result, Rest).

% How a type with no opaque part is written.
type_text(Type, Text) :-
    copy_term(Type, Numbered),
    numbervars(Numbered, 0, _),
    written(Numbered, Text).

written(Type, Text) :-
    (   notation(Type, Format, Parts)
    ->  maplist(written, Parts, Texts)
    ;   Type =.. [Name|Parts],
        maplist(written, Parts, Each),
        atomic_list_concat(Each, ', ', Arguments),
        (   Parts == []
        ->  Format-Texts = "~w"-[Name]
        ;   Format-Texts = "(~w) ~w"-[Arguments, Name]
        )
    ),
    format(atom(Text), Format, Texts).

notation('$VAR'(Number), "'t~w", [Number]).
notation(small, "int", []).
notation(pair(A, B), "(~w * ~w)", [A, B]).
notation((A -> B), "(~w -> ~w)", [A, B]).
notation(action(Region, T), "(~w, ~w) st", [Region, T]).

% Adds names to a scope, hiding the older ones of the same text.
bind(Names, Outer, Scope) :-
    exclude(hidden_by(Names), Outer, Visible),
    append(Names, Visible, Scope).

hidden_by(Names, name(Text, _, _)) :-
    memberchk(name(Text, _, _), Names).

% Each name of the scope with a fresh copy of its type, the newest first.
in_scope(Scope, Text, Type, Variables) :-
    member(Name, Scope),
    copy_term(Name, name(Text, Type, Variables)).
