% Values for the law tester. Each comes as made(Recipe, Type, Value), where the recipe is FOPL that gives it:
%
%   constant(Value)                     of a built-in type
%   type                                INT, for a `TYPE` parameter
%   function(Name)
%   make(Class, Constructor, Recipes)
%   send(Recipe, Message, Recipes)
%
% Type is the one that the checker would give the recipe, so a recipe uses only what a goal could.

%!  '#law_make'(+Size, +Type, +Class, -Made) is semidet.
%   Size is size(Largest, Depth): of integers, and among the arguments of other values.
'#law_make'(Size, Type, Class, Made) :-
    Size = size(Largest, Depth),
    (   Type == type
    ->  Made = made(type, type, tup0)
    ;   '#law_is_built_in'(Type)
    ->  Type = named(Name, _),
        '#law_constant'(Name, Largest, Value),
        Made = made(constant(Value), Type, Value)
    ;   Type = named(_, _)
    ->  '#law_may_nest'(Depth),
        (   Class == any
        ->  findall(Below, '#law_class_below'(Type, Below), Classes),
            '#law_any_of'(Classes, Chosen)
        ;   Chosen = Class
        ),
        '#law_object'(Size, Type, Chosen, Made)
    ;   findall(Name, '#law_function'(Name, Type, _, _), Names),
        '#law_any_of'(Names, Name),
        '#law_cook'(function(Name), Made)
    ),
    !.

%!  '#law_may_nest'(+Depth) is semidet.
%   Each argument of an outermost object may try for only so many objects of its own. Otherwise the search through
%   classes that all need one another would grow as a power of their number.
'#law_may_nest'(Depth) :-
    (   Depth =< 1
    ->  nb_setval('#law_nested', 0)
    ;   Depth < 6,
        nb_getval('#law_nested', Before),
        Before < 100,
        After is Before + 1,
        nb_setval('#law_nested', After)
    ).

%!  '#law_any_of'(+List, -Element) is nondet.
'#law_any_of'(List, Element) :-
    random_permutation(List, Shuffled),
    member(Element, Shuffled).

%!  '#law_function'(?Name, ?Bound, -Type, -Code) is nondet.
'#law_function'(Name, Bound, Type, Code) :-
    '#law_component'(Name, function, _, _, [operation(_, _, Type, Code)]),
    (   var(Bound)
    ->  true
    ;   '#law_fits'(Type, Bound)
    ).

