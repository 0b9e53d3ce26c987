% Random uses of names: those in scope, those of the prelude, and operators.
:- module(calls,
          [variable/3, scope_call/4, prelude_call/5, from_table/5, using/5, application/5, gives/3, recent/2]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(code).
:- use_module(expressions).
:- use_module(patterns).
:- use_module(types).
:- use_module(vocabulary).

variable(Scope, Type, Code) :-
    findall(use(Text, [], Variables), in_scope(Scope, Text, Type, Variables), Uses),
    recent(Uses, Use),
    use(Scope, 1, Use, Code).

scope_call(Scope, Size, Type, Code) :-
    findall(use(Text, [First|Rest], Variables),
            ( in_scope(Scope, Text, Function, Variables), gives(Function, [First|Rest], Type) ),
            Uses),
    recent(Uses, Use),
    use(Scope, Size, Use, Code).

% An expression that gives the name all its arguments. If Type is unbound it is the type of that call.
using(Name, Scope, Size, Type, code(Type, Format, Parts)) :-
    in_scope([Name], Text, Function, Variables),
    findall(Function-Variables-Arguments0-Result0, gives(Function, Arguments0, Result0), Splits),
    last(Splits, Function-Variables-Arguments-Result),
    (   Result = Type
    ->  maplist(instantiate(Scope), Variables),
        term_variables(Type, Open),
        maplist(random_type(Scope, any), Open),
        use(Scope, Size, use(Text, Arguments, Variables), code(_, Format, Parts))
    ;   ground(Type),
        use(Scope, Size // 2, use(Text, Arguments, Variables), code(_, CallFormat, CallParts)),
        variable_name(Local),
        bind([name(Local, Result, [])], Scope, Inner),
        expression(Inner, Size // 2, Type, Body),
        Format = "(let ~w = ~w in ~w)",
        Parts = [Local, code(Result, CallFormat, CallParts), Body]
    ).

% A function of this type, given these arguments, gives the result. A type variable is not taken apart.
gives(Result, [], Result).
gives(Function, [Argument|Arguments], Result) :-
    nonvar(Function),
    Function = (Argument -> Rest),
    gives(Rest, Arguments, Result).

% A random member, with the first ones favoured.
recent(Uses, Use) :-
    length(Uses, Count),
    Index is floor(Count * random_float ** 2),
    nth0(Index, Uses, Use).

% If Last is bound, the last argument must be an instance of it.
prelude_call(Last, Scope, Size, Type, Code) :-
    findall(use(Name, Arguments, Variables),
            (   prelude(Name, Function, Variables),
                gives(Function, Arguments, Type),
                ( var(Last) -> true ; last(Arguments, Final), subsumes_term(Last, Final) )
            ),
            Uses),
    random_member(Use, Uses),
    use(Scope, Size, Use, Code).

from_table(Table, Scope, Size, Type, code(_, Format, Parts)) :-
    findall(row(Format0, Types0, Variables0), call(Table, Type, Format0, Types0, Variables0), Rows),
    random_member(row(Format, Types, Variables), Rows),
    maplist(instantiate(Scope), Variables),
    expressions(Scope, Size, Types, Parts).

use(Scope, Size, use(Text, Types, Variables), Code) :-
    maplist(instantiate(Scope), Variables),
    application(Scope, Size, Text, Types, Code).

% Text may itself be an application.
application(_, _, Text, [], code(_, "~w", [Text])) :-
    \+ sub_atom(Text, _, _, _, ' '),
    !.
application(Scope, Size, Text, Types, code(_, "(~w)", [Call])) :-
    expressions(Scope, Size, Types, Arguments),
    joined(' ', [Text|Arguments], Call).
