% Every kind of value crosses between Prolog and HFL, and arguments are checked. plunit fails any choice point.
:- use_module(builds).
:- load_builds(values).

crosses(next(41), 42).
crosses(next(-1), 0).
crosses(next(18446744073709551615), 18446744073709551616).
crosses(half(3.0), 1.5).
crosses(half(-0.0), 0.0).
crosses(greet("wörld"), "héllo wörld").
crosses(greet(ann), "héllo ann").
crosses(negate(true), false).
crosses(negate(false), true).
crosses(nothing(tup0), tup0).
crosses(swap(tup2(1, "a")), tup2("a", 1)).
crosses(rotate(tup3(1, 2, 3)), tup3(2, 3, 1)).
crosses(squares([]), []).
crosses(squares([1, 2, 3]), [1, 4, 9]).
crosses(mirror(node(node(leaf, 1, leaf), 2, leaf)), node(leaf, 2, node(leaf, 1, leaf))).
crosses(grow('Circle'(1.5)), 'Circle'(3.0)).
crosses(grow(dot), dot).
crosses(firstName([]), none).
crosses(firstName([ann, "bo"]), some(tup2("ann", true))).
crosses(double(2), 4).
crosses(double(0.25), 0.5).
crosses(ordered([3, 1, 2]), [1, 2, 3]).
crosses(ordered([tup2(2, "a"), tup2(1, "b")]), [tup2(1, "b"), tup2(2, "a")]).
crosses(equal([some(1)], [some(1)]), true).
crosses(describe([some(1), "a"]), "[some(1), \"a\"]").
crosses(total([1, 2]), 3).
crosses(total([0.5, -0.0]), 0.5).
crosses(unchanged([tup2([], node(leaf, pair(a, -0.0), leaf))]), [tup2([], node(leaf, pair("a", 0.0), leaf))]).
crosses(levels(deep(deep(flat(tup2(tup2(1, 2), tup2(3, 4)))))), 1).
crosses(describe(tup2(tup0, 'Circle'(a-b))), "tup2(tup0, 'Circle'(a-b))").
crosses(describe(tup0), "tup0").
crosses(describe(Infinity), Text) :- Infinity is inf, number_string(Infinity, Text).
crosses(answer, 42).
crosses(primes, [2, 3, 5, 7, 11, 13, 17, 19, 23, 29]).
crosses(adder(2, 3), 23).
crosses(add(5), 5).

refused(next(_), instantiation_error).
refused(squares([1|_]), instantiation_error).
refused(squares([1, _]), instantiation_error).
refused(swap(_), instantiation_error).
refused(twice(_, 1), instantiation_error).
refused(double(_), instantiation_error).
refused(next(a), type_error(_, a)).
refused(next(1.0), type_error(_, 1.0)).
refused(next(1 + 1), type_error(_, 1 + 1)).
refused(next(1r3), type_error(_, 1r3)).
refused(half(1), type_error(_, 1)).
refused(half(Infinity), type_error(_, _)) :- Infinity is inf.
refused(greet(1), type_error(_, 1)).
refused(negate(yes), type_error(_, yes)).
refused(nothing([]), type_error(_, [])).
refused(swap(1-2), type_error(_, 1-2)).
refused(squares([1, a]), type_error(_, _)).
refused(squares([1|a]), type_error(_, _)).
refused(mirror(node(leaf, 1)), type_error(_, _)).
refused(grow('Circle'(1)), type_error(_, _)).
refused(mirror(node(leaf, 1, _)), instantiation_error).
refused(total([1, 2.0]), type_error(_, 2.0)).
refused(half(Nan), type_error(_, _)) :- Nan is nan.
refused(levels(deep(flat(1))), type_error(_, 1)).
refused(twice(1, 1), type_error(_, 1)).
refused(double("a"), type_error(_, "a")).
refused(double(1 + 1), type_error(_, 1 + 1)).

