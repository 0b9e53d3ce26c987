% Fills the holes of templates at random. Those are in idioms.pl, hazards.pl, extremes.pl and additions.pl.
%
% In a template's text, @name is a name that no other code has, and ~w is a hole. A hole is a type, for an expression;
% Type/Locals, where the expression may also use those Name:Type; or one_of(Texts). A type that is left unbound is
% chosen at random. The text may be twofold, as in code.pl.
:- module(templates, [template_expression/4, template_definition/4, template_goal/3]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(additions).
:- use_module(code).
:- use_module(expressions).
:- use_module(extremes).
:- use_module(hazards).
:- use_module(idioms).
:- use_module(types).

%!  template_expression(+Scope, +Size, +Type, -Code) is semidet.

template_expression(Scope, Size, Type, Code) :-
    findall(Text-Holes, expression_template(Scope, Type, Text, Holes), Templates),
    random_member(Text-Holes, Templates),
    filled(Scope, Size, Text, Holes, _, Code).

expression_template(_, Type, Text, Holes) :-
    idiom(Type, Text, Holes).
expression_template(_, Type, Text, Holes) :-
    addition(Feature, Type, Text, Holes),
    enabled(Feature).
expression_template(Scope, Type, Text, Holes) :-
    hazard(Feature, Type, Text, Holes),
    enabled(Feature),
    ( Feature == endless -> memberchk(risky, Scope) ; true ).

%!  template_definition(+Scope, +Size, -Code, -Names) is semidet.

template_definition(Scope, Size, Code, Names) :-
    (   enabled(extremes),
        maybe(0.15)
    ->  findall(Kind, extreme(Kind), Kinds),
        random_member(Kind, Kinds),
        extreme(Kind, Defined, Text, Holes)
    ;   findall(Defined0-Text0-Holes0, idiomatic_definition(Defined0, Text0, Holes0), Templates),
        random_member(Defined-Text-Holes, Templates)
    ),
    choose_types(Scope, Defined),
    filled(Scope, Size, Text, Holes, Prefix, Code),
    maplist(local_name(Prefix), Defined, Names).

%!  template_goal(+Scope, +Size, -Code) is semidet.

template_goal(Scope, Size, Code) :-
    findall(Text-Holes, ordered_goal(Text, Holes), Templates),
    random_member(Text-Holes, Templates),
    filled(Scope, Size, Text, Holes, _, Code).

filled(Scope, Size, Text, Holes, Prefix, code(none, Format, Parts)) :-
    fresh_name(t, Prefix),
    with_prefix(Prefix, Text, Format),
    choose_types(Scope, Holes),
    length(Holes, Count),
    Share is max(2, Size // max(1, Count)),
    maplist(fill(Scope, Share, Prefix), Holes, Parts).

choose_types(Scope, Term) :-
    term_variables(Term, Types),
    maplist(random_type(Scope, any), Types).

fill(_, _, Prefix, one_of(Texts), Part) :-
    !,
    random_member(Text, Texts),
    with_prefix(Prefix, Text, Part).
fill(Scope, Size, Prefix, Type/Locals, Part) :-
    !,
    maplist(local_name(Prefix), Locals, Names),
    append(Names, Scope, Inner),
    expression(Inner, Size, Type, Part).
fill(Scope, Size, _, Type, Part) :-
    expression(Scope, Size, Type, Part).

local_name(Prefix, Short:Type, name(Name, Type, [])) :-
    atom_concat(Prefix, Short, Name).

with_prefix(Prefix, twofold(Tested0, Reference0, Order), twofold(Tested, Reference, Order)) :-
    !,
    maplist(with_prefix(Prefix), [Tested0, Reference0], [Tested, Reference]).
with_prefix(Prefix, Text, Renamed) :-
    atomic_list_concat(Pieces, @, Text),
    atomic_list_concat(Pieces, Prefix, Renamed).
