% Counters, for the counting build of `hfl compare`. lift/count.c numbers them from 1, and report.pl reports them. A
% flag keeps its count through backtracking and errors, and starts at 0.

%!  '#count'(+Counter) is det.
%
%   Each count is a step of the run, and some steps are followed by a measurement.

'#count'(Counter) :-
    get_flag(Counter, Before),
    After is Before + 1,
    set_flag(Counter, After),
    get_flag(hfl_steps_left, Left),
    (   Left > 0
    ->  Fewer is Left - 1,
        set_flag(hfl_steps_left, Fewer)
    ;   '#count_memory'
    ).

%!  '#count_thunk'(+Counter, +Change) is det.
%
%   Change is 1 for a thunk that is made, and -1 for one whose evaluation starts.

'#count_thunk'(Counter, Change) :-
    get_flag(hfl_pending, Before),
    Pending is Before + Change,
    set_flag(hfl_pending, Pending),
    get_flag(hfl_most_pending, Most),
    (   Pending > Most
    ->  set_flag(hfl_most_pending, Pending)
    ;   true
    ),
    '#count'(Counter).

%!  '#count_memory' is det.
%
%   Adds a point to the chart of live memory, latest first. The run's length is not known, so whenever the chart is
%   full its points are joined in pairs, and the steps between two are doubled. It is recorded, so as not to be
%   measured itself.

'#count_memory' :-
    get_flag(hfl_doublings, Doublings0),
    Steps is 1 << Doublings0,
    '#count_live_bytes'(Steps, Bytes),
    (   recorded(hfl_chart, Points0, Record)
    ->  true
    ;   Points0 = [],
        recorda(hfl_chart, [], Record)
    ),
    (   length(Points0, 31)
    ->  '#count_join'([Bytes|Points0], Points),
        Doublings is Doublings0 + 1
    ;   Points = [Bytes|Points0],
        Doublings = Doublings0
    ),
    recorda(hfl_chart, Points),
    erase(Record),
    set_flag(hfl_doublings, Doublings),
    Left is (1 << Doublings) - 1,
    set_flag(hfl_steps_left, Left).

%!  '#count_join'(+Points, -Joined) is det.

'#count_join'([], []).
'#count_join'([Later, Earlier|Points], [Most|Joined]) :-
    Most is max(Later, Earlier),
    '#count_join'(Points, Joined).

%!  '#count_live_bytes'(+Steps, -Bytes) is det.
%
%   Leaves out what was live at the first step. Collecting takes time in proportion to what is live, so a large amount
%   is measured again only after enough steps.

'#count_live_bytes'(Steps, Bytes) :-
    get_flag(hfl_live, Last),
    get_flag(hfl_unmeasured, Earlier),
    Unmeasured is Earlier + Steps,
    (   Last > 4_000_000 + 200 * Unmeasured
    ->  set_flag(hfl_unmeasured, Unmeasured),
        Bytes = Last
    ;   '#count_collect'(All, Frames),
        (   get_flag(hfl_own_bytes, 0)
        ->  set_flag(hfl_own_bytes, All)
        ;   true
        ),
        get_flag(hfl_own_bytes, Own),
        Bytes is max(0, All - Own),
        set_flag(hfl_live, Bytes),
        set_flag(hfl_unmeasured, 0),
        '#census_if_grown'(Bytes, Frames)
    ).

%!  '#count_collect'(-Bytes, -FrameBytes) is det.

'#count_collect'(Bytes, FrameBytes) :-
    garbage_collect,
    statistics(globalused, Data),
    statistics(localused, FrameBytes),
    statistics(trailused, Trail),
    Bytes is Data + FrameBytes + Trail.
