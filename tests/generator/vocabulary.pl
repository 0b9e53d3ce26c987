% What generated programs are made of, beside their own definitions: literals, operators and the prelude.
:- module(vocabulary, [literals/2, operator/4, operator_value/3, prelude/3, failing/4]).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module(code).

literals(int, [0, 1, 2, 3, 1, 2, 3, 4, 5, '(-1)', '(-3)', 10, 9223372036854775807, Odd]) :-
    random_member(Odd, ['(-9223372036854775808)', 4294967296, 1234567890123456789012345678901234567890123456789]).
literals(small, [0, 1, 2, 3, 4]).
literals(real, ['0.0', '1.0', '0.1', '(-2.5)', '1e16', '(-1e16)']).
literals(string, ['""', '"a"', '"b"', '"1"', '"a,é"']).

% operator(Result, Format, Operands, Variables). One factor of a product is small, so that no loop squares a number.
operator(T, "(~w + ~w)", [T, T], [T-num]).
operator(T, "(~w - ~w)", [T, T], [T-num]).
operator(T, "(- ~w)", [T], [T-num]).
operator(int, "(~w mod 5 * ~w)", [int, int], []).
operator(int, "(~w * 2 + ~w)", [int, int], []).
operator(int, "(~w div 2)", [int], []).
operator(int, "(~w mod -3)", [int], []).
operator(int, "(pow 2 (~w mod 70))", [int], []).
operator(real, "(~w * ~w)", [real, real], []).
operator(real, "(~w / 3.0)", [real], []).
operator(bool, "(~w && ~w)", [bool, bool], []).
operator(bool, "(~w || ~w)", [bool, bool], []).
operator(bool, "(~w == ~w)", [T, T], [T-eq]).
operator(bool, "(~w != ~w)", [T, T], [T-eq]).
operator(bool, "(~w < ~w)", [T, T], [T-ord]).
operator(bool, "(~w <= ~w)", [T, T], [T-ord]).
operator(bool, "(~w > ~w)", [int, int], []).
operator(bool, "(~w >= ~w)", [T, T], [T-ord]).
operator(string, "(chr (97 + ~w mod 26))", [int], []).
operator(string, "(~w ^ ~w)", [string, string], []).
operator(list(T), "(~w ++ ~w)", [list(T), list(T)], [T-any]).
operator(list(int), "(range 1 (~w mod 6))", [int], []).
operator(list(T), "(take 3 (map ~w (stream ~w)))", [(int -> T), int], [T-any]).
operator(list(T), "(orbit 3 ~w ~w)", [(T -> T), T], [T-any]).
operator(list(T), "(tied ~w ~w)", [(T -> T), T], [T-any]) :- enabled(cycles).
operator(int, "(work ~w)", [int], []) :- enabled(costly).
operator(T, "(~w).item", [entry(T)], [T-any]) :- enabled(records).
operator(int, "((.count) ~w)", [entry(T)], [T-any]) :- enabled(records).
operator(entry(T), "{~w | count = ~w}", [entry(T), int], [T-any]).
operator(action(R, T), "(~w `bindST` ~w)", [action(R, A), (A -> action(R, T))], [A-any, T-any]).

% operator_value(Text, Type, Variables)
operator_value(Text, (A -> A -> A), [A-num]) :- member(Text, ['(+)', '(-)']).
operator_value(Text, (A -> A -> bool), [A-ord]) :- member(Text, ['(<)', '(>=)']).
operator_value(Text, (A -> A -> bool), [A-eq]) :- member(Text, ['(==)', '(!=)']).
operator_value('(++)', (list(A) -> list(A) -> list(A)), [A-any]).
operator_value('(^)', (string -> string -> string), []).

