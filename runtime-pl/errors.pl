% Raising and catching HFL errors. One is error(hfl_error(Message), Context), with a standard file/4 context if its
% place in the source is known.

%!  '#raise'(+Message, +Where, -Never) is det.
%   Where is Line:Column, File:Line:Column or `unknown`.
'#raise'(Message, Where, _) :-
    (   Where = File:Line:Column
    ->  Context = file(File, Line, Column, 0)
    ;   Where = Line:Column
    ->  '#source_name'(File),
        Context = file(File, Line, Column, 0)
    ;   true
    ),
    throw(error(hfl_error(Message), Context)).

:- multifile(prolog:error_message//1).
prolog:error_message(hfl_error(Message)) -->
    ['HFL error: ~w'-[Message]].

%!  '#hfl_error'(+Ball, -Error) is semidet.
%   Overflow of a real is left to Prolog to notice. All else that Prolog throws is not for HFL to catch.
'#hfl_error'(Ball, Error) :-
    (   Ball = error(hfl_error(_), _)
    ->  Error = Ball
    ;   Ball = error(evaluation_error(float_overflow), _),
        Error = error(hfl_error("arithmetic error"), _)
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
