% `hfl test`: tries each law on random values, and reports. frontend/fopl/lower/laws.c makes the plan:
%
%   plan(Components, Checks)
%   component(Name, Kind, ParameterCount, Supertypes, Operations)   Kind is type, class or function
%   operation(Name, Role, Type, Code)                               only those that are not hidden
%   check(Heading, Names, Type, code(When, Left, Right), LeftText)  the sides are compared at Type
%   orphan(Heading, Reason)                                         a law with no class to try it on
%   heading(Subject, Law, Place)
%   name(Type, Class, Before, After)                                Class may be `any`; the texts make a binding
%
% Code is a function of `()` and then of its arguments. fopl_limits.pl runs it, fopl_types.pl has the types,
% fopl_values.pl makes values, fopl_compare.pl tells them apart, and fopl_shrink.pl makes a counter-example small.

%!  '#test_laws'(+Plan) is det.
'#test_laws'(plan(Components, Checks)) :-
    forall(member(component(Name, Kind, Count, Supertypes, Operations), Components),
           assertz('#law_component'(Name, Kind, Count, Supertypes, Operations))),
    '#law_choose_memory',
    foldl('#law_check', Checks, 0, Held),
    length(Checks, Total),
    (   Total =:= 0
    ->  format("There are no laws to test.~n")
    ;   Held =:= Total
    ->  format("~nAll hold: ~d of ~d.~n", [Held, Total])
    ;   Failed is Total - Held,
        format(string(Message), "not every law holds: ~d of ~d broken or never tried", [Failed, Total]),
        '#raise'(Message, unknown, _)
    ).

%!  '#law_check'(+Check, +Held0, -Held) is det.
%   Each check starts from the same seed, so adding a law changes the trials of no other.
'#law_check'(Check, Held0, Held) :-
    (   Check = orphan(Heading, Reason)
    ->  Result = untried(Reason)
    ;   arg(1, Check, Heading),
        set_random(seed(1)),
        '#law_reset_limits',
        retractall('#law_noted'(_, _)),
        '#law_trials'(Check, 0, 0, unmade, Result)
    ),
    '#law_report'(Result, Heading, Check),
    flush_output,
    (   Result = held(_)
    ->  Held is Held0 + 1
    ;   Held = Held0
    ).

%!  '#law_trials'(+Check, +Attempts, +Passed, +Reason, -Result) is det.
%   Goes on until 200 trials have counted, if that takes no more than 3,000 attempts and not too many overruns.
%   Reason is why the others did not count: `unmade` until one has had its values, which is soon given up.
'#law_trials'(Check, Attempts, Passed, Reason, Result) :-
    nb_getval('#law_overruns', Overruns),
    (   Passed < 200,
        (   Passed-Reason == 0-unmade
        ->  Attempts < 300
        ;   Attempts < 3000
        ),
        Overruns < 400
    ->  findall(Outcome, '#law_trial'(Check, Attempts, Outcome), [Outcome]),   % keeps no values
        Next is Attempts + 1,
        (   Outcome = broken(Example)
        ->  '#law_shrunk'(Check, Example, Smallest, Finding),
            Result = broken(Smallest, Finding)
        ;   Outcome == passed
        ->  More is Passed + 1,
            '#law_trials'(Check, Next, More, Reason, Result)
        ;   Outcome = dropped(Because)
        ->  '#law_trials'(Check, Next, Passed, Because, Result)
        ;   '#law_trials'(Check, Next, Passed, Reason, Result)
        )
    ;   Passed > 0
    ->  Result = held(Passed)
    ;   Reason == unmade
    ->  Result = untried("no values could be made for it")
    ;   Result = untried(Reason)
    ).

