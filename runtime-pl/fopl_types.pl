% FOPL's types, for the law tester: named(Name, Arguments), arrow(Parameter, Result), and all(Result) for
% `TYPE[a] -> Result`. In that, bound(N) is the variable of the Nth `all` outwards, so equal types are equal terms. In
% the plan, parameter(N) is one of a component's. Both count from 0.

%!  '#law_component'(?Name, ?Kind, ?ParameterCount, ?Supertypes, ?Operations) is nondet.
:- dynamic('#law_component'/5).

%!  '#law_known_operations'(?Hash, ?Type, ?Operations) is nondet.
:- dynamic('#law_known_operations'/3).

%!  '#law_is_built_in'(+Type) is semidet.
'#law_is_built_in'(named(Name, [])) :-
    memberchk(Name, ["INT", "REAL", "STRING", "BOOL"]).

%!  '#law_substituted'(+Replacement, +Type, -Result) is det.
%   Replacement is arguments(Types) for the parameters, or given(N, Type) for bound(N). What it puts in has no loose
%   `bound`, so nothing needs renumbering.
'#law_substituted'(Replacement, Type, Result) :-
    (   Type = named(Name, Arguments)
    ->  maplist('#law_substituted'(Replacement), Arguments, Results),
        Result = named(Name, Results)
    ;   Type = arrow(From, To)
    ->  maplist('#law_substituted'(Replacement), [From, To], [NewFrom, NewTo]),
        Result = arrow(NewFrom, NewTo)
    ;   Type = all(Body)
    ->  (   Replacement = given(N, Given)
        ->  Deeper is N + 1,
            '#law_substituted'(given(Deeper, Given), Body, NewBody)
        ;   '#law_substituted'(Replacement, Body, NewBody)
        ),
        Result = all(NewBody)
    ;   Type-Replacement = parameter(N)-arguments(Types)
    ->  nth0(N, Types, Result)
    ;   Type-Replacement = bound(N)-given(N, Given)
    ->  Result = Given
    ;   Result = Type
    ).

%!  '#law_parameters'(+Type, -Parameters, -Result) is det.
%   A `TYPE` parameter is listed as `type`, and is given INT.
'#law_parameters'(Type, Parameters, Result) :-
    (   Type = arrow(Parameter, Rest)
    ->  Parameters = [Parameter|Others],
        '#law_parameters'(Rest, Others, Result)
    ;   Type = all(Body)
    ->  Parameters = [type|Others],
        '#law_substituted'(given(0, named("INT", [])), Body, Rest),
        '#law_parameters'(Rest, Others, Result)
    ;   Parameters = [],
        Result = Type
    ).

%!  '#law_operations'(+Type, -Operations) is det.
%   Each is op(Name, Role, Parameters, Result, Code), at the type's arguments. A receiver is not among the parameters.
'#law_operations'(Type, Operations) :-
    term_hash(Type, Hash),
    (   '#law_known_operations'(Hash, Type, Known)
    ->  Operations = Known
    ;   Type = named(Name, Arguments),
        '#law_component'(Name, _, _, _, General)
    ->  maplist('#law_operation_at'(Arguments), General, Operations),
        assertz('#law_known_operations'(Hash, Type, Operations))
    ;   Operations = []
    ).

%!  '#law_operation_at'(+Arguments, +General, -Operation) is det.
'#law_operation_at'(Arguments, operation(Name, Role, General, Code), op(Name, Role, Parameters, Result, Code)) :-
    '#law_substituted'(arguments(Arguments), General, Type),
    (   Role == constructor
    ->  '#law_parameters'(Type, Parameters, Result)
    ;   '#law_parameters'(Type, [_|Parameters], Result)
    ).

%!  '#law_view'(?Type, ?View) is nondet.
%   View is the named Type or one of its supertypes. Their arguments may be unbound.
'#law_view'(Type, Type).
'#law_view'(named(Name, Arguments), View) :-
    '#law_component'(Name, _, _, Supertypes, _),
    member(General, Supertypes),
    '#law_substituted'(arguments(Arguments), General, View0),
    View = View0.

%!  '#law_fits'(+Type, +Bound) is semidet.
'#law_fits'(Type, Bound) :-
    (   Type == Bound
    ->  true
    ;   Type-Bound = arrow(From, To)-arrow(BoundFrom, BoundTo)
    ->  '#law_fits'(BoundFrom, From),
        '#law_fits'(To, BoundTo)
    ;   Type-Bound = all(Body)-all(BoundBody)
    ->  gensym(variable, Variable),
        maplist('#law_substituted'(given(0, Variable)), [Body, BoundBody], [Opened, BoundOpened]),
        '#law_fits'(Opened, BoundOpened)
    ;   once('#law_view'(Type, Bound))
    ).

%!  '#law_class_below'(?Bound, -Class) is nondet.
%   The parameters that Bound leaves open are INT.
'#law_class_below'(Bound, named(Name, Arguments)) :-
    '#law_component'(Name, class, Count, _, _),
    length(Arguments, Count),
    '#law_view'(named(Name, Arguments), Bound),
    term_variables(Arguments, Open),
    maplist(=(named("INT", [])), Open).

%!  '#law_type_text'(+Depth, +Type, -Text) is det.
%   Depth is the number of binders around it, by which their variables are named.
'#law_type_text'(Depth, Type, Text) :-
    (   Type = named(Name, Arguments)
    ->  maplist('#law_type_text'(Depth), Arguments, Texts),
        '#law_with_brackets'(Name, Texts, Text)
    ;   Type = arrow(From, To)
    ->  maplist('#law_type_text'(Depth), [From, To], Texts),
        (   ( From = arrow(_, _) ; From = all(_) )
        ->  format(string(Text), "(~w) -> ~w", Texts)
        ;   format(string(Text), "~w -> ~w", Texts)
        )
    ;   Type = all(Body)
    ->  Deeper is Depth + 1,
        '#law_type_text'(Deeper, Body, Rest),
        format(string(Text), "TYPE[t~d] -> ~w", [Deeper, Rest])
    ;   Type = bound(N),
        Binder is Depth - N,
        format(string(Text), "t~d", [Binder])
    ).

%!  '#law_with_brackets'(+Name, +Arguments, -Text) is det.
'#law_with_brackets'(Name, Arguments, Text) :-
    (   Arguments == []
    ->  Text = Name
    ;   atomic_list_concat(Arguments, ", ", Joined),
        format(string(Text), "~w[~w]", [Name, Joined])
    ).
