% Finds what holds the live memory of a counting build, for libhfl/compare/memory.c to put into words. Each finding is
% holder(Kind, Percent, Counter, Name): so much would be free without it. Counter is the first that its code counts, or
% 0; Name is that of its predicate or global variable. The kinds:
%
%   chain       thunks, each of which needs the one before it
%   thunk       one pending thunk, by the data that it refers to
%   call        the calls of one predicate that have yet to return, likewise
%   value       a top-level value
%   recursion   the frames themselves

%!  '#census_if_grown'(+Bytes, +FrameBytes) is det.
%
%   Takes a census, just after a collection, whenever the live memory has doubled. Forcing a chain turns it into a
%   recursion, which is no news.

'#census_if_grown'(Bytes, FrameBytes) :-
    get_flag(hfl_census_bytes, Last),
    (   Bytes > max(2 * Last, 32768)
    ->  set_flag(hfl_census_bytes, Bytes),
        findall(Holder, '#census'(Bytes, FrameBytes, Holder), Holders),
        (   10 * FrameBytes > Bytes,
            '#census_member'(holder(_, _, Counter, _), Holders),
            nb_current('hfl holders', Earlier),
            memberchk(holder(chain, _, Counter, _), Earlier)
        ->  true
        ;   nb_setval('hfl holders', Holders)
        )
    ;   true
    ).

%!  '#census'(+Bytes, +FrameBytes, -Holder) is nondet.

'#census'(Bytes, FrameBytes, Holder) :-
    prolog_current_frame(Frame),
    '#census_frames'(Frame, 500, Frames),
    (   2 * FrameBytes > Bytes
    ->  '#census_recursion'(Frames, Counter, Name),
        Percent is 100 * FrameBytes // Bytes,
        Holder = holder(recursion, Percent, Counter, Name)
    ;   '#census_data'(Frames, Bytes, Holder)
    ).

%!  '#census_frames'(+Frame, +Most, -Frames) is det.
%
%   Name-Frame for the frames around Frame, as far as the start of the run.

'#census_frames'(Frame, Most, Frames) :-
    (   Most > 0,
        prolog_frame_attribute(Frame, parent, Parent),
        prolog_frame_attribute(Parent, predicate_indicator, Indicator),
        strip_module(Indicator, _, Name/_),
        Name \== '#run_goal'
    ->  Frames = [Name-Parent|Outer],
        Fewer is Most - 1,
        '#census_frames'(Parent, Fewer, Outer)
    ;   Frames = []
    ).

%!  '#census_recursion'(+Frames, -Counter, -Name) is semidet.
%
%   The clause that most of the frames are running.

'#census_recursion'(Frames, Counter, Name) :-
    findall(Count-(Clause-Named),
            (   bagof(Frame,
                      ( '#census_member'(Named-Frame, Frames), prolog_frame_attribute(Frame, clause, Clause) ), Same),
                length(Same, Count)
            ),
            Counted),
    sort(0, @>=, Counted, [_-(Commonest-Name)|_]),
    clause(_, Body, Commonest),
    '#census_counter'(Body, 0, Counter).

%!  '#census_counter'(+Body, +Calls, -Counter) is det.
%
%   The counter that Body starts with, perhaps so many calls further on; or 0.

'#census_counter'(Body, Calls, Counter) :-
    strip_module(Body, _, Goal),
    (   Goal = (First, _)
    ->  '#census_counter'(First, Calls, Counter)
    ;   ( Goal = '#count'(Found) ; Goal = '#count_thunk'(Found, -1) )
    ->  Counter = Found
    ;   Calls > 0,
        catch(clause(Goal, Called), error(_, _), fail)
    ->  Fewer is Calls - 1,
        '#census_counter'(Called, Fewer, Counter)
    ;   Counter = 0
    ).

%!  '#census_data'(+Frames, +Bytes, -Holder) is nondet.
%
%   Cuts each candidate loose in turn, and sees how much can still be reached.

'#census_data'(Frames, Bytes, holder(Kind, Percent, Counter, Name)) :-
    keysort(Frames, Sorted),
    '#census_calls'(Sorted, Calls),
    findall(Key, ( nb_current(Key, Slots), functor(Slots, slots, _) ), Keys),
    '#census_values'(Keys, Calls, Roots),
    '$term_size'(Roots, _, Cells),
    '#census_thunks'([Roots|End], End, [], 24, Thunks),
    (   '#census_member'(Candidate, Thunks)
    ;   '#census_member'(Candidate, Roots)
    ),
    arg(2, Candidate, Held),
    '$term_size'(Held, _, HeldCells),
    4 * HeldCells > Cells,
    setarg(2, Candidate, cut),
    '$term_size'(Roots, _, Left),
    Percent is 100 * 8 * (Cells - Left) // Bytes,
    Percent >= 25,
    '#census_name'(Candidate, Held, Cells, Kind, Counter, Name).

