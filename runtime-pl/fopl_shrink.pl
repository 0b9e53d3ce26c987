% Makes a counter-example small: example(Recipes, Path), with a recipe for each of the law's names. Each step makes
% the recipes smaller, or leaves them and makes the path smaller, so shrinking ends.

%!  '#law_shrunk'(+Check, +Example, -Smallest, -Finding) is det.
'#law_shrunk'(Check, Example, Smallest, Finding) :-
    (   '#law_smaller_example'(Example, Candidate),
        '#law_still_breaks'(Check, Example, Candidate, Smaller)
    ->  '#law_shrunk'(Check, Smaller, Smallest, Finding)
    ;   Smallest = Example,
        Example = example(Recipes, Path),
        '#law_reset_limits',   % it must have as much room as when it was found
        '#law_retry'(Check, Recipes, follow(Path), broken(_, Finding))
    ).

%!  '#law_still_breaks'(+Check, +Example, +Candidate, -Smaller) is semidet.
%   Other values may need another path to tell the sides apart.
'#law_still_breaks'(Check, example(Before, _), example(Recipes, Path), example(Recipes, Found)) :-
    (   '#law_retry'(Check, Recipes, follow(Path), broken(Found, _))
    ->  true
    ;   Recipes \== Before,
        '#law_retry'(Check, Recipes, search(1), broken(Found, _))
    ).

%!  '#law_retry'(+Check, +Recipes, +Way, ?Verdict) is semidet.
'#law_retry'(Check, Recipes, Way, Verdict) :-
    arg(2, Check, Names),
    catch(( maplist('#law_cook_name', Names, Recipes, Values),
            '#law_verdict'(Check, Values, Way, Outcome)
          ),
          overrun,
          fail),
    !,
    Verdict = Outcome.

%!  '#law_cook_name'(+Name, +Recipe, -Value) is semidet.
'#law_cook_name'(name(Type, Class, _, _), Recipe, Value) :-
    '#law_cook_as'(Type, Recipe, Value),
    '#law_is_of'(Class, Value).

%!  '#law_smaller_example'(+Example, -Smaller) is nondet.
%   The last way changes a constant everywhere at once, for a mistake that needs the same one twice.
'#law_smaller_example'(example(Recipes, Path), example(Smaller, Path)) :-
    '#law_one_smaller'(Recipes, Smaller).
'#law_smaller_example'(example(Recipes, Path), example(Recipes, Shorter)) :-
    select(_, Path, Shorter).
'#law_smaller_example'(example(Recipes, Path), example(Recipes, Smaller)) :-
    select(Step, Path, SmallerStep, Smaller),
    (   Step-SmallerStep = send(Name, Arguments)-send(Name, SmallerArguments)
    ;   Step-SmallerStep = apply(Arguments)-apply(SmallerArguments)
    ),
    '#law_one_smaller'(Arguments, SmallerArguments).
'#law_smaller_example'(Example, Smaller) :-
    setof(Value, sub_term(constant(Value), Example), Values),
    member(Value, Values),
    '#law_smaller_constant'(Value, Less),
    mapsubterms('#law_replaced'(Value, Less), Example, Smaller).

%!  '#law_replaced'(+Old, +New, +Recipe, -Replaced) is semidet.
'#law_replaced'(Old, New, constant(Old), constant(New)).

%!  '#law_one_smaller'(+Recipes, -Smaller) is nondet.
'#law_one_smaller'(Recipes, Smaller) :-
    select(Recipe, Recipes, Less, Smaller),
    '#law_smaller'(Recipe, Less).

%!  '#law_smaller'(+Recipe, -Smaller) is nondet.
%   What is ill typed fails later, when it is cooked. Two messages may have to go together, as a push and its pop do.
'#law_smaller'(constant(Value), constant(Less)) :-
    '#law_smaller_constant'(Value, Less).
'#law_smaller'(make(Class, Name, Recipes), Smaller) :-
    (   Recipes \== [],
        '#law_operations'(Class, Operations),
        member(op(Other, constructor, [], _, _), Operations),
        Smaller = make(Class, Other, [])
    ;   member(Smaller, Recipes)
    ;   '#law_one_smaller'(Recipes, Less),
        Smaller = make(Class, Name, Less)
    ).
'#law_smaller'(send(Recipe, Name, Recipes), Smaller) :-
    (   Smaller = Recipe
    ;   '#law_without_one_message'(Recipe, Smaller)
    ;   member(Smaller, Recipes)
    ;   '#law_smaller'(Recipe, Less),
        Smaller = send(Less, Name, Recipes)
    ;   '#law_one_smaller'(Recipes, Less),
        Smaller = send(Recipe, Name, Less)
    ).

%!  '#law_without_one_message'(+Recipe, -Smaller) is nondet.
'#law_without_one_message'(send(Recipe, _, _), Recipe).
'#law_without_one_message'(send(Recipe, Name, Recipes), send(Smaller, Name, Recipes)) :-
    '#law_without_one_message'(Recipe, Smaller).

%!  '#law_smaller_constant'(+Value, -Smaller) is nondet.
'#law_smaller_constant'(Value, Smaller) :-
    (   number(Value)
    ->  Whole is truncate(Value),
        member(Form, [0, 1, abs(Whole), Whole // 2, Whole, Whole - sign(Whole)]),
        (   float(Value)
        ->  Smaller is float(Form)
        ;   Smaller is Form
        ),
        (   abs(Smaller) < abs(Value)
        ->  true
        ;   Smaller > Value,
            Smaller =:= -Value
        )
    ;   string(Value)
    ->  (   sub_string(Value, _, _, _, Smaller),
            Smaller \== Value
        ;   Value @> "a",
            Smaller = "a"
        )
    ;   Value == true,
        Smaller = false
    ).
