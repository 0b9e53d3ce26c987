% Generated source text, kept as a tree so that it can be shrunk, and the random choices that all generators make.
%
% A tree is code(Type, Format, Parts), where each part is a tree or atomic and stands for one ~w of the format. Type is
% the HFL type of an expression, and `none` for any other piece of text.
:- module(code, [code_text/2, joined/3, fresh_name/2, fresh_number/1, start_choices/1, weighted/2]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(pairs)).

code_text(code(_, Format, Parts), Text) :-
    !,
    maplist(code_text, Parts, Texts),
    format(string(Text), Format, Texts).
code_text(Text, Text).

joined(Separator, Parts, code(none, Format, Parts)) :-
    findall('~w', member(_, Parts), Holes),
    atomic_list_concat(Holes, Separator, Format).

% After this, the same calls make the same choices. Each seed has its own names, so that programs can share a file.
start_choices(Seed) :-
    set_random(seed(Seed)),
    flag(code_names, _, Seed * 1000).

fresh_number(Number) :-
    flag(code_names, Number, Number + 1).

fresh_name(Stem, Name) :-
    fresh_number(Number),
    atom_concat(Stem, Number, Name).

% Gives each Item of the Weight-Item pairs in turn, in a random order in which the heavier tend to come first.
weighted(Choices, Item) :-
    maplist(waiting_time, Choices, Timed),
    keysort(Timed, Sorted),
    pairs_values(Sorted, Items),
    member(Item, Items).

waiting_time(Weight-Item, Time-Item) :-
    Time is -log(random_float) / Weight.
