% Random recursive functions that are sure to end.
:- module(recursion, [recursive_functions/7]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(actions).
:- use_module(calls).
:- use_module(code).
:- use_module(definitions).
:- use_module(expressions).
:- use_module(patterns).
:- use_module(types).

% The functions of a cycle share their parameters: some that every call passes on unchanged, one that gets smaller, and
% the rest. Their results may differ. Defined has Name-Type for each.
recursive_functions(Separator, Scope, Size, Parameters, Result, Code, Defined) :-
    random_member(Others, [[], [], [], [], [_], [_], [_, _]]),
    maplist(other_result(Scope, Parameters, Result), Others),
    findall(Text-Type, ( member(Type, [Result|Others]), fresh_name(f, Text) ), Group),
    findall(Before-After, append(Before, After, Parameters), Splits),
    random_member(FixedTypes-Changing, Splits),
    findall(name(Text, Type, []), ( member(Type, FixedTypes), fresh_name(s, Text) ), Fixed),
    random_type(Scope, any, Element),
    random_member(Driver, [int, small, small, list(Element), list(Element), list(int), tree(Element)]),
    maplist(recursive_function(Separator, Scope, Size, shape(Group, Fixed, Driver, Changing)), Group, Functions),
    joined(' and ', Functions, Code),
    append(FixedTypes, [Driver|Changing], All),
    findall(Text-Whole, ( member(Text-Type, Group), function_type(All, Type, Whole) ), Defined).

other_result(Scope, Parameters, First, Result) :-
    random_type(Scope, any, Any),
    random_member(Result, [First, First, bool, bool, pair(First, Any), Any|Parameters]).

recursive_function(Separator, Outer, Size, shape(Group, Fixed, Driver, Changing), Name-Result, Code) :-
    findall(Text, member(name(Text, _, _), Fixed), Passed),
    patterns(total, Changing, Patterns, Bound),
    append(Bound, Fixed, Names),
    bind(Names, Outer, Scope),
    driver(Driver, Stop, Guard, Go, Parts, Smaller),
    findall(Call-Type,
            ( member(Callee-Type, Group), member(Next, Smaller), call_text(Callee, Passed, Next, Call) ),
            Calls),
    smaller(Size, 4, Share),
    base_case(Scope, Share, Result, Base),
    append(Parts, Scope, Inner),
    step(Inner, Size - Share, recursion(Calls, Changing), Result, Step),
    append([[Name], Passed, [Stop], Patterns], StopWords),
    append([[Name], Passed, [Go], Patterns], GoWords),
    maplist(joined(' '), [StopWords, GoWords], [StopHead, GoHead]),
    Code = code(none, "~w~w = ~w~w~w = ~w", [StopHead, Guard, Base, Separator, GoHead, Step]).

base_case(Scope, _, Type, code(Type, "(throw \"~w\")", [Message])) :-
    memberchk(risky, Scope),
    maybe(0.1),
    !,
    fresh_name(e, Message).
base_case(Scope, Size, Type, Code) :-
    random_member(Share, [1, Size]),
    expression(Scope, Share, Type, Code).

call_text(Callee, Passed, Next, Text) :-
    append([Callee|Passed], [Next], Words),
    atomic_list_concat(Words, ' ', Text).

% driver(Type, the pattern and guard that stop, the pattern that goes on, its names, the smaller values)
driver(int, N, code(none, " when ~w <= 0", [N]), N, [name(N, int, [])], [Less]) :-
    fresh_name(n, N),
    format(atom(Less), "(min ~w 4 - 1)", [N]).
driver(small, N, code(none, Guard, [N]), N, [name(N, int, [])], [Next]) :-
    fresh_name(n, N),
    random_member(Guard-Step, [" when ~w <= 0"-"(~w - 1)", " when 1 > ~w"-"(~w - 2)", " when ~w >= 4"-"(~w + 1)"]),
    format(atom(Next), Step, [N]).
driver(list(T), '[]', '', code(none, "[~w | ~w]", [X, Xs]), [name(X, T, []), name(Xs, list(T), [])], [Xs]) :-
    maplist(fresh_name, [x, xs], [X, Xs]).
driver(tree(T), leaf, '', code(none, "node(~w, ~w, ~w)", [Left, X, Right]), [name(X, T, [])], [Left, Right]) :-
    maplist(fresh_name, [l, x, r], [Left, X, Right]).

% An expression that makes a recursive call, in one of the positions that an optimiser looks for.
step(Scope, Size, Recursion, Type, code(Type, Format, Parts)) :-
    (   Size =< 3
    ->  Kind = tail
    ;   weighted([2-tail, 6-around, 5-branch, 3-asking, 3-named, 1-let, 6-statement], Kind)
    ),
    smaller(Size, 2, Share),
    step(Kind, Scope, Share, Recursion, Type, code(_, Format, Parts)),
    !.

step(tail, Scope, Size, recursion(Calls, Changing), Type, Code) :-
    findall(Text, member(Text-Type, Calls), Fitting),
    random_member(Call, Fitting),
    application(Scope, Size + 3, Call, Changing, Code).
step(around, Scope, Size, Recursion, Type, code(_, Format, Parts)) :-
    findall(Format0-Holes0, around(Type, Format0, Holes0), Contexts),
    random_member(Format-Holes, Contexts),
    maplist(fill(Scope, Size, Recursion, Type), Holes, Parts).
step(branch, Scope, Size, Recursion, Type, code(_, "(if ~w then ~w else ~w)", Parts)) :-
    random_member(Holes, [[bool, step, step], [bool, step, step], [bool, Type, step]]),
    maplist(fill(Scope, Size + 1, Recursion, Type), Holes, Parts).
step(asking, Scope, Size, Recursion, Type, code(_, "(if ~w then ~w else ~w)", [Test, Value, Step])) :-
    step(Scope, 1, Recursion, bool, Test),
    expression(Scope, Size // 2, Type, Value),
    step(Scope, Size, Recursion, Type, Step).
step(named, Scope, Size, Recursion, Type, code(_, "(let ~w = ~w in ~w)", [Pattern, Call, Body])) :-
    Recursion = recursion(Calls, _),
    random_member(_-Given, Calls),
    step(Scope, 1, Recursion, Given, Call),
    patterns(total, [Given], [Pattern], Names),
    bind(Names, Scope, Inner),
    (   maybe(0.3)
    ->  step(Inner, Size, Recursion, Type, Body)
    ;   expression(Inner, 2 * Size, Type, Body)
    ).
step(let, Scope, Size, Recursion, Type, code(_, "(let ~w in ~w)", [Binding, Body])) :-
    value_binding(Scope, Size, Binding, Inner),
    step(Inner, Size, Recursion, Type, Body).
step(statement, Scope, Size, Recursion, action(Region, Type), code(_, "begin ~w; ~w end", [First, Rest])) :-
    statement(Region, Size // 2, First, Scope, Inner),
    step(Inner, Size + Size // 2, Recursion, action(Region, Type), Rest).

fill(Scope, Size, Recursion, Type, step, Code) :-
    !,
    step(Scope, Size, Recursion, Type, Code).
fill(Scope, Size, _, _, Type, Code) :-
    expression(Scope, Size, Type, Code).

around(Type, Format, Holes) :-
    memberchk(Type, [int, real, opaque(_, num)]),
    member(Format-Holes, ["(~w + ~w)"-[Type, step], "(~w + ~w)"-[step, Type], "(~w - ~w)"-[Type, step]]).
around(int, "(~w mod 5 * ~w)", [int, step]).
around(int, "(~w + ~w)", [step, step]).
around(real, "(~w * ~w)", [real, step]).
around(bool, "(~w && ~w)", [bool, step]).
around(bool, "(~w || ~w)", [step, bool]).
around(string, "(~w ^ ~w)", [string, step]).
around(list(T), "[~w | ~w]", [T, step]).
around(list(T), "(~w ++ ~w)", [list(T), step]).
around(list(T), "(~w ++ [~w])", [step, T]).
around(list(T), "(~w ++ [~w | ~w])", [step, T, step]).
around(tree(T), "node(~w, ~w, ~w)", [step, T, step]).
around(tree(T), "node(~w, ~w, ~w)", [step, T, tree(T)]).
around((_ -> B), "(compose ~w ~w)", [(B -> B), step]).