% prelude(Name, Type, Variables)
prelude(Text, Type, Variables) :- operator_value(Text, Type, Variables).
prelude(id, (A -> A), [A-any]).
prelude(const, (A -> B -> A), [A-any, B-any]).
prelude(seq, (A -> B -> B), [A-any, B-any]).
prelude(flip, ((A -> B -> C) -> B -> A -> C), [A-any, B-any, C-any]).
prelude(compose, ((B -> C) -> (A -> B) -> A -> C), [A-any, B-any, C-any]).
prelude(fst, (pair(A, B) -> A), [A-any, B-any]).
prelude(snd, (pair(A, B) -> B), [A-any, B-any]).
prelude(not, (bool -> bool), []).
prelude(min, (A -> A -> A), [A-ord]).
prelude(max, (A -> A -> A), [A-ord]).
prelude(abs, (A -> A), [A-num]).
prelude(even, (int -> bool), []).
prelude(gcd, (int -> int -> int), []).
prelude(toReal, (int -> real), []).
prelude(floor, (real -> int), []).
prelude(some, (A -> option(A)), [A-any]).
prelude(binary, (pair((int -> int -> int), int) -> op), []).
prelude('null?', (list(A) -> bool), [A-any]).
prelude(cons, (A -> list(A) -> list(A)), [A-any]).
prelude(length, (list(A) -> int), [A-any]).
prelude(reverse, (list(A) -> list(A)), [A-any]).
prelude(concat, (list(list(A)) -> list(A)), [A-any]).
prelude(map, ((A -> B) -> list(A) -> list(B)), [A-any, B-any]).
prelude(concatMap, ((A -> list(B)) -> list(A) -> list(B)), [A-any, B-any]).
prelude(filter, ((A -> bool) -> list(A) -> list(A)), [A-any]).
prelude(foldl, ((B -> A -> B) -> B -> list(A) -> B), [A-any, B-any]).
prelude(foldr, ((A -> B -> B) -> B -> list(A) -> B), [A-any, B-any]).
prelude(take, (int -> list(A) -> list(A)), [A-any]).
prelude(drop, (int -> list(A) -> list(A)), [A-any]).
prelude(takeWhile, ((A -> bool) -> list(A) -> list(A)), [A-any]).
prelude(dropWhile, ((A -> bool) -> list(A) -> list(A)), [A-any]).
prelude(zip, (list(A) -> list(B) -> list(pair(A, B))), [A-any, B-any]).
prelude(zipWith, ((A -> B -> C) -> list(A) -> list(B) -> list(C)), [A-any, B-any, C-any]).
prelude(all, ((A -> bool) -> list(A) -> bool), [A-any]).
prelude(any, ((A -> bool) -> list(A) -> bool), [A-any]).
prelude(member, (A -> list(A) -> bool), [A-eq]).
prelude(lookup, (A -> list(pair(A, B)) -> option(B)), [A-eq, B-any]).
prelude(sum, (list(int) -> int), []).
prelude('replicate 2', (A -> list(A)), [A-any]).
prelude(sort, (list(A) -> list(A)), [A-ord]).
prelude(sortBy, ((A -> A -> bool) -> list(A) -> list(A)), [A-any]).
prelude(show, (A -> string), [A-any]).
prelude(size, (string -> int), []).
prelude(explode, (string -> list(string)), []).
prelude(implode, (list(string) -> string), []).
prelude(join, (string -> list(string) -> string), []).
prelude(toInt, (string -> option(int)), []).
prelude(unitST, (A -> action(R, A)), [A-any, R-region]).
prelude(forEach, (list(A) -> (A -> action(R, unit)) -> action(R, unit)), [A-any, R-region]).
prelude(Name, Type, Variables) :- enabled(library), library(Name, Type, Variables).

library(span, ((A -> bool) -> list(A) -> pair(list(A), list(A))), [A-any]).
library(partition, ((A -> bool) -> list(A) -> pair(list(A), list(A))), [A-any]).
library(splitAt, (int -> list(A) -> pair(list(A), list(A))), [A-any]).
library(unzip, (list(pair(A, B)) -> pair(list(A), list(B))), [A-any, B-any]).
library(scanl, ((B -> A -> B) -> B -> list(A) -> list(B)), [A-any, B-any]).
library(tails, (list(A) -> list(list(A))), [A-any]).
library(transpose, (list(list(A)) -> list(list(A))), [A-any]).
library(nub, (list(A) -> list(A)), [A-eq]).
library(groupBy, ((A -> A -> bool) -> list(A) -> list(list(A))), [A-any]).
library(sortOn, ((A -> B) -> list(A) -> list(A)), [A-any, B-ord]).
library(find, ((A -> bool) -> list(A) -> option(A)), [A-any]).
library(words, (string -> list(string)), []).

% Operators that may raise an error, in the form of operator/4.
failing(int, "(~w div ~w)", [int, int], []).
failing(int, "(~w mod ~w)", [int, int], []).
failing(int, "((div) ~w ~w)", [int, int], []).
failing(real, "(~w / ~w)", [real, real], []).
failing(real, "(sqrt ~w)", [real], []).
failing(real, "(~w * 1e300)", [real], []).
failing(list(T), "(tl ~w)", [list(T)], [T-any]).
failing(T, "(last ~w)", [list(T)], [T-any]) :- enabled(library).
failing(T, "(maximum ~w)", [list(T)], [T-ord]) :- enabled(library).
failing(T, "(hd ~w)", [list(T)], [T-any]).
failing(T, "(nth ~w ~w)", [list(T), int], [T-any]).
