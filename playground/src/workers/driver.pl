% What the playground asks of a new Prolog. The module is translated.pl in the program's folder, where it finds the
% Prolog that it imports. A query is in /run/query.
:- module(playground, []).

:- set_prolog_flag(message_context, []).

:- multifile user:file_search_path/2.
user:file_search_path(library, '/run/library').

%!  halting(:Goal) is det.
%
%   Every job ends by halting, which is how the worker learns its status.

halting(Goal) :-
    (   catch(Goal, Ball, ( complain(Ball), fail ))
    ->  halt(0)
    ;   halt(3)
    ).

%!  complain(+Ball) is det.

complain(unwind(halt(Status))) :-
    !,
    throw(unwind(halt(Status))).
complain(error(resource_error(_), _)) :-
    !,
    format(user_error, "Out of memory.~n", []).
complain(error(Formal, Context)) :-
    !,
    print_message(error, error(Formal, Context)).
complain(Ball) :-
    print_message(error, unhandled_exception(Ball)).

%!  run(+Settings, +Seconds) is det.
%
%   Runs a runnable module as `hfl run` does; runtime-pl/run.pl describes Settings. There are no signals here, so if a
%   report is wanted, the time is looked at every so many inferences.

run(Settings, Seconds) :-
    get_time(Start),
    Deadline is Start + Seconds,
    set_flag(playground_deadline, Deadline),
    load_files(user:'translated.pl', [encoding(utf8)]),
    (   memberchk(report(_, _), Settings)
    ->  set_prolog_flag(heartbeat, 5000)
    ;   true
    ),
    hfl_goal:'#run'(Settings).

% library(wasm) has a clause of its own, for yielding to a page.
:- abolish(prolog:heartbeat/0).

prolog:heartbeat :-
    get_time(Now),
    get_flag(playground_deadline, Deadline),
    (   Now < Deadline
    ->  true
    ;   set_prolog_flag(heartbeat, 0),
        hfl_goal:'#run_time_is_up'(heartbeat)
    ).

%!  query(+StackBytes, +Most) is det.
%
%   Prints up to Most answers, as the toplevel would.

query(StackBytes, Most) :-
    set_prolog_flag(stack_limit, StackBytes),
    forall(member(Stream, [user_input, user_output, user_error]), set_stream(Stream, encoding(utf8))),
    prompt(_, ''),
    load_files(user:'translated.pl', [encoding(utf8)]),
    setup_call_cleanup(open('/run/query', read, In, [encoding(utf8)]), read_string(In, _, Text), close(In)),
    term_string(Goal, Text, [variable_names(Bindings), module(user)]),
    (   call_cleanup(user:Goal, Last = true),
        flag(playground_answers, Before, Before + 1),
        format("~N"),
        \+ \+ write_answer(Bindings),
        (   Last == true
        ->  format(".~n")
        ;   format(" ;~n"),
            Before + 1 >= Most,
            format("% Only the first ~d answers are shown.~n", [Most])
        )
    ->  true
    ;   format("~Nfalse.~n")
    ).

%!  write_answer(+Bindings) is det.
%
%   A variable that is still free is shown by its name, and its constraints follow the values.

write_answer(Attributed) :-
    copy_term(Attributed, Bindings, Constraints),
    equations(Bindings, Equations),
    append(Equations, Constraints, Parts),
    term_variables(Parts, Unnamed),
    foldl(name_variable, Unnamed, 1, _),
    write_parts(Parts).

%!  equations(+Bindings, -Equations) is det.

equations([], []).
equations([Name = Value|Bindings], Equations) :-
    (   var(Value)
    ->  Value = '$VAR'(Name),
        Equations = Rest
    ;   sub_atom(Name, 0, _, _, '_')
    ->  Equations = Rest
    ;   Equations = ['$VAR'(Name) = Value|Rest]
    ),
    equations(Bindings, Rest).

%!  name_variable(-Variable, +Number, -Next) is det.

name_variable('$VAR'(Name), Number, Next) :-
    format(atom(Name), "_~d", [Number]),
    Next is Number + 1.

%!  write_parts(+Parts) is det.

write_parts([]) :-
    write(true).
write_parts([Part|Parts]) :-
    Options = [quoted(true), numbervars(true), portray(true), spacing(next_argument), max_depth(200), cycles(true)],
    (   Part = (Name = Value)
    ->  format("~W = ~W", [Name, Options, Value, [priority(699)|Options]])
    ;   write_term(Part, Options)
    ),
    (   Parts == []
    ->  true
    ;   format(",~n"),
        write_parts(Parts)
    ).
