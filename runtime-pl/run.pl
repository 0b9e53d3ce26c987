% The entry of `hfl run`: prints the goal's value, and turns what goes wrong into a message and an exit status.
% cli/swipl.c calls it with a list of settings:
%
%   mode(Mode)          strict or lazy
%   limit(N)            print at most N elements of each list
%   stack_limit(Bytes)
%   colour              standard error takes colour
%   report(File, N)     for `hfl compare`: write the outcome, the costs and N counters to File instead of a message

%!  '#run'(+Settings) is det.
%
%   Runs the goal and halts. After a load error swipl goes on, so that is looked for first. The handler must do the
%   halting itself, because an abort is thrown again when its handler returns.

'#run'(Settings) :-
    '#utf8_streams',
    '#run_watch'(Settings, Report),
    (   statistics(errors, 0)
    ->  catch('#run_goal'(Settings), Ball, ( '#run_outcome'(Ball, Outcome), '#run_end'(Outcome, Settings, Report) )),
        '#run_end'(value, Settings, Report)
    ;   '#run_end'(not_loaded, Settings, Report)
    ).

%!  '#run_goal'(+Settings) is det.

'#run_goal'(Settings) :-
    (   memberchk(stack_limit(Bytes), Settings)
    ->  catch(set_prolog_flag(stack_limit, Bytes), error(_, _), throw(error(resource_error(stack), _)))
    ;   true
    ),
    (   memberchk(limit(Limit), Settings)
    ->  true
    ;   Limit = none
    ),
    (   '#print_goal'(Limit)
    ->  flush_output
    ;   throw(goal_failed)
    ).

%!  '#run_outcome'(+Ball, -Outcome) is det.
%
%   From version 10 halt/1 is an exception, and must go on.

'#run_outcome'(unwind(halt(Status)), _) :-
    !,
    throw(unwind(halt(Status))).
'#run_outcome'(error(resource_error(_), _), out_of_memory) :-
    !.
'#run_outcome'(error(io_error(write, _), context(_, 'Broken pipe')), closed_pipe) :-
    !.
'#run_outcome'(error(io_error(Action, _), context(_, Reason)), stream_failed(Action, Reason)) :-
    !.
'#run_outcome'(Ball, error(Message, Place)) :-
    '#hfl_error'(Ball, error(hfl_error(Message), Place)),
    !.
'#run_outcome'(goal_failed, error("internal error: the translated program failed; please report this", _)) :-
    !.
'#run_outcome'(Ball, error(Message, _)) :-
    format(string(Message), "Prolog raised ~W", [Ball, [quoted(true), max_depth(12)]]).

%!  '#run_end'(+Outcome, +Settings, +Report) is det.

'#run_end'(Outcome, Settings, Report) :-
    catch(flush_output(user_output), error(_, _), true),
    (   Report == none
    ->  catch('#run_tell'(Outcome, Settings), error(io_error(_, _), _), true)
    ;   '#run_report'(Report, Outcome)
    ),
    '#run_status'(Outcome, Status),
    halt(Status).

%!  '#run_status'(+Outcome, -Status) is det.

'#run_status'(value, 0).
'#run_status'(closed_pipe, 0).
'#run_status'(not_loaded, 1).
'#run_status'(stream_failed(_, _), 2).
'#run_status'(error(_, _), 3).
'#run_status'(out_of_memory, 3).
'#run_status'(timeout, 3).

%!  '#run_message'(+Outcome, -Message, -Place) is semidet.

'#run_message'(error(Message, Place), Message, Place).
'#run_message'(out_of_memory, "out of memory", _).
'#run_message'(not_loaded, "its Prolog does not load", _).
'#run_message'(stream_failed(Action, Reason), Message, _) :-
    format(string(Message), "cannot ~w: ~w", [Action, Reason]).

%!  '#run_tell'(+Outcome, +Settings) is det.

'#run_tell'(Outcome, Settings) :-
    '#run_message'(Outcome, Message, Place),
    !,
    '#run_finish_line',
    (   nonvar(Place),
        Place = file(File, Line, Column, _)
    ->  format(string(Where), "~w:~d:~d", [File, Line, Column])
    ;   '#source_name'(Where)
    ),
    (   subsumes_term(file(_, _, _, unmatched(_)), Place)
    ->  arg(4, Place, unmatched(Value)),
        format(string(Title), "~w: nothing matches ~w", [Message, Value])
    ;   Title = Message
    ),
    (   memberchk(colour, Settings)
    ->  format(user_error, "\e[1m~w: \e[31merror:\e[39m ~w\e[0m~n", [Where, Title])
    ;   format(user_error, "~w: error: ~w~n", [Where, Title])
    ),
    (   Outcome == out_of_memory
    ->  memberchk(mode(Mode), Settings),
        '#run_memory_hint'(Mode, Hint),
        format(user_error, "hint: ~w~nhint: if it just needs more room, try a larger --stack-limit=SIZE~n", [Hint])
    ;   true
    ).
'#run_tell'(_, _).

%!  '#run_finish_line' is det.
%
%   On a terminal, keeps the message off the line of a value that was printed in part.

'#run_finish_line' :-
    (   stream_property(user_output, tty(true)),
        line_position(user_output, Column),
        Column > 0
    ->  nl(user_output),
        flush_output(user_output)
    ;   true
    ).

%!  '#run_memory_hint'(+Mode, -Hint) is det.

'#run_memory_hint'(strict, "look for a recursion that never ends; an endless list needs --lazy").
'#run_memory_hint'(lazy, "look for a recursion that never ends, or an accumulator that needs `seq` (in FOPL, `Var`)").