%!  '#law_trial'(+Check, +Number, -Outcome) is det.
%   Outcome is passed, broken(Example), dropped(Reason) or unmade. Most trials draw from few integers, so that the
%   same one comes up twice.
'#law_trial'(Check, Number, Outcome) :-
    Turn is Number mod 8,
    nth0(Turn, [1, 2, 3, 3, 5, 10, 20, 100], Largest),
    arg(2, Check, Names),
    catch((   maplist('#law_draw'(Largest), Names, Recipes, Values),
              '#law_verdict'(Check, Values, search(Largest), Verdict)
          ->  (   Verdict = broken(Path, _)
              ->  Outcome = broken(example(Recipes, Path))
              ;   Outcome = Verdict
              )
          ;   Outcome = unmade
          ),
          overrun,
          Outcome = dropped("it runs too long")).

%!  '#law_draw'(+Largest, +Name, -Recipe, -Value) is semidet.
'#law_draw'(Largest, name(Type, Class, _, _), Recipe, Value) :-
    '#law_make'(size(Largest, 0), Type, Class, made(Recipe, _, Value)).

%!  '#law_report'(+Result, +Heading, +Check) is det.
'#law_report'(held(Trials), heading(Subject, Law, _), _) :-
    findall(Reservation, '#law_reservation'(Trials, Reservation), Reservations),
    (   Reservations == []
    ->  format("holds        ~w~w~n", [Subject, Law])
    ;   atomic_list_concat(Reservations, "; ", Text),
        format("holds        ~w~w  (but ~w)~n", [Subject, Law, Text])
    ).
'#law_report'(untried(Reason), heading(Subject, Law, Place), _) :-
    format("NEVER TRIED  ~w~w~n    ~w: ~w~n", [Subject, Law, Place, Reason]).
'#law_report'(broken(example(Recipes, Path), Finding), heading(Subject, Law, Place), check(_, Names, _, _, Left)) :-
    format("BROKEN       ~w~w~n    ~w: ", [Subject, Law, Place]),
    '#law_tell'(Finding, Path),
    format(", for~n    "),
    maplist('#law_write_binding', Names, Recipes),
    format("~w~n", [Left]).

%!  '#law_reservation'(+Trials, -Text) is nondet.
'#law_reservation'(Trials, Text) :-
    Trials < 200,
    format(string(Text), "only ~d of its trials counted", [Trials]).
'#law_reservation'(_, "some trials ran too long") :-
    '#law_noted'(law, overran).
'#law_reservation'(_, Text) :-
    '#law_noted'(law, unasked(Name)),
    \+ '#law_noted'(law, asked(Name)),
    (   Name == function
    ->  Text = "no arguments could be made for a function"
    ;   format(string(Text), "no arguments could be made for `~w`", [Name])
    ).

%!  '#law_write_binding'(+Name, +Recipe) is det.
'#law_write_binding'(name(_, _, Before, After), Recipe) :-
    '#law_text'(Recipe, Text),
    format("~w~w~w", [Before, Text, After]).

%!  '#law_tell'(+Finding, +Path) is det.
'#law_tell'(raises(Part, Message), _) :-
    '#show'(Message, Quoted),
    format("~w raises ~w", [Part, Quoted]).
'#law_tell'(differ(Type, Left, Right), Path) :-
    '#law_tell_side'(left, Path, Type, Left),
    format(" but "),
    '#law_tell_side'(right, Path, Type, Right).

%!  '#law_tell_side'(+Side, +Path, +Type, +Outcome) is det.
'#law_tell_side'(Side, Path, Type, Outcome) :-
    foldl('#law_after_step', Path, function(Side), Recipe),
    '#law_text'(Recipe, Text),
    (   Outcome = error(Message)
    ->  '#law_tell'(raises(Text, Message), Path)
    ;   '#law_is_built_in'(Type)
    ->  Outcome = value(Value),
        '#show'(Value, Shown),
        format("~w is ~w", [Text, Shown])
    ;   format("~w has a value", [Text])
    ).

%!  '#law_after_step'(+Step, +Recipe0, -Recipe) is det.
'#law_after_step'(send(Name, Arguments), Recipe, send(Recipe, Name, Arguments)).
'#law_after_step'(apply(Arguments), Recipe, apply(Recipe, Arguments)).
