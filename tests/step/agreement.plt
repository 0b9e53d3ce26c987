% The stepper against the language cases, of which tests/step/run tries all, and against Prolog's arithmetic.
:- use_module(library(random)).
:- use_module('../support').
:- use_module(agreement).

% One in so many of the cases about meaning. The others are there for their size, which the stepper is not made for.
sample(Case) :-
    maplist(project_file,
            [ 'tests/cases/patterns.cases', 'tests/cases/scope.cases', 'tests/cases/everyday.cases',
              'tests/cases/effects.cases', 'tests/cases/modes.cases', 'tests/fopl/objects.cases'
            ],
            Files),
    findall(Found, stepped_case(Files, Found), Cases),
    nth0(Index, Cases, Case),
    Index mod 19 =:= 0.

% Limbs of all nines or all zeros are where carries and guessed quotients go wrong.
random_integer(Integer) :-
    random_between(0, 5, Count),
    length(Limbs, Count),
    maplist([Limb]>>( random_between(0, 999999999, Any), random_member(Limb, [0, 1, 999999999, 500000000, Any]) ), Limbs),
    foldl([Limb, High, Value]>>( Value is High * 10^9 + Limb ), Limbs, 0, Size),
    random_member(Sign, [1, -1]),
    Integer is Sign * Size.

arithmetic(Expression, Value) :-
    between(1, 400, _),
    random_integer(Left),
    random_integer(Right),
    member(Operator, [+, -, *, div, mod]),
    Goal =.. [Operator, Left, Right],
    catch(Value is Goal, error(evaluation_error(zero_divisor), _), fail),
    format(string(Expression), "(~d) ~w (~d)", [Left, Operator, Right]).

:- begin_tests(agreement).

test(cases, forall(sample(Case))) :-
    verdict(Case, Verdict),
    assertion(Verdict = steps(_)).

test(integers, Result == result(0, Expected, "")) :-
    set_random(seed(1)),
    findall(Expression-Value, arithmetic(Expression, Value), Pairs),
    pairs_keys_values(Pairs, Expressions, Values),
    maplist([Items, Text]>>( atomic_list_concat(Items, ', ', Joined), format(string(Text), "[~w]~n", [Joined]) ),
            [Expressions, Values], [Program, Expected]),
    hfl([step, '--answer', -], [input(Program)], Result).

:- end_tests(agreement).
