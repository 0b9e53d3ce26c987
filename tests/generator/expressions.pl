% Random expressions of a given type. Size is roughly the number of nodes to spend. A scope may hold `risky`, which
% allows what is meant to raise errors. A generator fails if the scope cannot supply what the type needs.
:- module(expressions, [expression/4, expressions/4, alternatives/6, smaller/3]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(occurs)).
:- use_module(library(random)).
:- use_module(library(solution_sequences)).
:- use_module(actions).
:- use_module(calls).
:- use_module(code).
:- use_module(definitions).
:- use_module(patterns).
:- use_module(templates).
:- use_module(types).
:- use_module(vocabulary).

% Only a few forms are tried: if they fail, it is likely that all would, and slowly.
expression(Scope, Size, Type, code(Type, Format, Parts)) :-
    (   Size =< 1
    ->  member(Form, [variable, leaf, any_variable])
    ;   forms(Type, Forms),
        (   limit(3, weighted(Forms, Form))
        ;   Form = leaf
        )
    ),
    form(Form, Scope, Size, Type, code(_, Format, Parts)),
    !.

% The last gets a double share: it is the list of a pipeline.
expressions(Scope, Size, Types, Codes) :-
    length(Types, Count),
    Share is (Size - 1) / (Count + 1),
    shares(Types, Scope, Share, Codes).

shares([], _, _, []).
shares([Type|Types], Scope, Share, [Code|Codes]) :-
    (   Types == []
    ->  Size is round(2 * Share)
    ;   Size is round(Share * (0.5 + random_float))
    ),
    expression(Scope, Size, Type, Code),
    shares(Types, Scope, Share, Codes).

smaller(Size, Parts, Share) :-
    Share is floor((Size - 1) / Parts).

forms(Type, Forms) :-
    special_forms(Type, Special),
    append(Special,
           [ 12-call, 7-prelude, 6-operator, 3-constructor, 3-if, 4-case, 3-let, 1.5-local, 0.4-cycle, 1-apply,
             1-try, 1.2-failing, 1-throw, 0.6-perform, 1-any_variable, 0.4-values, 0.05-ladder, 0.5-table,
             4-template, 0.4-annotated
           ],
           Forms).

special_forms((_ -> _), [16-lambda, 3-template]) :- !.
special_forms(action(_, _), [40-block, 5-transaction]) :- !.
special_forms(list(_), [14-pipeline, 3-template]) :- !.
special_forms(int, [12-operator, 3-pipeline]) :- !.
special_forms(bool, [16-operator]) :- !.
special_forms(small, [100-bounded]) :- !.
special_forms(_, []).

% A form gives the format and the parts; expression/4 adds the type.
form(variable, Scope, _, Type, Code) :-
    maybe(0.8),
    variable(Scope, Type, Code).
form(any_variable, Scope, _, Type, Code) :-
    variable(Scope, Type, Code).
form(call, Scope, Size, Type, Code) :-
    scope_call(Scope, Size, Type, Code).
form(template, Scope, Size, Type, Code) :-
    Size > 3,
    template_expression(Scope, Size, Type, Code).
form(annotated, Scope, Size, Type, code(_, "(~w : ~w)", [Value, Text])) :-
    \+ sub_term(opaque(_, _), Type),
    type_text(Type, Text),
    expression(Scope, Size - 1, Type, Value).
form(bounded, Scope, Size, small, code(_, "(~w mod 5)", [Number])) :-
    expression(Scope, Size - 1, int, Number).
form(leaf, Scope, _, Type, Code) :-
    leaf(Type, Scope, Code).
form(prelude, Scope, Size, Type, Code) :-
    prelude_call(_, Scope, Size, Type, Code).
form(pipeline, Scope, Size, Type, Code) :-
    prelude_call(list(_), Scope, Size, Type, Code).
form(operator, Scope, Size, Type, Code) :-
    from_table(operator, Scope, Size, Type, Code).
form(failing, Scope, Size, Type, Code) :-
    memberchk(risky, Scope),
    from_table(failing, Scope, Size, Type, Code).
form(constructor, Scope, Size, Type, code(_, Format, Parts)) :-
    findall(Format0-Fields0, constructor(Type, Format0, Fields0), Constructors),
    random_member(Format-Fields, Constructors),
    expressions(Scope, Size, Fields, Parts).
