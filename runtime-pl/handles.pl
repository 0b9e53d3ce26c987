% Handles: values of opaque types in Prolog's hands, as hfl_handle(Build, Type, Value). Build names the module as it was
% translated, since no other knows its closures, thunks and functors. Type is made of converters; see crossing.pl.
%
% In an export that has handles, a type variable is the converter '#some'(variable(Plain, State)). Plain converts a term
% while nothing is known. State is changed in place:
%
%   is(Type)          a handle has said what the variable stands for
%   nothing           no term has come in
%   like(Contents)    every term so far is, as it stands, a value of each of these types from '#contents'/1
%   mixed             any terms
%
% A handle keeps these states in its type, so that a stack to which only points were pushed is a stack of points,
% and an empty one is a stack of anything. That is sound because polymorphic code makes no values of a type variable,
% so long as all that it gets have been seen, and none can be put into the handle later: '#unsure'/1 is for the rest.

%!  '#opaque'(+Build, +Type, +Way, +From, -To) is det.
'#opaque'(Build, Type, Way, From, To) :-
    (   Way = out(_)
    ->  '#field'(From, Value),
        '#settled'(Type, Settled),
        To = hfl_handle(Build, Settled, Value)
    ;   subsumes_term(hfl_handle(Build, _, _), From),
        From = hfl_handle(_, Own, Value),
        ground(Own),
        duplicate_term(Own, Fresh),
        '#agree'(Type, Fresh)
    ->  To = Value
    ;   subsumes_term(hfl_handle(_, _, _), From),
        functor(Type, Name, _)
    ->  (   arg(1, From, Own),
            Own == Build
        ->  Hint = 'this handle has another type, or holds terms that a polymorphic export took without converting them'
        ;   Hint = 'this handle is from another module, or from before this one was reloaded'
        ),
        throw(error(type_error(Name, From), context(_, Hint)))
    ;   '#not_of_type'(From, Type)
    ).

%!  '#belongs'(+Way, +Type, +Only) is semidet.
%   For a constructor that belongs to its type only at certain arguments.
'#belongs'(Way, Type, Only) :-
    (   '#agree'(Type, Only)
    ->  true
    ;   Way = out(_)
    ).

%!  '#some'(+Variable, +Way, +From, -To) is det.
'#some'(Variable, Way, From, To) :-
    Variable = variable(Plain, State),
    (   State = is(Type)
    ->  call(Type, Way, From, To)
    ;   Plain == number
    ->  '#number'(Kind, Way, From, To),
        (   var(Kind)
        ->  true
        ;   setarg(2, Variable, is(Kind))
        )
    ;   Way = out(_)
    ->  call(Plain, Way, From, To)
    ;   '#contents'(All),
        '#fitting'(All, From, Contents),
        (   Contents == []
        ->  call(Plain, Way, From, To),
            '#widen'(Variable, mixed)
        ;   To = From,
            '#widen'(Variable, like(Contents))
        )
    ).

%!  '#fitting'(+Contents, @Term, -Fitting) is det.
'#fitting'([], _, []).
'#fitting'([Check-Type|Contents], Term, Fitting) :-
    (   call(Check, Term)
    ->  Fitting = [Check-Type|Rest]
    ;   Fitting = Rest
    ),
    '#fitting'(Contents, Term, Rest).

%!  '#widen'(+Variable, +State) is semidet.
'#widen'(Variable, State) :-
    Variable = variable(Plain, Before),
    (   State == nothing
    ->  true
    ;   Plain == number
    ->  State = like([_-Kind|_]),
        '#decide'(Variable, Kind)
    ;   State == Before
    ->  true
    ;   Before == nothing
    ->  setarg(2, Variable, State)
    ;   Before = like(Old),
        State = like(New),
        '#common'(Old, New, [First|Rest])
    ->  setarg(2, Variable, like([First|Rest]))
    ;   setarg(2, Variable, mixed)
    ).

