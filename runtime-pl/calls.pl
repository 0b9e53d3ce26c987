% Calls across the boundary: of exports and handles by Prolog, and of callables and externs by HFL.

%!  '#argument'(+Export, :Converter, +Term, -Value) is det.
'#argument'(Export, Converter, Term, Value) :-
    catch(call(Converter, in(user), Term, Value), error(Formal, _), throw(error(Formal, context(Export, _)))).

%!  '#meta_argument'(+Export, :Converter, +Qualified, -Value) is det.
'#meta_argument'(Export, Converter, Qualified, Value) :-
    strip_module(Qualified, Module, Term),
    catch(call(Converter, in(Module), Term, Value), error(Formal, _), throw(error(Formal, context(Export, _)))).

%!  '#answer'(:Goal, -Value, :Converter, ?Result) is semidet.
%   Result may be bound, so is unified last.
'#answer'(Goal, Value, Converter, Result) :-
    '#guarded'(Goal),
    '#guarded'(call(Converter, out, Value, Term)),
    Result = Term.

%!  '#truth'(:Test, -Bool) is det.
'#truth'(Test, Bool) :-
    (   call(Test)
    ->  Bool = true
    ;   Bool = false
    ).

%!  '#guarded'(:Goal) is det.
%   Every HFL error leaves the module in one form.
'#guarded'(Goal) :-
    catch(Goal, error(evaluation_error(float_overflow), _), '#raise'("arithmetic error", unknown, _)).

%!  '#joined'(+Front, ?Back, ?List) is semidet.
'#joined'([], List, List).
'#joined'([Item|Front], Back, [Item|List]) :-
    '#joined'(Front, Back, List).

%!  '#degree'(+Type, -Degree) is det.
%   An action takes one more argument, which runs it.
'#degree'(signature(Parameters, Kind, _), Degree) :-
    length(Parameters, Count),
    (   Kind == action
    ->  Degree is Count + 1
    ;   Degree = Count
    ).

%!  '#call_handle'(+Type, +Closure, +Terms, ?Result) is semidet.
'#call_handle'(signature(Parameters, Kind, Converter), Closure, Terms, Result) :-
    length(Parameters, Count),
    (   length(Terms, Count)
    ->  '#each'(Parameters, in(user), Terms, Values)
    ;   Wanted is Count + 1,
        throw(error(type_error(arguments(Wanted), [Result|Terms]), context(hfl_function/Wanted, _)))
    ),
    (   Kind == action
    ->  '#joined'(Values, [tup0], Arguments)
    ;   Arguments = Values
    ),
    '#answer'('#apply'(Closure, Arguments, Value), Value, Converter, Result).

%!  '#call_foreign'(+Callable, +Values, -Result) is det.
%   What the callable throws is its caller's business, and passes through.
'#call_foreign'('#callable'(signature(Parameters, _, Converter), Module:Goal), Values, Result) :-
    '#each'(Parameters, out, Values, Terms),
    '#joined'(Terms, [Answer], Arguments),
    Call =.. [call, Module:Goal|Arguments],
    (   call(Call)
    ->  call(Converter, in(Module), Answer, Result)
    ;   format(string(Message), "the Prolog goal ~W failed", [Goal, [quoted(true), max_depth(6)]]),
        '#raise'(Message, unknown, _)
    ).

%!  '#extern'(+Extern, +Predicate, +Parameters, +Answer, +Values, -Result) is det.
%   Answer is `test`, `effect`, optional(Converter) or required(Converter).
'#extern'(Extern, Module:Text, Parameters, Answer, Values, Result) :-
    '#each'(Parameters, out, Values, Terms),
    (   atom(Answer)
    ->  Arguments = Terms
    ;   '#joined'(Terms, [Term], Arguments)
    ),
    atom_string(Name, Text),
    Goal =.. [Name|Arguments],
    (   catch(Module:Goal, error(Formal, Context), '#extern_error'(Extern, "", error(Formal, Context)))
    ->  catch('#extern_result'(Answer, Module, Term, Value), error(Wrong, _),
              '#extern_error'(Extern, "its answer does not fit its type: ", error(Wrong, _))),
        Result = Value
    ;   Answer == test
    ->  Result = false
    ;   Answer = optional(_)
    ->  Result = none
    ;   functor(Goal, _, Arity),
        '#extern_raise'(Extern, "~q failed", [Name/Arity])
    ).

%!  '#extern_result'(+Answer, +Module, ?Term, -Value) is det.
'#extern_result'(test, _, _, true).
'#extern_result'(effect, _, _, tup0).
'#extern_result'(optional(Converter), Module, Term, some(Value)) :-
    call(Converter, in(Module), Term, Value).
'#extern_result'(required(Converter), Module, Term, Value) :-
    call(Converter, in(Module), Term, Value).

%!  '#extern_error'(+Extern, +Prefix, +Error) is det.
%   An HFL error from a function argument stays itself, and running out of memory or time is not for `try`.
'#extern_error'(Extern, Prefix, error(Formal, Context)) :-
    (   nonvar(Formal),
        functor(Formal, Kind, _),
        memberchk(Kind, [hfl_error, resource_error, timeout_error])
    ->  throw(error(Formal, Context))
    ;   subsumes_term(existence_error(procedure, _), Formal)
    ->  arg(2, Formal, Missing),
        '#extern_raise'(Extern, "unknown procedure ~q", [Missing])
    ;   message_to_string(error(Formal, _), Text),
        '#extern_raise'(Extern, "~w~w", [Prefix, Text])
    ).

%!  '#extern_raise'(+Extern, +Format, +Arguments) is det.
'#extern_raise'(extern(Name, Where), Format, Arguments) :-
    format(string(Detail), Format, Arguments),
    format(string(Message), "extern ~w: ~w", [Name, Detail]),
    '#raise'(Message, Where, _).
