% Whole random programs. A program is a list of items, each a tree of code. It has one or more parts that know nothing
% of each other: some definitions, and then goals that use them.
:- module(programs, [random_program/3, is_goal/1]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(occurs)).
:- use_module(library(random)).
:- use_module(calls).
:- use_module(code).
:- use_module(definitions).
:- use_module(expressions).
:- use_module(templates).
:- use_module(types).

%!  random_program(+Seed, +Without, -Items) is det.
%
%   Many parts spread the fixed costs of translating and loading. With few, the optimiser knows more about the whole.

random_program(Seed, Without, Items) :-
    start_choices(Seed, Without),
    random_member(Count, [1, 2, 4, 8, 12]),
    length(Parts, Count),
    maplist(part, Parts),
    (   maybe(0.6)
    ->  main_part(Main)
    ;   Main = []
    ),
    append([Main|Parts], Items).

is_goal(code(none, Format, _)) :-
    string(Format),
    ( string_concat("export goal", _, Format) ; string_concat("▲", _, Format) ),
    !.

part(Items) :-
    random_member(Empty, [[], [risky]]),
    random_between(1, 5, Count),
    length(Definitions, Count),
    foldl(definition(2), Definitions, Empty, Scope),
    random_between(3, 10, GoalCount),
    length(Goals, GoalCount),
    maplist(goal(Scope), Goals),
    append(Definitions, Goals, Items).

% The file's own goal, with values that only it can reach. The translator need not keep those.
main_part(Items) :-
    length(Definitions, 7),
    foldl(definition(30), Definitions, [], Scope),
    findall(code(none, "show ~w", [Use]),
            ( member(Name, Scope), maybe(0.6), once(using(Name, Scope, 6, _, Use)) ),
            Uses),
    joined(', ', Uses, List),
    (   enabled(output)
    ->  random_member(Format,
                      ["▲ [~w]", "▲ begin print 1; print [~w] end", "▲ forEach [1, 2] (\\_ -> print [~w])"])
    ;   Format = "▲ [~w]"
    ),
    append(Definitions, [code(none, Format, [List])], Items).

definition(ValueWeight, Code, Scope, Inner) :-
    repeat,
    random_between(5, 22, Size),
    result_type(Scope, Type),
    once(weighted([10-function, 6-template, ValueWeight-value, 1.5-alias, 1.5-recursive_value], Kind)),
    definition(Kind, Scope, Size, Type, Code, Names),
    !,
    bind(Names, Scope, Inner).

definition(function, Scope, Size, Type, code(none, "~w~w", [Signatures, Code]), Names) :-
    functions('\n', Scope, Size, Type, _, Code, Names),
    signatures(Names, Signatures).
definition(template, Scope, Size, _, Code, Names) :-
    template_definition(Scope, Size, Code, Names).
definition(value, Scope, Size, Type, code(none, "~w~w = ~w", [Signatures, Name, Value]), Names) :-
    fresh_name(g, Name),
    expression(Scope, Size, Type, Value),
    Names = [name(Name, Type, [])],
    signatures(Names, Signatures).
definition(alias, Scope, _, _, Code, [Name]) :-
    alias(Scope, Code, Name).
definition(recursive_value, Scope, Size, _, Code, [Name]) :-
    recursive_value(Scope, Size, Code, Name).

signatures(Names, Code) :-
    findall(code(none, "~w : ~w\n", [Name, Text]),
            ( member(name(Name, Type, _), Names), maybe(0.3), type_text(Type, Text) ),
            Each),
    joined('', Each, Code).

goal(Outer, code(none, Format, [Name, Name, Definition])) :-
    fresh_name('', Name),
    Format = "export goal~w\ngoal~w ~w",
    repeat,
    random_between(5, 16, Size),
    random_member(Used, [none|Outer]),
    goal_definition(Used, Outer, Size, Definition),
    !.

% Most goals begin by calling one of the definitions.
goal_definition(_, Outer, Size, code(none, "(n : int) = ~w", [Body])) :-
    enabled(order),
    maybe(0.08),
    !,
    template_goal([name(n, int, []), risky|Outer], Size, Body).
goal_definition(Used, Outer, Size, code(none, Format, [Action])) :-
    enabled(output),
    ( acts(Used) ; maybe(0.2) ),
    !,
    Format = "(n : int) : unit io = begin v <- newVar n; ~w `bindST` print; readVar v `bindST` print end",
    goal_body(Used, [name(v, var(world, int), []), name(n, int, [])|Outer], Size, action(world, Type), Type, Action).
goal_definition(Used, Outer, Size, code(none, Format, [Body])) :-
    goal_body(Used, [name(n, int, [])|Outer], Size, Type, Type, Body),
    (   maybe(0.3),
        instantiate([], Type-eq)
    ->  Format = "(n : int) = ~w"
    ;   Format = "(n : int) = show ~w"
    ).

acts(name(_, Type, _)) :-
    sub_term(Part, Type),
    subsumes_term(action(_, _), Part).

% Type is Result, or an action that gives it. Result is chosen here.
goal_body(Used, Scope, Size, Type, Result, Body) :-
    (   acts(Used)
    ->  Type \== Result
    ;   Type == Result,
        Used = name(_, _, _)
    ),
    maybe(0.85),
    using(Used, Scope, Size, Type, Body).
goal_body(_, Scope, Size, Type, Result, Body) :-
    result_type(Scope, Result),
    expression(Scope, Size, Type, Body).

% Mostly one with no function inside, since to print a function does not run it.
result_type(Scope, Type) :-
    random_member(Class, [eq, eq, eq, eq, any]),
    random_type(Scope, Class, Type).
