% Telling the two sides of a law apart. A path is what is done to both, a list of steps: send(Message, Recipes) and
% apply(Recipes). It is either searched for, as search(Largest), or followed again, as follow(Path).

%!  '#law_noted'(?Scope, ?Event) is nondet.
%   What has happened in this `trial`, or for this `law`: asked(Message), unasked(Message) or overran. It keeps a law
%   from being called held for want of looking.
:- dynamic('#law_noted'/2).

%!  '#law_note'(+Event) is det.
'#law_note'(Event) :-
    forall(( member(Scope, [trial, law]), \+ '#law_noted'(Scope, Event) ), assertz('#law_noted'(Scope, Event))).

%!  '#law_verdict'(+Check, +Values, +Way, -Verdict) is det.
%   Verdict is passed, dropped(Reason) or broken(Path, Finding).
'#law_verdict'(check(_, _, Type, code(When, Left, Right), _), Values, Way, Verdict) :-
    retractall('#law_noted'(trial, _)),
    '#law_call'(When, Values, Condition),
    (   Condition = error(Message)
    ->  Verdict = broken([], raises("its `When`", Message))
    ;   Condition == value(false)
    ->  Verdict = dropped("its `When` was never true")
    ;   '#law_call'(Left, Values, LeftOutcome),
        '#law_call'(Right, Values, RightOutcome),
        (   member(Side-error(Message), [left-LeftOutcome, right-RightOutcome])
        ->  Verdict = broken([], raises(Side, Message))
        ;   '#law_difference'(Way, 3, Type, LeftOutcome, RightOutcome, Path, Finding)
        ->  Verdict = broken(Path, Finding)
        ;   '#law_noted'(trial, overran)
        ->  Verdict = dropped("it runs too long")
        ;   (   Type == too_large
            ;   '#law_noted'(trial, unasked(_)),
                \+ '#law_noted'(trial, asked(_))
            )
        ->  Verdict = dropped("no arguments could be made with which to compare its sides")
        ;   Verdict = passed
        )
    ).

%!  '#law_unless_overrun'(:Goal) is semidet.
%   One question that takes too long must not keep the others from being asked.
'#law_unless_overrun'(Goal) :-
    catch(Goal, overrun, fail).

%!  '#law_difference'(+Way, +Depth, +Type, +Left, +Right, -Path, -Finding) is nondet.
%   Left and Right are outcomes. Depth is how many more messages may be sent. Code is pure, so two values that are
%   the same term need no questions.
'#law_difference'(Way, Depth, Type, Left, Right, Path, Finding) :-
    Left \== Right,
    (   Left-Right = value(LeftValue)-value(RightValue),
        \+ '#law_is_built_in'(Type)
    ->  '#law_next_step'(Way, Depth, Type, Step, Action, Result, Onwards),
        '#law_unless_overrun'(maplist('#law_act'(Action), [LeftValue, RightValue], [NextLeft, NextRight])),
        (   Step = send(_, _)
        ->  Remaining is Depth - 1
        ;   Remaining = Depth
        ),
        Path = [Step|Rest],
        '#law_difference'(Onwards, Remaining, Result, NextLeft, NextRight, Rest, Finding)
    ;   Left-Right \= error(_)-error(_),
        Path = [],
        Finding = differ(Type, Left, Right)
    ).

%!  '#law_act'(+Action, +Value, -Outcome) is det.
'#law_act'(apply(Arguments), Function, Outcome) :-
    '#law_run'(Function, Arguments, Outcome).
'#law_act'(send(Code, Arguments), Receiver, Outcome) :-
    '#law_call'(Code, [Receiver|Arguments], Outcome).

%!  '#law_next_step'(+Way, +Depth, +Type, -Step, -Action, -Result, -Onwards) is nondet.
'#law_next_step'(follow([Step|Path]), _, Type, Step, Action, Result, follow(Path)) :-
    (   Step = send(Name, Recipes)
    ->  '#law_cook_message'(Type, Name, Recipes, Result, Code, Values),
        Action = send(Code, Values)
    ;   Step = apply(Recipes),
        '#law_parameters'(Type, Parameters, Result),
        maplist('#law_cook_as', Parameters, Recipes, Values),
        Action = apply(Values)
    ).
'#law_next_step'(search(Largest), Depth, Type, Step, Action, Result, search(Largest)) :-
    (   Type = named(_, _)
    ->  '#law_question'(Depth, Type, op(Name, _, Parameters, Result, Code)),
        Step-Action = send(Name, Recipes)-send(Code, Values)
    ;   Name = function,
        '#law_parameters'(Type, Parameters, Result),
        Parameters \== [],
        between(1, 3, _),
        Step-Action = apply(Recipes)-apply(Values)
    ),
    (   '#law_unless_overrun'('#law_arguments'(size(Largest, 0), Parameters, Recipes, Values))
    ->  '#law_note'(asked(Name))
    ;   '#law_note'(unasked(Name)),
        fail
    ).

%!  '#law_question'(+Depth, +Type, -Message) is nondet.
%   What the third message gives is still looked at, by its selectors. Below the first, one trial sends only some of
%   the methods, so that the work does not grow as the cube of their number.
'#law_question'(Depth, Type, Message) :-
    Depth >= 0,
    '#law_operations'(Type, Operations),
    (   Message = op(_, selector, _, _, _),
        member(Message, Operations)
    ;   Depth > 0,
        Message = op(_, method, _, _, _),
        findall(Message, member(Message, Operations), Methods),
        nth1(Depth, [3, 3, infinite], Most),
        limit(Most, '#law_any_of'(Methods, Message))
    ).
