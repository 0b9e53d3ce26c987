% What only the border has: atoms, functors, handles, Prolog's own data, relations and all solutions.
:- use_module(library(assoc)).
:- use_module(builds).
:- load_builds(border).
:- load_builds(contents).

gives(side(york), north).
gives(side('c#'), '[]').
gives(side(hull), 'New York').
gives(label('a b'), "a b").
gives(shown('f#'), "('f#', ['f#'], Loud, 'Loud', soft, piano)").
gives(simplify(-(-(n(1))) + (n(2) - (-(n(3))))), n(1) + (n(2) + n(3))).
gives(simplify([] + []), [] + []).
gives(flipPairs([a-1, f(b)-[2]]), [1-a, [2]-f(b)]).
gives(subtract(5-3), tup2(n(5) - n(3), "(pair(5, 3), minus(num(5), num(3)))")).
gives(rank([large, small], [small, large]), tup2([small, large], [large, small])).
gives(mixed([small, zebra, f(x), large, 1, apple]), [1, apple, large, small, zebra, f(x)]).
gives(digitsOf("12a"), `12`).
gives(roads, [tup3(york, "leeds", 25), tup3(leeds, "hull", 61)]).

refused(side("york"), type_error(atom, "york")).
refused(side([]), type_error(atom, [])).
refused(side(_), instantiation_error).
refused(simplify(plus(n(1), n(2))), type_error(expr, _)).
refused(simplify('nil$'), type_error(expr, _)).
refused(total(stack([1])), type_error(stack, _)).
refused(total(_), instantiation_error).
refused(total(hfl_handle(_, _, _)), type_error(stack, _)).

:- dynamic changing/1.
counts_up(N) :- ( N = 0 ; counts_up(M), N is M + 1 ).
throws_dice(N) :- counts_up(M), N is M + random(6).

type_error_in(Goal) :-
    catch(( Goal, fail ), error(type_error(_, _), _), true).

pushed(M, Terms, Stack) :-
    M:empty(Empty),
    foldl(M:push, Terms, Empty, Stack).

inferences(Goal, Count) :-
    statistics(inferences, Before),
    call(Goal),
    statistics(inferences, After),
    Count is After - Before.

:- begin_tests(border).

test(gives, [forall(( build(border, M), gives(Call, Expected) )), Result == Expected]) :-
    call(M:Call, Result).

test(refused, [forall(( build(border, M), refused(Call, Error) )), throws(error(Error, _))]) :-
    call(M:Call, _).

test(a_handle_has_the_type_of_what_went_in, [forall(build(border, M)), Results == [3, "ba", 0, "", 5.0, f(x)]]) :-
    pushed(M, [1, 2], Integers),
    pushed(M, ["a", "b"], Strings),
    pushed(M, [], Empty),
    pushed(M, [2.5], Reals),
    pushed(M, [1, f(x)], Mixed),
    maplist(call, [M:total(Integers), M:joined(Strings), M:total(Empty), M:joined(Empty),
                   M:doubledTop(Reals), M:top(Mixed)], Results),
    maplist(type_error_in, [M:joined(Integers, _), M:total(Strings, _), M:total(Mixed, _), M:doubledTop(Strings, _)]).

test(a_handle_says_what_may_go_in, [forall(build(border, M)), Results == [some(41), none, "ann"]]) :-
    M:ages(Before),
    M:withAge(bo, 41, Before, After),
    maplist(call, [M:age(bo, After), M:age(bo, Before), M:anyKey(After)], Results),
    maplist(type_error_in, [M:withAge(bo, old, Before, _), M:withAge(2, 1, Before, _), M:total(Before, _)]).

test(a_handle_brings_the_order_of_its_type, [forall(build(border, M)), First == spring]) :-
    M:noSeasons(None),
    foldl(M:withAge, [autumn, spring], [1, 2], None, Both),
    M:anyKey(Both, First).

test(data_that_went_in_gives_its_type, [forall(build(contents, M)), Results == [[autumn, spring], [spring, autumn]]]) :-
    M:empty(Empty),
    M:push(tup2([], Empty), One),
    M:push(tup2([autumn, spring], One), Two),
    M:push(tup2([winter], Two), Mixed),
    M:holds([autumn, spring], Mixed, true),
    type_error_in(M:seasons(Mixed, _)),
    M:noKeys(None),
    foldl(M:withKey, [autumn, spring], None, Keys),
    maplist(call, [M:seasons(Two), M:inOrder(Keys)], Results).

test(data_and_other_terms_have_one_order, forall(build(contents, M))) :-
    Keys = [autumn, spring, picnic, [spring], [p], 1],
    M:noKeys(None),
    forall(( permutation(Keys, [1|Order]), foldl(M:withKey, [1|Order], None, Set), member(Key, Keys) ),
           M:hasKey(Key, Set, true)).

test(a_pair_is_found_among_keys_of_other_types, forall(build(contents, M))) :-
    Keys = [tup2(1, 2), autumn, spring, [spring], f(a, b, c)],
    M:noKeys(None),
    forall(( permutation(Keys, Order), foldl(M:withKey, Order, None, Set) ), M:hasKey(tup2(1, 2), Set, true)).

test(what_a_callable_puts_in_is_not_guessed, [forall(build(border, M)), Top == "1"]) :-
    M:naturals(2, Integers),
    in(M, mapStack(number_string, Integers, Strings)),
    M:top(Strings, Top),
    type_error_in(M:total(Strings, _)).

