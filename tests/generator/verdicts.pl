% What the runs of one build must have in common with those of another. builds.pl says what a run is.
:- module(verdicts, [limits/2, disagreement/6]).
:- use_module(library(aggregate)).
:- use_module(library(lists)).

% -O1 is never much worse than -O0: it may take this many times as much, and this much more.
allowance(inferences, 2, 1000).
allowance(bytes, 3, 500 000).

allowed(Measure, Reference, Most) :-
    allowance(Measure, Factor, Extra),
    Most is Factor * Reference + Extra.

%!  limits(+ReferenceRuns, -Limits) is det.
%
%   The calls that the build under test is to make, each with the inferences that it may take.

limits(Runs, Limits) :-
    findall(Call-Limit,
            (   member(run(Call, Ending, _, _), Runs),
                Ending \== too_long,
                goal_cost(Runs, Call, cost(Inferences, _)),
                allowed(inferences, Inferences, Limit)
            ),
            Limits).

% The calls of one goal share its top-level values, and either may be the one that pays for them.
goal_cost(Runs, Call, cost(Inferences, Bytes)) :-
    functor(Call, Name, Arity),
    functor(Any, Name, Arity),
    aggregate_all(cost(sum(I), sum(B)), member(run(Any, _, _, cost(I, B)), Runs), cost(Inferences, Bytes)).

%!  disagreement(+Reference, +ReferenceRuns, +Build, +Runs, -Kind, -Evidence) is nondet.
%
%   Kind is differs, slower or larger.

disagreement(Reference, ExpectedRuns, Build, Runs, Kind, expected(Expected)-got(Got)) :-
    member(Got, Runs),
    Got = run(Call, Ending, Output, cost(_, Bytes)),
    Expected = run(Call, ExpectedEnding, ExpectedOutput, _),
    memberchk(Expected, ExpectedRuns),
    (   \+ agree(Reference, Build, ExpectedEnding-ExpectedOutput, Ending-Output)
    ->  (   Ending == too_long
        ->  Kind = slower
        ;   Kind = differs
        )
    ;   Build = _-tested,
        ExpectedEnding = value(_),
        allowed(bytes, 0, Least),
        Bytes > Least,
        goal_cost(ExpectedRuns, Call, cost(_, ExpectedBytes)),
        allowed(bytes, ExpectedBytes, Most),
        Bytes > Most,
        Kind = larger
    ).

agree(_, _, Same, Same).
agree(_, _, recovered(Value)-Output, value(Value)-Output).
agree(_, _, endless-Output, too_long-Output).
% Where lazy mode can fail, it may fail in another way or run for ever instead, and the other way round. A handler
% then runs or does not. The error "first" is one that `seq` has put before all others.
agree(lazy-reference, lazy-tested, error(Message)-Output, error(_)-Output) :-
    Message \== "first".
agree(lazy-reference, lazy-tested, Expected-Whole, too_long-Output) :-
    ( Expected = recovered(_) ; Expected = error(Message), Message \== "first" ),
    string_concat(Output, _, Whole).
agree(lazy-reference, lazy-tested, endless-Output, _-Longer) :-
    string_concat(Output, _, Longer).
% Lazy mode gives strict mode's answer wherever that met no error. The goal's other call may have caught one.
agree(strict-reference, lazy-reference, Strict-_, Lazy-_) :-
    ( Strict \= value(_) ; Lazy == too_long ).
agree(strict-reference, lazy-reference, value(Value)-Output, recovered(Value)-Output).