form(if, Scope, Size, Type, code(_, "(if ~w then ~w else ~w)", Parts)) :-
    expressions(Scope, Size, [bool, Type, Type], Parts).
form(throw, Scope, Size, Type, code(_, "(if ~w then throw \"~w\" else ~w)", [Test, Message, Value])) :-
    memberchk(risky, Scope),
    fresh_name(e, Message),
    expressions(Scope, Size, [bool, Type], [Test, Value]).
form(case, Scope, Size, Type, code(_, "case ~w of ~w end", [Subject, Arms])) :-
    random_type(Scope, any, Matched),
    smaller(Size, 3, Share),
    expression(Scope, Share, Matched, Subject),
    alternatives("~w~w : ~w", Scope, Size - Share, [Matched], Type, Each),
    joined(' | ', Each, Arms).
form(let, Scope, Size, Type, code(_, "(let ~w in ~w)", [Binding, Body])) :-
    smaller(Size, 2, Share),
    value_binding(Scope, Share, Binding, Inner),
    expression(Inner, Share + 1, Type, Body).
form(local, Scope, Size, Type, code(_, "(~w ~w in ~w)", [Keyword, Definition, Body])) :-
    Size > 5,
    smaller(Size, 2, Share),
    functions(' | ', Scope, Share, Type, Keyword, Definition, [Name|Names]),
    append([Name|Names], Scope, Inner),
    (   using(Name, Inner, Share + 1, Type, Body)
    ->  true
    ;   expression(Inner, Share + 1, Type, Body)
    ).
form(cycle, Scope, Size, Type, code(_, "(letrec ~w in ~w)", [Definition, Body])) :-
    smaller(Size, 2, Share),
    recursive_value(Scope, Share, Definition, Name),
    expression([Name|Scope], Share + 1, Type, Body).
form(values, Scope, Size, Type, code(_, "(letrec ~w = ~w and ~w = ~w in ~w)", [Early, Needing, Late, Needed, Body])) :-
    enabled(cycles),
    maplist(fresh_name(r), [Early, Late]),
    maplist(random_type(Scope, any), [A, B]),
    smaller(Size, 3, Share),
    expression(Scope, Share, B, Needed),
    expression([name(Late, B, [])|Scope], Share + 1, A, Needing),
    expression([name(Early, A, []), name(Late, B, [])|Scope], Share + 1, Type, Body).
% Deep enough, and wide enough, for -O1 to give the choice a predicate of its own.
form(ladder, Scope, Size, Type, code(_, "(~w else ~w)", [Rungs, Last])) :-
    Size > 8,
    findall(code(none, "if ~w then ~w", Parts),
            ( between(1, 25, _), expressions(Scope, 1, [bool, Type], Parts) ),
            Each),
    joined(' else ', Each, Rungs),
    expression(Scope, 3, Type, Last).
form(table, Scope, Size, Type, code(_, "case ~w of ~w | _ : ~w end", [Subject, Arms, Last])) :-
    Size > 4,
    findall(code(none, "~w : ~w", [N, Value]), ( between(-1, 4, N), expression(Scope, 2, Type, Value) ), Each),
    joined(' | ', Each, Arms),
    expressions(Scope, 4, [int, Type], [Subject, Last]).
form(apply, Scope, Size, Type, code(_, Format, Parts)) :-
    random_type(Scope, any, A),
    random_type(Scope, any, B),
    random_member(Format-Types,
                  ["(~w ~w)"-[(A -> Type), A], "(~w |> ~w)"-[A, (A -> Type)], "(~w ~w ~w)"-[(A -> B -> Type), A, B]]),
    expressions(Scope, Size, Types, Parts).
form(lambda, Scope, Size, Type, code(_, "(\\~w -> ~w)", [Parameters, Body])) :-
    findall([First|Rest]-Result0, gives(Type, [First|Rest], Result0), Splits),
    random_member(Types-Result, Splits),
    patterns(total, Types, Patterns, Names),
    joined(' ', Patterns, Parameters),
    bind(Names, Scope, Inner),
    expression(Inner, Size - 1, Result, Body).