% Terms that a runtime might mistake for its own.
foreign(Term) :-
    member(Term, [ _, f(X, X, _), atom, "text", 1r3, [a|_], ['next#', 1], ['next#'], '#thunk'(_, true), thunk(_, halt),
                   '$thunk'(_, fail), '#lazy'(_, _), '#var'(1), lists:append, {a}, _{key: 1}
                 ]).

:- begin_tests(values).

test(crosses, [forall(( build(values, M), crosses(Call, Expected) )), Result == Expected]) :-
    call(M:Call, Result).

test(refused, [forall(( build(values, M), refused(Call, Error) )), throws(error(Error, _))]) :-
    call(M:Call, _).

cyclic(squares(List)) :- List = [1|List].
cyclic(mirror(Tree)) :- Tree = node(Tree, 1, leaf).
cyclic(depth(Tree)) :- Tree = node(leaf, 1, node(node(leaf, 2, leaf), 3, node(Tree, 4, leaf))).

test(cyclic_argument_is_refused, forall(build(values, M))) :-
    forall(cyclic(Call), catch(( call(M:Call, _), fail ), error(type_error(_, _), _), true)).

test(a_term_of_any_type_may_be_cyclic, [forall(build(values, M)), Depth == 1]) :-
    Term = f(Term),
    M:depth(node(leaf, Term, leaf), Depth).

balanced(0, leaf) :- !.
balanced(Depth, node(Below, pair("a", 1.0), Below)) :-
    Less is Depth - 1,
    balanced(Less, Below).

inferences(Goal, Count) :-
    statistics(inferences, Before),
    call(Goal),
    statistics(inferences, After),
    Count is After - Before.

% There are 1,000 list cells, and 1,023 nodes that each hold a pair. In lazy mode the result is looked over as well.
test(a_right_argument_is_cheap_and_not_copied, forall(build(values, Mode, M))) :-
    numlist(1, 1000, Numbers),
    balanced(10, Tree),
    Argument = [tup2(Numbers, Tree)],
    inferences(M:unchanged(Argument, Result), Count),
    assertion(same_term(Argument, Result)),
    ( Mode == lazy -> Walks = 2 ; Walks = 1 ),
    assertion(Count < Walks * 2 * (1000 + 2 * 1023)).

test(any_term_passes_untouched, forall(( build(values, M), foreign(Term) ))) :-
    copy_term(Term, Before),
    M:same(Term, Same),
    M:pairUp(Term, Pairs),
    M:mirror(node(leaf, Term, leaf), Tree),
    in(M, twice(=, Term, Twice)),
    assertion([Same, Pairs, Tree, Twice] == [Term, [tup2(Term, some(Term))], node(leaf, Term, leaf), Term]),
    assertion(Term =@= Before).

test(the_runtime_term_of_a_thunk_passes_untouched, [forall(build(values, lazy, M)), Results == Terms]) :-
    findall(Term, ( current_functor(Name, Arity), atom(Name), sub_atom(Name, _, _, _, #), Arity < 4,
                    functor(Term, Name, Arity) ), Terms),
    assertion(Terms \== []),
    maplist(M:same, Terms, Results).

test(long_list, [forall(build(values, M)), Last == 10000000000]) :-
    numlist(1, 100000, Numbers),
    M:squares(Numbers, Squares),
    last(Squares, Last).

test(bound_result, forall(build(values, M))) :-
    M:next(1, 2),
    \+ M:next(1, 3),
    \+ M:next(1, a),
    M:squares([1, 2], [1, Four]),
    assertion(Four == 4),
    \+ M:negate(true, true),
    \+ M:firstName([ann], none),
    M:mirror(node(leaf, 1, leaf), node(_, 1, _)).

test(bound_result_does_not_hide_an_error,
     [forall(build(values, M)), throws(error(hfl_error("division by zero"), _))]) :-
    M:lateError(1, []).

:- end_tests(values).