test(a_handle_that_can_change_is_not_guessed, [forall(build(border, M)), Total == 7]) :-
    M:newTally(Any),
    M:bump(a, Any, _),
    type_error_in(M:tallyOf(Any, _)),
    M:intTally(Integers),
    M:bump(7, Integers, _),
    type_error_in(M:bump(a, Integers, _)),
    M:tallyOf(Integers, Total).

test(handles_inside_data, [forall(build(border, M)), Totals-Top == [1, 3]-1]) :-
    maplist(M:naturals, [1, 2], Stacks),
    M:stacks(Stacks, tup2(Totals, [Two, _])),
    M:top(Two, Top).

test(a_handle_is_of_its_own_module, forall(( build(border, M), build(border, Other), M \== Other ))) :-
    M:naturals(1, Stack),
    type_error_in(Other:total(Stack, _)).

test(a_handle_is_checked_in_constant_time, [forall(build(border, strict, M)), Small == Large]) :-
    maplist(M:naturals, [2, 2000], [Short, Long]),
    inferences(M:skip(Short, _), Small),
    inferences(M:skip(Long, _), Large).

test(a_handle_is_not_evaluated, [forall(build(border, lazy, M)), Top == 2]) :-
    M:naturals(1 000 000 000 000, Stack),
    M:skip(Stack, Rest),
    M:top(Rest, Top).

test(prologs_own_data_is_left_alone, forall(build(border, M))) :-
    list_to_assoc([1-Unbound], Assoc),
    M:fetch(1, Assoc, some(Found)),
    M:assocs([anything, Assoc], [Same, anything]),
    M:throughExtern(Assoc, Equal),
    M:shownAssoc(Assoc, "[<assoc>]"),
    M:stored(k-1, 'Loud', Made),
    get_assoc(k-1, Made, 'Loud'),
    assertion(( var(Unbound), Found == Unbound, same_term(Same, Assoc), Equal == Assoc )).

test(libraries_stay_out_of_user) :-
    \+ current_predicate(user:digits/3).

test(relations, [forall(build(border, M)), Evens-Sums-Output == [2, 4]-[11, 12]-"yesno"]) :-
    findall(Even, M:even(5, Even), Evens),
    \+ M:even(1, _),
    \+ M:even(5, 3),
    findall(Sum, ( M:adder([1, 2], tup2(_, Add)), call(Add, 10, Sum) ), Sums),
    M:big(101),
    \+ M:big(100),
    M:always,
    type_error_in(M:big(a)),
    with_output_to(string(Output), ( M:said(yes), \+ M:said(no) )).

test(the_last_solution_leaves_no_choice, forall(build(border, strict, M))) :-
    M:even(5, 4).

test(an_endless_relation, [forall(build(border, lazy, M)), N == 1001]) :-
    once(( M:counted(-1, N), N > 1000 )).

test(an_action_finds_all_its_solutions_at_once, [forall(build(border, M)), Numbers-Output == [1, 2]-"12"]) :-
    with_output_to(string(Output), M:logged(2, Numbers)).

test(backtracking_neither_loses_nor_seeks_again, [forall(build(border, lazy, M)), Found-Sought == [3, 1, 4, 2]-4]) :-
    flag(sought, _, 0),
    M:risky(9, Answers),
    M:nth(Answers, 0, _),
    findall(N, ( member(I, [2, 0, 3, 1]), M:nth(Answers, I, N) ), Found),
    flag(sought, Sought, Sought).

test(a_copy_of_a_search_loses_nothing, [forall(build(border, lazy, M)), Found == [4, 2, 3, 6]]) :-
    M:risky(9, Answers),
    M:nth(Answers, 0, _),
    duplicate_term(Answers, Copy),
    maplist(M:nth, [Answers, Copy, Copy, Answers], [3, 1, 2, 5], Found).

test(abandoned_searches_are_freed, condition(has_threads)) :-
    once(build(border, lazy, M)),
    forall(between(1, 2000, _), ( M:risky(9, Answers), M:nth(Answers, 1, _) )),
    aggregate_all(count, current_engine(_), Alive),
    assertion(Alive < 1100).

test(a_search_with_effects_is_never_begun_twice, [forall(build(border, lazy, M)), Second-Sought == 2-2]) :-
    forall(between(1, 250, _), ( M:risky(9, Abandoned), M:nth(Abandoned, 0, _) )),
    flag(sought, _, 0),
    M:risky(9, Answers),
    M:nth(Answers, 1, Second),
    flag(sought, Sought, Sought).

test(what_is_repeatable, Repeatable == [between(1, 2, a), @(member(a, []), user), counts_up(a)]) :-
    once(build(border, lazy, M)),
    Goals = [between(1, 2, a), @(member(a, []), user), counts_up(a), throws_dice(a), changing(a), retract(a),
             call(a), absent(a)],
    findall(Goal, ( member(Goal, Goals), M:'#repeatable_goals'([Goal], plunit_border, [], _) ), Repeatable).

test(an_error_in_a_search_comes_each_time, [forall(build(border, lazy, M)), Second == 2]) :-
    M:risky(2, Answers),
    forall(between(1, 2, _), catch(( M:nth(Answers, 2, _), fail ), error(hfl_error(_), _), true)),
    M:nth(Answers, 1, Second).

:- end_tests(border).