%!  '#common'(+Items, +Others, ?Common) is semidet.
'#common'([], _, []).
'#common'([Item|Items], Others, Common) :-
    (   memberchk(Item, Others)
    ->  Common = [Item|Rest]
    ;   Common = Rest
    ),
    '#common'(Items, Others, Rest).

%!  '#decide'(+Variable, +Type) is semidet.
'#decide'(Variable, Type) :-
    Variable = variable(Plain, State),
    (   Plain == number
    ->  memberchk(Type, ['#int', '#real'])
    ;   State == nothing
    ->  true
    ;   State = like(Contents),
        '#agree_with_one'(Contents, Type)
    ),
    setarg(2, Variable, is(Type)).

%!  '#agree_with_one'(+Contents, +Wanted) is semidet.
'#agree_with_one'([_-Type|Contents], Wanted) :-
    (   '#agree'(Wanted, Type)
    ->  true
    ;   '#agree_with_one'(Contents, Wanted)
    ).

%!  '#resolved'(+Type, -Resolved) is det.
'#resolved'(Type, Resolved) :-
    (   (   Type = '#some'(variable(_, is(Next)))
        ;   Type = '#checked'(_, _, Next)
        )
    ->  '#resolved'(Next, Resolved)
    ;   Resolved = Type
    ).

%!  '#agree'(+Wanted, +Given) is semidet.
%   Unifies two types. No variable occurs twice in Given, so no cycle can arise.
'#agree'(Wanted, Given) :-
    '#resolved'(Wanted, Left),
    '#resolved'(Given, Right),
    (   Left = '#some'(Variable)
    ->  (   Right = '#some'(Other)
        ->  '#merge'(Variable, Other)
        ;   '#decide'(Variable, Right)
        )
    ;   Left == '#untyped'
    ->  true
    ;   Right = '#some'(Other)
    ->  '#decide'(Other, Left)
    ;   atomic(Left)
    ->  Left == Right
    ;   Left =.. [Name|Lefts],
        Right =.. [Name|Rights],
        '#agree_each'(Lefts, Rights)
    ).

%!  '#agree_each'(+Wanted, +Given) is semidet.
'#agree_each'([], []).
'#agree_each'([Left|Lefts], [Right|Rights]) :-
    '#agree'(Left, Right),
    '#agree_each'(Lefts, Rights).

%!  '#merge'(+Variable, +Other) is semidet.
'#merge'(Variable, Other) :-
    (   same_term(Variable, Other)
    ->  true
    ;   arg(2, Other, State),
        '#widen'(Variable, State),
        setarg(2, Other, is('#some'(Variable)))
    ).

%!  '#unsure'(+Type) is det.
%   Gives up guessing, because a function or a state variable may bring in terms after the handle has been made.
'#unsure'(Type) :-
    '#resolved'(Type, Resolved),
    (   Resolved = '#some'(Variable)
    ->  ignore('#widen'(Variable, mixed))
    ;   Resolved = [First|Rest]
    ->  '#unsure'(First),
        '#unsure'(Rest)
    ;   compound(Resolved)
    ->  Resolved =.. [_|Parts],
        '#unsure'(Parts)
    ;   true
    ).

%!  '#settled'(+Type, -Settled) is det.
%   A copy that later changes do not reach. A number of unknown kind may still come in.
'#settled'(Type, Settled) :-
    '#resolved'(Type, Resolved),
    (   Resolved = '#some'(variable(Plain, State))
    ->  (   Plain == number
        ->  Settled = '#some'(variable('#same', mixed))
        ;   Settled = '#some'(variable(Plain, State))
        )
    ;   Resolved = [First|Rest]
    ->  Settled = [Start|Others],
        '#settled'(First, Start),
        '#settled'(Rest, Others)
    ;   compound(Resolved)
    ->  Resolved =.. [Name|Parts],
        '#settled'(Parts, Copies),
        Settled =.. [Name|Copies]
    ;   Settled = Resolved
    ).
