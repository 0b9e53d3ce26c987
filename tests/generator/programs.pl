% Whole random programs. One exports three checks, each a function of an integer that the optimiser cannot know.
% A program is a list of items, each a tree of code.
:- module(programs, [random_program/2, check_name/2, program_text/4]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(occurs)).
:- use_module(library(random)).
:- use_module(code).
:- use_module(definitions).
:- use_module(expressions).
:- use_module(types).

check_name(Seed, Name) :-
    member(Letter, [a, b, c]),
    atomic_list_concat([check, Seed, Letter], Name).

random_program(Seed, Items) :-
    start_choices(Seed),
    random_member(Empty, [[], [risky]]),
    random_between(1, 5, Count),
    length(Definitions, Count),
    foldl(definition, Definitions, Empty, Scope),
    findall(Name, check_name(Seed, Name), Names),
    maplist(check(Scope), Names, Checks),
    append(Definitions, Checks, Items).

definition(Code, Scope, Inner) :-
    repeat,
    random_between(6, 26, Size),
    result_type(Scope, Type),
    random_member(Kind, [function, function, function, function, function, value, recursive_value]),
    definition(Kind, Scope, Size, Type, Code, Names),
    !,
    bind(Names, Scope, Inner).

definition(function, Scope, Size, Type, Code, Names) :-
    functions('\n', Scope, Size, Type, _, Code, Names).
definition(value, Scope, Size, Type, code(none, "~w = ~w", [Name, Value]), [name(Name, Type, [])]) :-
    fresh_name(g, Name),
    expression(Scope, Size, Type, Value).
definition(recursive_value, Scope, Size, _, Code, [Name]) :-
    recursive_value(Scope, Size, Code, Name).

% Most checks begin by calling one of the definitions.
check(Outer, Name, code(none, "export ~w~n~w ~w", [Name, Name, code(none, Format, [Body])])) :-
    repeat,
    random_between(8, 24, Size),
    random_member(Definition, [none|Outer]),
    (   ( acts(Definition) ; maybe(0.15) )
    ->  Format = "(n : int) : unit io = begin v <- newVar n; ~w; readVar v `bindST` print end",
        Scope = [name(v, var(world, int), []), name(n, int, [])|Outer],
        check_body(Definition, Scope, Size, action(world, Type), Type, Action),
        Body = code(none, "~w `bindST` print", [Action])
    ;   check_body(Definition, [name(n, int, [])|Outer], Size, Type, Type, Body),
        (   maybe(0.3),
            instantiate([], Type-eq)
        ->  Format = "(n : int) = ~w"
        ;   Format = "(n : int) = show ~w"
        )
    ),
    !.

acts(name(_, Type, _)) :-
    sub_term(Part, Type),
    subsumes_term(action(_, _), Part).

% Type is Result, or an action that gives it. Result is chosen here.
check_body(Definition, Scope, Size, Type, Result, Body) :-
    (   acts(Definition)
    ;   Type == Result,
        Definition = name(_, _, _)
    ),
    maybe(0.85),
    using(Definition, Scope, Size, Type, Body).
check_body(_, Scope, Size, Type, Result, Body) :-
    result_type(Scope, Result),
    expression(Scope, Size, Type, Body).

% Mostly one with no function inside, since to print a function does not run it.
result_type(Scope, Type) :-
    random_member(Class, [eq, eq, eq, eq, any]),
    random_type(Scope, Class, Type).

% The modes differ in a few definitions. In lazy mode any of several errors may be the one raised, so a handler does not
% get to see the message; and only there can a list be endless. The reference build reports each error that it catches.
program_text(Mode, Level, Items, Text) :-
    declarations(Types),
    caught(Mode, Level, Caught),
    streams(Mode, Streams),
    joined('\n', [Types, Caught, Streams|Items], Code),
    code_text(Code, Text).

caught(strict, 0, 'extern caught : string -> string = "differential:caught"').
caught(strict, 1, 'caught (message : string) = message').
caught(lazy, _, 'caught (_ : string) = "?"').

streams(strict, 'stream n = range n (n + 2) and orbit f x = [x, f x, f (f x)]').
streams(lazy, 'stream = from and orbit f x = letrec xs = [x | map f xs] in take 3 xs').
