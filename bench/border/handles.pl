% targets: strict 1.5
:- use_module(library(assoc)).
:- set_prolog_flag(optimise, true).

noCounts(Counts) :- empty_assoc(Counts).

counted(Key, Counts0, Counts) :-
    countOf(Key, Counts0, Before),
    After is Before + 1,
    put_assoc(Key, Counts0, After, Counts).

countOf(Key, Counts, Count) :- ( get_assoc(Key, Counts, Found) -> Count = Found ; Count = 0 ).

:- include('handles.driver').
