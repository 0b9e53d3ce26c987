% The tables of the library's reference list every name that stdlib/ exports, with the type that `hfl check` gives it.
:- use_module(library(filesex)).
:- use_module('../support').

project_lines(Relative, Lines) :-
    project_file('.', Root),
    file_text(Root, Relative, Text),
    string_lines(Text, Lines).

% A row is | `name args`, `name args` | `type` | meaning |.
documented(Name, Type) :-
    member(Page, ['docs/library.md', 'docs/effects.md']),
    project_lines(Page, Lines),
    append(_, [Heading, _|Below], Lines),
    string_concat("| call | type |", _, Heading),
    once(append(Rows, [""|_], Below)),
    member(Row, Rows),
    split_string(Row, "|", " `", ["", Calls, Type|_]),
    split_string(Calls, ",", " `", Each),
    member(Call, Each),
    split_string(Call, " ", "", [Name|_]).

exported(Name) :-
    project_file(stdlib, Folder),
    directory_member(Folder, Path, [extensions([hfl])]),
    file_base_name(Path, File),
    directory_file_path(stdlib, File, Relative),
    project_lines(Relative, Lines),
    member(Line, Lines),
    string_concat("export ", List, Line),
    split_string(List, ",", " ", Entries),
    member(Entry, Entries),
    split_string(Entry, " ", "", Words),
    last(Words, Bare),
    qualified(File, Bare, Name).

qualified('prelude.hfl', Name, Name) :-
    !.
qualified(File, Bare, Name) :-
    file_name_extension(Module, _, File),
    string_chars(Module, [First|Rest]),
    upcase_atom(First, Capital),
    format(string(Name), "~w~s.~w", [Capital, Rest, Bare]).

% A type as a list of characters, in which each type variable is a Prolog variable.
type_term(Type, Term) :-
    string_chars(Type, Characters),
    type_term(Characters, _, Term).

type_term([], _, []).
type_term([Character|Characters], Variables, [Part|Parts]) :-
    (   Character == '\''
    ->  Characters = [Letter|Rest],
        memberchk(Letter-Part, Variables)
    ;   Part = Character,
        Rest = Characters
    ),
    type_term(Rest, Variables, Parts).

same_type(One, Other) :-
    maplist(type_term, [One, Other], [OneTerm, OtherTerm]),
    OneTerm =@= OtherTerm.

checked_types(Names, Types) :-
    with_output_to(string(Source), forall(nth1(N, Names, Name), format("x~d = ~w~n", [N, Name]))),
    hfl([check, '--lazy', 'x.hfl'], [files(['x.hfl'-Source])], result(Status, Output, Errors)),
    assertion(Status-Errors == 0-""),
    string_lines(Output, Lines),
    maplist([Line, Type]>>once(( sub_string(Line, _, _, After, " : "), sub_string(Line, _, After, 0, Type) )),
            Lines, Types).

:- begin_tests(reference).

% performIO has a rule instead of a type.
test(every_export_has_one_row, Documented == Exported) :-
    findall(Name, documented(Name, _), Rows),
    findall(Name, exported(Name), Exports),
    msort(["performIO"|Rows], Documented),
    msort(Exports, Exported).

test(types_are_those_of_check, Wrong == []) :-
    findall(Name-Type, documented(Name, Type), Rows),
    pairs_keys(Rows, Names),
    checked_types(Names, Types),
    pairs_keys_values(Both, Rows, Types),
    exclude([_-Written-Found]>>same_type(Written, Found), Both, Wrong).

test(only_the_names_of_variables_may_differ) :-
    same_type("'k -> 'v -> 'k", "'a -> 'b -> 'a"),
    \+ same_type("'k -> 'v -> 'k", "'a -> 'b -> 'b").

:- end_tests(reference).
