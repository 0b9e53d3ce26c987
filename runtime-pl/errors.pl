% Raising and catching HFL errors. One is error(hfl_error(Message), Context), with a standard file/4 context if its
% place in the source is known.

%!  '#raise'(+Message, +Where, -Never) is det.
%   Where is Line:Column, File:Line:Column or `unknown`.
'#raise'(Message, Where, _) :-
    '#context'(Where, 0, Context),
    throw(error(hfl_error(Message), Context)).

%!  '#context'(+Where, +Extra, -Context) is det.
%   Every HFL error gets one, so their message is declared here.
'#context'(Where, Extra, Context) :-
    (   Where = File:Line:Column
    ->  Context = file(File, Line, Column, Extra)
    ;   Where = Line:Column
    ->  '#source_name'(File),
        Context = file(File, Line, Column, Extra)
    ;   true
    ).

:- multifile(prolog:error_message//1).
prolog:error_message(hfl_error(Message)) -->
    ['HFL error: ~w'-[Message]].

%!  '#no_match'(+Field, +Where, -Never) is det.
%   The value goes in the context, where a handler in HFL does not see it, and as text, since throw/1 would copy it.
'#no_match'(Field, Where, _) :-
    '#glimpse'(Field, 3, Glimpse),
    '#show'(Glimpse, Text),
    '#context'(Where, unmatched(Text), Context),
    throw(error(hfl_error("match failure"), Context)).

:- multifile(prolog:message_context//1).
prolog:message_context(Context) -->
    { subsumes_term(file(_, _, _, unmatched(_)), Context),
      Context = file(_, _, _, unmatched(Text))
    },
    [': nothing matches ~w'-[Text]].

%!  '#hfl_error'(+Ball, -Error) is semidet.
%   Overflow of a real is left to Prolog to notice, which costs nothing, and it names the predicate. One in any other
%   predicate than the program's is not for HFL to catch, nor is all else that Prolog throws.
'#hfl_error'(Ball, Error) :-
    (   Ball = error(hfl_error(_), _)
    ->  Error = Ball
    ;   Ball = error(evaluation_error(float_overflow), context(Predicate, _)),
        ground(Predicate),
        context_module(Here),
        Predicate = Here:Name/_,
        '#overflow_at'(Name, Where)
    ->  '#context'(Where, 0, Context),
        Error = error(hfl_error("arithmetic error"), Context)
    ).

%!  '#guarded'(:Goal) is semidet.
%   Every HFL error leaves the module in one form.
'#guarded'(Goal) :-
    catch(Goal, error(evaluation_error(float_overflow), Context), '#overflowed'(Context)).

%!  '#overflowed'(+Context) is det.
'#overflowed'(Context) :-
    Ball = error(evaluation_error(float_overflow), Context),
    (   '#hfl_error'(Ball, Error)
    ->  throw(Error)
    ;   throw(Ball)
    ).

%!  '#try'(:Goal, -Outcome) is det.
%   Outcome is ok(Result) or failed(Error).
'#try'(Goal, Outcome) :-
    catch(call(Goal, Result), error(Formal, Context), true),
    (   var(Formal)
    ->  Outcome = ok(Result)
    ;   '#hfl_error'(error(Formal, Context), Error)
    ->  Outcome = failed(Error)
    ;   throw(error(Formal, Context))
    ).

%!  '#message'(+Error, -Message) is det.
'#message'(error(hfl_error(Message), _), Message).

%!  '#reraise'(+Error, -Never) is det.
'#reraise'(Error, _) :-
    throw(Error).
