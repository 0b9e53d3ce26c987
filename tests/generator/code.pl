% Generated source text, kept as a tree so that it can be shrunk, and the random choices that all generators make.
%
% A tree is code(Type, Format, Parts), where each part is a tree or atomic and stands for one ~w of the format. Type is
% the HFL type of an expression, and `none` for any other piece of text.
%
% Format may be twofold(Tested, Reference, Order): two ways to write one meaning, for the build under test and for the
% reference. Order gives the position of the part for each ~w of Reference.
:- module(code,
          [code_text/3, joined/3, fresh_name/2, fresh_number/1, start_choices/2, feature/1, enabled/1, weighted/2]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(pairs)).
:- use_module(library(random)).

%!  code_text(+Role, +Code, -Text) is det.
%
%   Role is `reference`, or that of another build.

code_text(Role, Code, Text) :-
    with_output_to(string(Text), write_code(Role, Code)).

write_code(Role, code(_, Format, Parts)) :-
    !,
    (   Format = twofold(Tested, Reference, Order)
    ->  (   Role \== reference
        ->  write_parts(Role, Tested, Parts)
        ;   maplist(part_at(Parts), Order, Ordered),
            write_parts(Role, Reference, Ordered)
        )
    ;   write_parts(Role, Format, Parts)
    ).
write_code(_, Text) :-
    write(Text).

part_at(Parts, Position, Part) :-
    nth1(Position, Parts, Part).

write_parts(Role, Format, Parts) :-
    atomic_list_concat([First|Rest], '~w', Format),
    write(First),
    maplist(write_part(Role), Parts, Rest).

write_part(Role, Part, After) :-
    write_code(Role, Part),
    write(After).

joined(Separator, Parts, code(none, Format, Parts)) :-
    findall('~w', member(_, Parts), Holes),
    atomic_list_concat(Holes, Separator, Format).

%!  feature(?Name) is nondet.
%
%   What a program may be made without. Some of the optimiser's knowledge is of the whole program, such as that it has
%   no cyclic data, so programs that had everything would leave it untried.

feature(Name) :-
    feature_share(Name, _).

feature_share(cycles, 0.4).
feature_share(state, 0.6).
feature_share(output, 0.5).
feature_share(catching, 0.6).
feature_share(order, 0.5).
feature_share(endless, 0.4).
feature_share(costly, 0.5).
feature_share(large, 0.3).
feature_share(extremes, 0.25).
feature_share(notation, 0.6).
feature_share(records, 0.5).
feature_share(library, 0.5).
feature_share(modules, 0.2).
feature_share(skipping, 0.25).

%!  start_choices(+Seed, +Without) is det.
%
%   After this, the same calls make the same choices. Without lists features that are not to be enabled.

start_choices(Seed, Without) :-
    set_random(seed(Seed)),
    nb_setval(code_names, 0),
    findall(Name, ( feature_share(Name, Share), maybe(Share), \+ memberchk(Name, Without) ), Features),
    nb_setval(code_features, [always|Features]).

enabled(Feature) :-
    nb_getval(code_features, Features),
    memberchk(Feature, Features).

fresh_number(Number) :-
    nb_getval(code_names, Number),
    Next is Number + 1,
    nb_setval(code_names, Next).

fresh_name(Stem, Name) :-
    fresh_number(Number),
    atom_concat(Stem, Number, Name).

% Gives each Item of the Weight-Item pairs in turn, in a random order in which the heavier tend to come first.
weighted(Choices, Item) :-
    pairs_keys(Choices, Weights),
    sum_list(Weights, Total),
    Point is Total * random_float,
    choice_at(Choices, Point, First, Others),
    (   Item = First
    ;   weighted(Others, Item)
    ).

choice_at([Weight-Item|Choices], Point, Chosen, Others) :-
    (   ( Point < Weight ; Choices == [] )
    ->  Chosen = Item,
        Others = Choices
    ;   Beyond is Point - Weight,
        Others = [Weight-Item|Rest],
        choice_at(Choices, Beyond, Chosen, Rest)
    ).
