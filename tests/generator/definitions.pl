% Random definitions, local or top-level: values, functions, and recursion that is sure to end.
:- module(definitions, [value_binding/4, recursive_value/4, functions/7]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(actions).
:- use_module(code).
:- use_module(expressions).
:- use_module(patterns).
:- use_module(types).

value_binding(Scope, Size, code(none, "~w = ~w", [Pattern, Value]), Inner) :-
    random_type(Scope, any, Type),
    expression(Scope, Size, Type, Value),
    (   memberchk(risky, Scope),
        maybe(0.1)
    ->  Kind = partial
    ;   Kind = total
    ),
    patterns(Kind, [Type], [Pattern], Names),
    bind(Names, Scope, Inner).

% The scope gets only a finite view of the value.
recursive_value(Scope, Size, code(none, Format, Parts), name(View, ViewType, [])) :-
    fresh_name(r, Name),
    random_type(Scope, any, Type),
    expressions(Scope, Size, [Type, Type], [A, B]),
    random_member(value(Format, Parts, Viewer, ViewType),
                  [ value("~w = [~w, ~w | ~w]", [Name, A, B, Name], 'take 3', list(Type)),
                    value("~w = (~w, \\again -> if again then fst ~w else ~w)", [Name, A, Name, B], snd, (bool -> Type))
                  ]),
    atomic_list_concat([Viewer, Name], ' ', View).

% One function, or two that call each other. Wanted is a result type that would be of use.
functions(Separator, Scope, Size, Wanted, Keyword, Code, Names) :-
    signature(Scope, Wanted, Opaques, Parameters, Result),
    (   maybe(0.4)
    ->  Keyword = let,
        plain_function(Separator, Scope, Size, Parameters, Result, Code, Defined)
    ;   Keyword = letrec,
        recursive_functions(Separator, Scope, Size, Parameters, Result, Code, Defined)
    ),
    findall(Name, ( member(Text-Type, Defined), generalise(Opaques, Text, Type, Name) ), Names).

signature(Scope, Wanted, Opaques, Parameters, Result) :-
    fresh_number(Number),
    random_member(Class, [any, any, eq, ord, num]),
    T = opaque(Number, Class),
    Region = opaque(Number, region),
    random_type(Scope, any, A),
    random_type(Scope, any, B),
    once(weighted([ 3-([]-[A]-Wanted), 3-([]-[A, B]-Wanted), 2-([]-[(A -> Wanted), A]-Wanted),
                    1-([]-[A, int, B]-pair(Wanted, B)), 2-([]-[(A -> B), A]-list(B)), 1-([]-[A]-(B -> Wanted)),
                    1-([]-[int]-list(int)), 1-([]-[int, int]-int), 1-([T]-[T, T]-T),
                    1-([T]-[(T -> A -> T), T]-T), 1-([T]-[(T -> Wanted), T, list(T)]-Wanted),
                    1-([T]-[T, A]-list(T)), 1.5-([Region]-[var(Region, int), A]-action(Region, B)),
                    1-([Region]-[var(Region, int)]-action(Region, unit)), 1-([]-[A]-action(world, unit))
                  ],
                  Opaques-Parameters-Result)).

function_type([], Result, Result).
function_type([Parameter|Parameters], Result, (Parameter -> Rest)) :-
    function_type(Parameters, Result, Rest).

plain_function(Separator, Scope, Size, Parameters, Result, Code, [Name-Type]) :-
    fresh_name(f, Name),
    atom_concat(Name, ' ~w~w = ~w', Format),
    alternatives(Format, Scope, Size, Parameters, Result, Clauses),
    joined(Separator, Clauses, Code),
    function_type(Parameters, Result, Type).

% The parameters are some that every call passes on unchanged, one that gets smaller, and the rest.
recursive_functions(Separator, Scope, Size, Parameters, Result, Code, Defined) :-
    random_member(Texts, [[_], [_], [_], [_, _]]),
    maplist(fresh_name(f), Texts),
    findall(Before-After, append(Before, After, Parameters), Splits),
    random_member(FixedTypes-Changing, Splits),
    findall(name(Text, Type, []), ( member(Type, FixedTypes), fresh_name(s, Text) ), Fixed),
    random_type(Scope, any, Element),
    random_member(Driver, [int, int, list(Element), list(Element), list(int), tree(Element)]),
    Shape = shape(Texts, Fixed, Driver, Changing, Result),
    maplist(recursive_function(Separator, Scope, Size, Shape), Texts, Functions),
    joined(' and ', Functions, Code),
    append(FixedTypes, [Driver|Changing], All),
    function_type(All, Result, Whole),
    findall(Text-Whole, member(Text, Texts), Defined).

recursive_function(Separator, Outer, Size, shape(Group, Fixed, Driver, Changing, Result), Name, Code) :-
    findall(Text, member(name(Text, _, _), Fixed), Passed),
    patterns(total, Changing, Patterns, Bound),
    append(Bound, Fixed, Names),
    bind(Names, Outer, Scope),
    driver(Driver, Stop, Guard, Go, Parts, Smaller),
    findall(Call, ( member(Callee, Group), member(Next, Smaller), call_text(Callee, Passed, Next, Call) ), Calls),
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
    expression(Scope, Size, Type, Code).

call_text(Callee, Passed, Next, Text) :-
    append([Callee|Passed], [Next], Words),
    atomic_list_concat(Words, ' ', Text).

% driver(Type, the pattern and guard that stop, the pattern that goes on, its names, the smaller values)
driver(int, N, code(none, " when ~w <= 0", [N]), N, [name(N, int, [])], [Less]) :-
    fresh_name(n, N),
    format(atom(Less), "(min ~w 4 - 1)", [N]).
driver(list(T), '[]', '', code(none, "[~w | ~w]", [X, Xs]), [name(X, T, []), name(Xs, list(T), [])], [Xs]) :-
    maplist(fresh_name, [x, xs], [X, Xs]).
driver(tree(T), leaf, '', code(none, "node(~w, ~w, ~w)", [Left, X, Right]), [name(X, T, [])], [Left, Right]) :-
    maplist(fresh_name, [l, x, r], [Left, X, Right]).

% An expression that makes a recursive call, in one of the positions that an optimiser looks for.
step(Scope, Size, Recursion, Type, code(Type, Format, Parts)) :-
    (   Size =< 3
    ->  Kind = tail
    ;   weighted([2-tail, 6-around, 5-branch, 2-named, 1-let, 6-statement], Kind)
    ),
    smaller(Size, 2, Share),
    step(Kind, Scope, Share, Recursion, Type, code(_, Format, Parts)),
    !.

step(tail, Scope, Size, recursion(Calls, Changing), _, Code) :-
    random_member(Call, Calls),
    application(Scope, Size + 3, Call, Changing, Code).
step(around, Scope, Size, Recursion, Type, code(_, Format, Parts)) :-
    findall(Format0-Holes0, around(Type, Format0, Holes0), Contexts),
    random_member(Format-Holes, Contexts),
    maplist(fill(Scope, Size, Recursion, Type), Holes, Parts).
step(branch, Scope, Size, Recursion, Type, code(_, "(if ~w then ~w else ~w)", Parts)) :-
    random_member(Holes, [[bool, step, step], [bool, step, step], [bool, Type, step]]),
    maplist(fill(Scope, Size + 1, Recursion, Type), Holes, Parts).
step(named, Scope, Size, Recursion, Type, code(_, "(let ~w = ~w in ~w)", [Pattern, Call, Body])) :-
    step(Scope, 1, Recursion, Type, Call),
    patterns(total, [Type], [Pattern], Names),
    bind(Names, Scope, Inner),
    expression(Inner, 2 * Size, Type, Body).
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
