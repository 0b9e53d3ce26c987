% Random definitions, local or top-level: values and functions.
:- module(definitions, [value_binding/4, recursive_value/4, alias/3, functions/7]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(code).
:- use_module(expressions).
:- use_module(patterns).
:- use_module(recursion).
:- use_module(types).
:- use_module(vocabulary).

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
    enabled(cycles),
    fresh_name(r, Name),
    random_type(Scope, any, Type),
    expressions(Scope, Size, [Type, Type], [A, B]),
    random_member(value(Format, Parts, Viewer, ViewType),
                  [ value("~w = [~w, ~w | ~w]", [Name, A, B, Name], 'take 3', list(Type)),
                    value("~w = (~w, \\again -> if again then fst ~w else ~w)", [Name, A, Name, B], snd, (bool -> Type))
                  ]),
    atomic_list_concat([Viewer, Name], ' ', View).

% Another name for an operator or a function. It is as polymorphic as the first, but is a value.
alias(Scope, code(none, "~w = ~w", [Name, Text]), name(Name, Type, Variables)) :-
    fresh_name(g, Name),
    once(weighted([2-operator_value, 1-prelude, 1-in_scope(Scope)], Source)),
    findall(name(Text0, Type0, Variables0), call(Source, Text0, Type0, Variables0), Names),
    random_member(name(Text, Type, Variables), Names).

% One function, or several that call one another. Wanted is a result type that would be of use.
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
    findall(Choice, acting_signature(Region, A, B, Choice), Acting),
    once(weighted([ 3-([]-[A]-Wanted), 3-([]-[A, B]-Wanted), 2-([]-[(A -> Wanted), A]-Wanted),
                    1-([]-[A, int, B]-pair(Wanted, B)), 2-([]-[(A -> B), A]-list(B)), 1-([]-[A]-(B -> Wanted)),
                    1-([]-[int]-list(int)), 1-([]-[int, int]-int), 1-([T]-[T, T]-T),
                    1-([T]-[(T -> A -> T), T]-T), 1-([T]-[(T -> Wanted), T, list(T)]-Wanted),
                    1-([T]-[T, A]-list(T)), 1-([]-[pair(A, B)]-Wanted), 1-([]-[A]-bool), 1-([T]-[T, T]-bool),
                    0.5-([]-[box((A -> B)), A]-B)
                  | Acting
                  ],
                  Opaques-Parameters-Result)).

acting_signature(Region, A, B, 2-([Region]-[var(Region, int), A]-action(Region, B))) :-
    enabled(state).
acting_signature(Region, _, _, 1.5-([Region]-[var(Region, int)]-action(Region, unit))) :-
    enabled(state).
acting_signature(_, A, _, 1.5-([]-[A]-action(world, unit))) :-
    enabled(output).

plain_function(Separator, Scope, Size, Parameters, Result, Code, [Name-Type]) :-
    fresh_name(f, Name),
    atom_concat(Name, ' ~w~w = ~w', Format),
    alternatives(Format, Scope, Size, Parameters, Result, Clauses),
    joined(Separator, Clauses, Code),
    function_type(Parameters, Result, Type).