%!  '#law_constant'(+Type, +Largest, -Value) is det.
%   Of the integers, about a third are negative.
'#law_constant'("INT", Largest, Value) :-
    Smallest is -((Largest + 1) // 2),
    random_between(Smallest, Largest, Value).
'#law_constant'("REAL", Largest, Value) :-
    '#law_constant'("INT", Largest, Numerator),
    random_member(Denominator, [1, 1, 2, 10]),
    Value is float(Numerator) / Denominator.
'#law_constant'("STRING", Largest, Value) :-
    Longest is min(Largest, 3),
    random_between(0, Longest, Length),
    length(Codes, Length),
    Last is 0'a + Longest,
    maplist(random_between(0'a, Last), Codes),
    string_codes(Value, Codes).
'#law_constant'("BOOL", _, Value) :-
    random_member(Value, [false, true]).

%!  '#law_arguments'(+Size, +Parameters, -Recipes, -Values) is semidet.
'#law_arguments'(size(Largest, Depth), Parameters, Recipes, Values) :-
    Deeper is Depth + 1,
    maplist('#law_argument'(size(Largest, Deeper)), Parameters, Recipes, Values).

%!  '#law_argument'(+Size, +Type, -Recipe, -Value) is semidet.
'#law_argument'(Size, Type, Recipe, Value) :-
    '#law_make'(Size, Type, any, made(Recipe, _, Value)).

%!  '#law_object'(+Size, +Bound, +Class, -Made) is semidet.
%   A constructor, and then some methods. Often one method is sent most of the time, as even chances would seldom
%   fill a stack.
'#law_object'(Size, Bound, Class, Made) :-
    once('#law_first_object'(Size, Class, First)),
    Size = size(_, Depth),
    nth0(Depth, [8, 3, 1, 0, 0, 0], Most),
    random_between(0, Most, Count),
    random_between(0, 1000, Favourite),
    random_member(Loyalty, [0, 0, 0.6, 0.9]),
    length(Steps, Count),
    foldl('#law_change'(Size, Bound, Class, Favourite-Loyalty), Steps, First, Made).

%!  '#law_first_object'(+Size, +Class, -Made) is nondet.
%   Deep down, constructors that take fewer objects come first, so that making a tree ends.
'#law_first_object'(Size, Class, made(make(Class, Name, Recipes), Class, Value)) :-
    '#law_operations'(Class, Operations),
    findall(Objects-Operation, '#law_constructor'(Size, Operations, Operation, Objects), Constructors),
    random_permutation(Constructors, Shuffled),
    keysort(Shuffled, Sorted),
    member(_-op(Name, _, Parameters, _, Code), Sorted),
    '#law_arguments'(Size, Parameters, Recipes, Values),
    '#law_call'(Code, Values, value(Value)).

%!  '#law_constructor'(+Size, +Operations, -Constructor, -Objects) is nondet.
'#law_constructor'(size(_, Depth), Operations, Constructor, Objects) :-
    Constructor = op(_, constructor, Parameters, _, _),
    member(Constructor, Operations),
    (   Depth < 3
    ->  Objects = 0
    ;   exclude('#law_is_built_in', Parameters, Others),
        length(Others, Objects)
    ).

%!  '#law_method'(+Type, +Bound, +Class, -Method) is nondet.
%   One that may give an object of the class again, and does give one of the type that is wanted.
'#law_method'(Type, Bound, Class, Method) :-
    '#law_operations'(Type, Operations),
    Method = op(_, method, _, Result, _),
    member(Method, Operations),
    '#law_fits'(Result, Bound),
    '#law_fits'(Class, Result).

%!  '#law_change'(+Size, +Bound, +Class, +Preference, +Step, +Made0, -Made) is det.
%   A method that raises an error, or gives an object of another class, is left out.
'#law_change'(Size, Bound, Class, Favourite-Loyalty, _, Made0, Made) :-
    Made0 = made(_, Type, _),
    findall(Method, '#law_method'(Type, Bound, Class, Method), Methods),
    length(Methods, Count),
    (   Count > 0,
        (   maybe(Loyalty)
        ->  Index is Favourite mod Count
        ;   Index is random(Count)
        ),
        nth0(Index, Methods, Method),
        '#law_send'(Size, Class, Method, Made0, Made)
    ->  true
    ;   Made = Made0
    ).

%!  '#law_send'(+Size, +Class, +Message, +Made0, -Made) is semidet.
'#law_send'(Size, Class, op(Name, _, Parameters, Result, Code), made(Recipe, _, Receiver), Made) :-
    '#law_arguments'(Size, Parameters, Recipes, Values),
    '#law_call'(Code, [Receiver|Values], value(Value)),
    '#law_is_of'(Class, Value),
    Made = made(send(Recipe, Name, Recipes), Result, Value).

%!  '#law_is_of'(+Class, +Object) is semidet.
'#law_is_of'(Class, Object) :-
    (   Class = named(Name, _)
    ->  functor(Object, Constructor, _),
        split_string(Constructor, "$", "", [Name, _])
    ;   true
    ).

%!  '#law_cook'(+Recipe, -Made) is semidet.
%   Fails if the recipe is ill typed or raises an error, as one may after shrinking.
'#law_cook'(type, made(type, type, tup0)).
'#law_cook'(constant(Value), made(constant(Value), named(Name, []), Value)) :-
    once(( member(Test-Name, [integer-"INT", float-"REAL", string-"STRING", atom-"BOOL"]), call(Test, Value) )).
'#law_cook'(function(Name), made(function(Name), Type, Value)) :-
    once('#law_function'(Name, _, Type, Code)),
    '#law_call'(Code, [], value(Value)).
'#law_cook'(make(Class, Name, Recipes), made(make(Class, Name, Recipes), Class, Value)) :-
    '#law_cook_call'(Class, Name, Recipes, _, Code, Values),
    '#law_call'(Code, Values, value(Value)).
'#law_cook'(send(Recipe, Name, Recipes), made(send(Recipe, Name, Recipes), Result, Value)) :-
    '#law_cook'(Recipe, made(_, Type, Receiver)),
    '#law_cook_message'(Type, Name, Recipes, Result, Code, Values),
    '#law_call'(Code, [Receiver|Values], value(Value)).

%!  '#law_cook_call'(+Type, +Name, +Recipes, -Result, -Code, -Values) is semidet.
'#law_cook_call'(Type, Name, Recipes, Result, Code, Values) :-
    '#law_operations'(Type, Operations),
    memberchk(op(Name, _, Parameters, Result, Code), Operations),
    maplist('#law_cook_as', Parameters, Recipes, Values).

%!  '#law_cook_message'(+Type, +Name, +Recipes, -Result, -Code, -Values) is semidet.
'#law_cook_message'(Type, Name, Recipes, Result, Code, Values) :-
    '#law_operations'(Type, Operations),
    \+ memberchk(op(Name, constructor, _, _, _), Operations),
    '#law_cook_call'(Type, Name, Recipes, Result, Code, Values).

%!  '#law_cook_as'(+Bound, +Recipe, -Value) is semidet.
'#law_cook_as'(Bound, Recipe, Value) :-
    '#law_cook'(Recipe, made(_, Type, Value)),
    '#law_fits'(Type, Bound).

%!  '#law_text'(+Recipe, -Text) is det.
%   Also of apply(Recipe, Recipes), which only a report has.
'#law_text'(type, "INT").
'#law_text'(constant(Value), Text) :-
    '#show'(Value, Text).
'#law_text'(function(Name), Name).
'#law_text'(make(Class, Name, Recipes), Text) :-
    '#law_type_text'(0, Class, Owner),
    format(string(Constructor), "~w$~w", [Owner, Name]),
    '#law_text'(apply(function(Constructor), Recipes), Text).
'#law_text'(apply(Function, Recipes), Text) :-
    maplist('#law_operand_text', [Function|Recipes], Texts),
    atomic_list_concat(Texts, " ", Text).
'#law_text'(send(Recipe, Name, Recipes), Text) :-
    '#law_operand_text'(Recipe, Receiver),
    maplist('#law_text', Recipes, Arguments),
    '#law_with_brackets'(Name, Arguments, Message),
    format(string(Text), "~w.~w", [Receiver, Message]).

%!  '#law_operand_text'(+Recipe, -Text) is det.
'#law_operand_text'(Recipe, Text) :-
    '#law_text'(Recipe, Bare),
    (   ( Recipe = make(_, _, [_|_]) ; Recipe = apply(_, _) ; sub_string(Bare, 0, 1, _, "-") )
    ->  format(string(Text), "(~w)", [Bare])
    ;   Text = Bare
    ).