%!  '#census_calls'(+Frames, -Calls) is det.
%
%   call(Name, Slots) for each predicate. The collector has emptied the slots that a frame will not use again.

'#census_calls'([], []).
'#census_calls'([Name-Frame|Frames], Calls) :-
    '#census_calls'(Frames, Others),
    (   Others = [call(Name, More)|Rest]
    ->  true
    ;   More = [],
        Rest = Others
    ),
    '#census_slots'(Frame, 1, More, Slots),
    Calls = [call(Name, Slots)|Rest].

%!  '#census_slots'(+Frame, +Number, +More, -Slots) is det.

'#census_slots'(Frame, Number, More, Slots) :-
    (   prolog_frame_attribute(Frame, argument(Number), Slot)
    ->  (   compound(Slot)
        ->  Slots = [Slot|Rest]
        ;   Slots = Rest
        ),
        Next is Number + 1,
        '#census_slots'(Frame, Next, More, Rest)
    ;   Slots = More
    ).

%!  '#census_values'(+Keys, +Calls, -Roots) is det.

'#census_values'([], Roots, Roots).
'#census_values'([Key|Keys], Calls, [value(Key, Slots)|Roots]) :-
    nb_getval(Key, Slots),
    '#census_values'(Keys, Calls, Roots).

%!  '#census_thunks'(+Queue, +End, +Seen, +Most, -Thunks) is det.
%
%   The first pending thunks in a short search by breadth, which does not go along a chain. Queue is open, and ends in
%   End.

'#census_thunks'(Queue, End, Seen, Most, Thunks) :-
    (   ( var(Queue) ; Most =:= 0 ; length(Seen, 300) )
    ->  Thunks = []
    ;   Queue = [Term|Rest],
        (   ( \+ compound(Term) ; '#census_member'(Other, Seen), same_term(Other, Term) )
        ->  '#census_thunks'(Rest, End, Seen, Most, Thunks)
        ;   '#census_pending'(Term, Goal)
        ->  Thunks = [Term|More],
            Fewer is Most - 1,
            (   '#census_chain'(50, Goal, _)
            ->  NewEnd = End
            ;   '#census_enqueue'(Goal, 1, End, NewEnd)
            ),
            '#census_thunks'(Rest, NewEnd, [Term|Seen], Fewer, More)
        ;   '#census_enqueue'(Term, 1, End, NewEnd),
            '#census_thunks'(Rest, NewEnd, [Term|Seen], Most, Thunks)
        )
    ).

%!  '#census_enqueue'(+Term, +Number, -End, -NewEnd) is det.

'#census_enqueue'(Term, Number, End, NewEnd) :-
    (   Number =< 16,
        arg(Number, Term, Part)
    ->  End = [Part|Rest],
        Next is Number + 1,
        '#census_enqueue'(Term, Next, Rest, NewEnd)
    ;   End = NewEnd
    ).

%!  '#census_pending'(+Term, -Goal) is semidet.

'#census_pending'(Term, Goal) :-
    nonvar(Term),
    Term = '#thunk'(Value, Goal),
    var(Value),
    compound(Goal).

%!  '#census_name'(+Candidate, +Held, +Cells, -Kind, -Counter, -Name) is det.
%
%   A chain must be long enough to account for the cells by its links, not by what one of them refers to.

'#census_name'(call(Name, _), _, _, call, 0, Name).
'#census_name'(value(Key, _), _, _, value, 0, Key).
'#census_name'('#thunk'(_, _), Goal, Cells, Kind, Counter, '') :-
    Links is max(50, Cells // 500),
    (   '#census_chain'(Links, Goal, Link)
    ->  Kind = chain
    ;   Kind = thunk,
        Link = Goal
    ),
    '#census_counter'('#evaluate'(Link, _), 3, Counter).

%!  '#census_chain'(+Links, +Goal, -Link) is semidet.
%
%   Link is the goal of a pending thunk that Goal needs by way of so many others. Shared thunks could make the search
%   endless, so it has a budget.

'#census_chain'(Links, Goal, Link) :-
    Budget is 100 * Links,
    call_with_inference_limit('#census_link'(Links, Goal, Link), Budget, Outcome),
    !,
    Outcome \== inference_limit_exceeded.

%!  '#census_link'(+Links, +Goal, -Link) is nondet.

'#census_link'(Links, Goal, Link) :-
    (   Links =:= 0
    ->  Link = Goal
    ;   arg(_, Goal, Operand),
        '#census_pending'(Operand, Next),
        Fewer is Links - 1,
        '#census_link'(Fewer, Next, Link)
    ).

%!  '#census_member'(?Item, +List) is nondet.

'#census_member'(Item, [First|Rest]) :-
    (   Item = First
    ;   '#census_member'(Item, Rest)
    ).
