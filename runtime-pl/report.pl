% What a run tells `hfl compare`: its outcome, its costs and its counters.

%!  '#run_watch'(+Settings, -Report) is det.
%
%   If a report is wanted, notes the costs so far and prepares for the signal that says that time is up.

'#run_watch'(Settings, Report) :-
    (   memberchk(report(File, Counters), Settings)
    ->  statistics(cputime, Seconds),
        statistics(inferences, Inferences),
        Report = report(File, Counters, Seconds, Inferences),
        nb_setval('#run_report', Report),
        on_signal(usr1, _, '#run_time_is_up')
    ;   Report = none
    ).

%!  '#run_time_is_up'(+Signal) is det.
%
%   Halts rather than throws, so that no handler in the program can go on.

'#run_time_is_up'(_) :-
    nb_getval('#run_report', Report),
    '#run_report'(Report, timeout),
    halt(3).

%!  '#run_report'(+Report, +Outcome) is det.
%
%   Writes what cli/compare/runner.c reads: a line of figures, a line of counters, the place of a failure, a NUL, and
%   its message.

'#run_report'(report(File, Counters, Seconds0, Inferences0), Outcome) :-
    statistics(cputime, Seconds1),
    statistics(inferences, Inferences1),
    on_signal(usr1, _, ignore),
    Seconds is Seconds1 - Seconds0,
    Inferences is Inferences1 - Inferences0,
    functor(Outcome, Kind, _),
    (   catch('#run_peak_kilobytes'(Kilobytes), error(_, _), fail)
    ->  true
    ;   Kilobytes = 0
    ),
    open(File, write, Out, [encoding(utf8)]),
    format(Out, "~w ~6f ~d ~w~n", [Kind, Seconds, Inferences, Kilobytes]),
    forall(( between(1, Counters, Counter), get_flag(Counter, Count) ), format(Out, "~d ", [Count])),
    nl(Out),
    (   '#run_message'(Outcome, Message, Place)
    ->  '#run_report_place'(Place, Out),
        write(Out, Message)
    ;   '#run_report_place'(_, Out)
    ),
    close(Out).

%!  '#run_peak_kilobytes'(-Kilobytes) is semidet.
%
%   Linux only. What it tells a parent includes the memory that the child had before it became swipl.

'#run_peak_kilobytes'(Kilobytes) :-
    setup_call_cleanup(open('/proc/self/status', read, In), read_string(In, _, Status), close(In)),
    sub_string(Status, _, _, After, "VmHWM:"),
    sub_string(Status, _, After, 0, Rest),
    split_string(Rest, "k", " \t", [Kilobytes|_]).

%!  '#run_report_place'(?Place, +Out) is det.

'#run_report_place'(Place, Out) :-
    (   nonvar(Place),
        Place = file(File, Line, Column, _)
    ->  format(Out, "~d ~d ~w~c", [Line, Column, File, 0])
    ;   format(Out, "0 0 ~c", [0])
    ).