form(try, Scope, Size, Type, code(_, "try ~w catch ~w~w : ~w end", [Body, Name, Guard, Handler])) :-
    enabled(catching),
    smaller(Size, 3, Share),
    expression([risky|Scope], 2 * Share, Type, Body),
    handler(Scope, Share, Type, Name-Handler),
    random_member(Guard, ['', '', code(none, " when wanted ~w", [Name])]).
form(transaction, Scope, Size, Type, code(_, "(tryST ~w (\\~w -> ~w))", [Body, Name, Handler])) :-
    enabled(catching),
    smaller(Size, 3, Share),
    expression([risky|Scope], 2 * Share, Type, Body),
    handler(Scope, Share, Type, Name-Handler).
form(perform, Scope, Size, Type, code(_, "(performIO begin ~w <- newVar 1; ~w end)", [Name, Action])) :-
    Size > 3,
    enabled(state),
    fresh_name(v, Name),
    Region = opaque(Name, region),
    block(Region, [name(Name, var(Region, int), [])|Scope], Size, Type, Action).
form(block, Scope, Size, action(Region, Type), Code) :-
    block(Region, Scope, Size, Type, Code).

% The message passes through `caught`, which each build defines in its own way. A reference must call it.
handler(Scope, Size, Type, Name-code(none, Format, [Name, Name, Body])) :-
    Format = twofold("let ~w = caught ~w in ~w", "let ~w = caught ~w in seq ~w (~w)", [1, 2, 1, 3]),
    variable_name(Name),
    bind([name(Name, string, [])], Scope, Inner),
    expression(Inner, Size, Type, Body).

leaf(small, Scope, code(_, "(~w mod 5)", [Name])) :-
    maybe,
    variable(Scope, int, Name).
leaf(Type, _, code(_, "~w", [Literal])) :-
    literals(Type, Literals),
    random_member(Literal, Literals).
leaf(bool, Scope, code(_, "(~w ~w ~w)", [Name, Operator, Bound])) :-
    maybe(0.8),
    findall(Text, member(name(Text, int, []), Scope), Names),
    recent(Names, Name),
    random_member(Operator-Bound, [(>)-0, (<)-3, (==)-1, '!='-2]).
% Even the smallest lambda gets a body that does something, unless it stands in another such lambda.
leaf((A -> B), Scope, Code) :-
    (   memberchk(in_leaf, Scope)
    ->  form(lambda, Scope, 1, (A -> B), Code)
    ;   append(Scope, [in_leaf], Inner),
        form(lambda, Inner, 3, (A -> B), Code)
    ).
leaf(action(_, Type), Scope, code(_, "(unitST ~w)", [Value])) :-
    expression(Scope, 1, Type, Value).
leaf(Type, Scope, code(_, Format, Parts)) :-
    findall(Weight-(Format0-Fields0),
            ( constructor(Type, Format0, Fields0), leaf_weight(Type, Fields0, Weight) ),
            Constructors),
    weighted(Constructors, Format-Fields),
    expressions(Scope, 1, Fields, Parts).

% A recursive constructor is rare enough for the value to end.
leaf_weight(Type, Fields, 0.4) :- memberchk(Type, Fields), !.
leaf_weight(_, Fields, Weight) :- length(Fields, Count), Weight is 1 + Count.

% The arms of a case or the clauses of a function. Format places the patterns, the guard and the body.
alternatives(Format, Scope, Size, Types, Result, Codes) :-
    random_between(0, 3, Count),
    length(Partial, Count),
    maplist(=(partial), Partial),
    (   Count > 0,
        memberchk(risky, Scope),
        maybe(0.15)
    ->  Kinds = Partial
    ;   append(Partial, [total], Kinds)
    ),
    smaller(Size + Count + 1, Count + 1, Share),
    maplist(alternative(Format, Scope, Share, Types, Result), Kinds, Codes).

alternative(Format, Scope, Size, Types, Result, Kind, code(none, Format, [Head, Guard, Body])) :-
    patterns(Kind, Types, Patterns, Names),
    joined(' ', Patterns, Head),
    bind(Names, Scope, Inner),
    (   Kind == partial,
        maybe(0.35)
    ->  expression(Inner, 3, bool, Test),
        Guard = code(none, " when ~w", [Test])
    ;   Guard = ''
    ),
    expression(Inner, Size, Result, Body).
