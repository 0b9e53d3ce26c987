% Random `begin` blocks: variables, loops and output.
:- module(actions, [block/5, statement/5]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(code).
:- use_module(expressions).
:- use_module(patterns).
:- use_module(types).

block(Region, Scope, Size, Type, code(action(Region, Type), "begin ~w; ~w end", [Steps, Last])) :-
    random_between(1, 4, Count),
    length(Statements, Count),
    smaller(Size, Count + 1, Share),
    foldl(statement(Region, Share), Statements, Scope, Inner),
    joined('; ', Statements, Steps),
    (   maybe,
        some_variable(Inner, Region, Variable, Type)
    ->  Last = code(none, "readVar ~w", [Variable])
    ;   expression(Inner, Share, action(Region, Type), Last)
    ).

statement(Region, Size, Code, Scope, Inner) :-
    weighted([1-new, 4-read, 4-write, 4-print, 3-bind, 2-act, 1-let, 0.7-while], Kind),
    statement(Kind, Region, Size, Code, Scope, Names),
    !,
    bind(Names, Scope, Inner).

statement(new, Region, Size, code(none, "~w <- newVar ~w", [Name, Value]), Scope, [Variable]) :-
    Variable = name(Name, var(Region, Type), []),
    fresh_name(v, Name),
    random_type(Scope, any, Type),
    expression(Scope, Size, Type, Value).
statement(read, Region, _, code(none, "~w <- readVar ~w", [Pattern, Variable]), Scope, Names) :-
    some_variable(Scope, Region, Variable, Type),
    patterns(total, [Type], [Pattern], Names).
statement(write, Region, Size, code(action(Region, unit), "(writeVar ~w ~w)", [Variable, Value]), Scope, []) :-
    some_variable(Scope, Region, Variable, Type),
    expression(Scope, Size, Type, Value).
statement(print, world, Size, code(action(world, unit), Format, [Value]), Scope, []) :-
    random_type(Scope, any, Any),
    random_member(Format-Type, ["(print ~w)"-Any, "(print ~w)"-Any, "(write ~w)"-string]),
    expression(Scope, Size, Type, Value).
statement(bind, Region, Size, code(none, "~w <- ~w", [Pattern, Action]), Scope, Names) :-
    random_type(Scope, any, Type),
    expression(Scope, Size, action(Region, Type), Action),
    patterns(total, [Type], [Pattern], Names).
statement(act, Region, Size, Action, Scope, []) :-
    expression(Scope, Size, action(Region, unit), Action).
statement(let, Region, Size, code(none, "let ~w = ~w", [Name, Action]), Scope, [name(Name, Type, [])]) :-
    variable_name(Name),
    random_type(Scope, any, Other),
    random_member(Type, [Other, action(Region, unit), action(Region, Other), (Other -> action(Region, unit))]),
    expression(Scope, Size, Type, Action).
statement(while, Region, Size, code(none, Format, [Counter, Counter, Counter, Body]), Scope, []) :-
    fresh_name(i, Counter),
    Format = "~w <- newVar 0; while begin n <- readVar ~w; writeVar ~w (n + 1); unitST (n < 2) end ~w",
    expression(Scope, Size, action(Region, unit), Body).

some_variable(Scope, Region, Name, Type) :-
    findall(Name0-Type, member(name(Name0, var(Region, Type), []), Scope), Variables),
    random_member(Name-Type, Variables).
