% Runs the user's code for the law tester, within limits on steps and memory. Time is not measured, so that a run can
% be repeated. Each overrun lowers the limit that it hit, so that a law that often loops is not slow to test.

%!  '#law_choose_memory' is det.
%   A number that is squared for ever takes few steps, so only memory stops it. A limit other than the usual one is
%   the user's.
'#law_choose_memory' :-
    current_prolog_flag(stack_limit, Given),
    (   Given =:= 1 << 30
    ->  Bytes is 64 << 20
    ;   Bytes = Given
    ),
    nb_setval('#law_memory', Bytes).

%!  '#law_reset_limits' is det.
'#law_reset_limits' :-
    nb_setval('#law_overruns', 0),
    nb_getval('#law_memory', Bytes),
    '#law_set_memory'(Bytes).

%!  '#law_set_memory'(+Bytes) is det.
%   Prolog refuses a limit below what is in use.
'#law_set_memory'(Bytes) :-
    catch(set_prolog_flag(stack_limit, Bytes), error(_, _), true).

%!  '#law_call'(+Code, +Arguments, -Outcome) is det.
'#law_call'(Code, Arguments, Outcome) :-
    '#law_run'(Code, [tup0|Arguments], Outcome).

%!  '#law_run'(+Function, +Arguments, -Outcome) is det.
%   Outcome is value(Value) or error(Message). Throws `overrun` past a limit.
'#law_run'(Function, Arguments, Outcome) :-
    nb_getval('#law_overruns', Overruns),
    Steps is max(20000, 2000000 >> Overruns),
    catch(call_with_inference_limit('#apply'(Function, Arguments, Value), Steps, Status), error(Formal, Context), true),
    !,
    (   Status == inference_limit_exceeded
    ->  '#law_overrun'(1)
    ;   var(Formal)
    ->  Outcome = value(Value)
    ;   '#hfl_error'(error(Formal, Context), error(hfl_error(Message), _))
    ->  Outcome = error(Message)
    ;   Formal = resource_error(_)
    ->  current_prolog_flag(stack_limit, Bytes),
        Fewer is max(Bytes // 4, min(Bytes, 4 << 20)),
        '#law_set_memory'(Fewer),
        '#law_overrun'(10)
    ;   throw(error(Formal, Context))
    ).

%!  '#law_overrun'(+Weight) is det.
'#law_overrun'(Weight) :-
    nb_getval('#law_overruns', Before),
    After is Before + Weight,
    nb_setval('#law_overruns', After),
    '#law_note'(overran),
    throw(overrun).
