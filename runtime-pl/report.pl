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
%   Writes what libhfl/compare/report.c reads: a line of figures, a line of counters, the findings on memory, the place
%   of a failure, a NUL, and its message.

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
    statistics(stack, Stacks),
    format(Out, "~w ~6f ~d ~w ~d~n", [Kind, Seconds, Inferences, Kilobytes, Stacks]),
    forall(( between(1, Counters, Counter), get_flag(Counter, Count) ), format(Out, "~d ", [Count])),
    nl(Out),
    '#run_report_memory'(Out),
    (   '#run_message'(Outcome, Message, Place)
    ->  '#run_report_place'(Place, Out),
        write(Out, Message)
    ;   '#run_report_place'(_, Out)
    ),
    close(Out).

%!  '#run_report_memory'(+Out) is det.
%
%   What count.pl and census.pl have left, if this is a counting build. Each list comes after its length.

'#run_report_memory'(Out) :-
    get_flag(hfl_most_pending, Pending),
    (   recorded(hfl_chart, Points)
    ->  true
    ;   Points = []
    ),
    (   nb_current('hfl holders', Holders)
    ->  true
    ;   Holders = []
    ),
    length(Points, PointCount),
    length(Holders, HolderCount),
    atomic_list_concat([Pending, PointCount|Points], ' ', Chart),
    format(Out, "~w ~d~n", [Chart, HolderCount]),
    '#run_report_holders'(Holders, Out).

%!  '#run_report_holders'(+Holders, +Out) is det.

'#run_report_holders'([], _).
'#run_report_holders'([holder(Kind, Percent, Counter, Name)|Holders], Out) :-
    format(Out, "~w ~d ~d ~q~n", [Kind, Percent, Counter, Name]),
    '#run_report_holders'(Holders, Out).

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
