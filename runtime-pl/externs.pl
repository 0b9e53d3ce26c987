% What goes wrong in externs, and their solutions as a lazy list. An extern is named by the predicate generated for it.

%!  '#extern_answer'(+Extern, +Module, :Converter, +Term, -Value) is det.
'#extern_answer'(Extern, Module, Converter, Term, Value) :-
    catch('#take'(Converter, Module, Term, Value), error(Formal, Context),
          '#extern_error'(Extern, "its answer does not fit its type: ", error(Formal, Context))).

%!  '#extern_failed'(+Extern) is det.
'#extern_failed'(Extern) :-
    '#extern'(Extern, _, _, Predicate, Arity, _),
    '#extern_raise'(Extern, "~q failed", [Predicate/Arity]).

%!  '#extern_error'(+Extern, +Error) is det.
%!  '#extern_error'(+Extern, +Prefix, +Error) is det.
%   An HFL error from a function argument stays itself, and running out of memory or time is not for `try`.
'#extern_error'(Extern, Error) :-
    '#extern_error'(Extern, "", Error).

'#extern_error'(Extern, Prefix, error(Formal, Context)) :-
    (   nonvar(Formal),
        functor(Formal, Kind, _),
        memberchk(Kind, [hfl_error, resource_error, timeout_error])
    ->  throw(error(Formal, Context))
    ;   subsumes_term(existence_error(procedure, _), Formal)
    ->  arg(2, Formal, Missing),
        '#extern'(Extern, _, _, Predicate, Arity, Places),
        (   strip_module(Missing, _, Predicate/Arity)
        ->  '#extern_raise'(Extern, "unknown procedure ~q; it was looked for in ~w", [Predicate/Arity, Places])
        ;   '#extern_raise'(Extern, "unknown procedure ~q", [Missing])
        )
    ;   message_to_string(error(Formal, _), Text),
        '#extern_raise'(Extern, "~w~w", [Prefix, Text])
    ).

%!  '#extern_raise'(+Extern, +Format, +Arguments) is det.
'#extern_raise'(Extern, Format, Arguments) :-
    '#extern'(Extern, Name, Where, _, _, _),
    format(string(Detail), Format, Arguments),
    format(string(Message), "extern ~w: ~w", [Name, Detail]),
    '#raise'(Message, Where, _).

%!  '#answers'(?Answer, :Goal, :Take, -List) is det.
%   An engine seeks each answer when its cell is needed. Backtracking may undo the cell, but not the search, so the
%   answers are also kept in a chain of nodes that it does not undo. A node is node(Known), where Known is the number of
%   an answer yet to be sought, `none`, or some(Answer, Node).
'#answers'(Answer, Goal, Take, List) :-
    (   '#only_firsts_are_wanted'(Goal)
    ->  findall(Answer, once(Goal), Firsts),
        (   Firsts = [First]
        ->  Known = some(First, node(2))
        ;   Known = none
        )
    ;   Known = 1
    ),
    '#more_answers'(search(Answer, Goal, Take, no_engine), node(Known), List).

%!  '#only_firsts_are_wanted'(+Goal) is semidet.
%   An engine costs as much as a thousand calls. So once 200 searches in a row have not been asked for a second answer,
%   the next ones find their first without one. If a second is wanted after all, the engine passes the first again,
%   so this is only for a search that is sure to go the same way twice. Any other starts the count anew.
'#only_firsts_are_wanted'(Goal) :-
    '#count_of_searches'(Goal, Key),
    get_flag(Key, InARow),
    (   InARow > 200
    ->  true
    ;   (   InARow == 200,
            \+ '#is_repeatable'(Goal)
        ->  Next = 0
        ;   Next is InARow + 1
        ),
        set_flag(Key, Next),
        fail
    ).

%!  '#count_of_searches'(+Goal, -Key) is det.
%   All modules share the flags.
'#count_of_searches'(Goal, Key) :-
    context_module(Module),
    functor(Goal, Name, _),
    atomic_list_concat([Module, Name], :, Key).

%!  '#more_answers'(+Search, +Node, -List) is det.
'#more_answers'(Search, Node, List) :-
    arg(1, Node, Known),
    (   integer(Known)
    ->  (   Known == 2
        ->  arg(2, Search, Goal),
            '#count_of_searches'(Goal, Key),
            set_flag(Key, 0)
        ;   true
        ),
        '#seek'(Search, Known, Found),
        nb_setarg(1, Node, Found),
        '#more_answers'(Search, Node, List)
    ;   Known = some(Answer, Next)
    ->  arg(3, Search, Take),
        call(Take, Answer, Value),
        List = [Value|'#thunk'(_, '#more_answers'(Search, Next))]
    ;   List = []
    ).

%!  '#seek'(+Search, +Number, -Known) is det.
%   The engine may have died of an exception, or been moved on by a copy of this list that Prolog made. Then a new one
%   starts again, which is right because the extern is pure.
'#seek'(Search, Number, Known) :-
    Search = search(Answer, Goal, _, Engine),
    (   is_engine(Engine),
        engine_next(Engine, Reached-Found),
        Reached =< Number
    ->  (   Found = some(Term)
        ->  (   Reached == Number
            ->  Next is Number + 1,
                Known = some(Term, node(Next))
            ;   '#seek'(Search, Number, Known)
            )
        ;   engine_destroy(Engine),
            Known = none
        )
    ;   '#collect_engines',
        engine_create(Numbered, '#numbered'(Answer, Goal, count(1), Numbered), New),
        nb_setarg(4, Search, New),
        '#seek'(Search, Number, Known)
    ).

%!  '#numbered'(?Answer, :Goal, +Count, -Numbered) is multi.
'#numbered'(Answer, Goal, Count, Number-Found) :-
    (   call(Goal),
        Found = some(Answer)
    ;   Found = none
    ),
    arg(1, Count, Number),
    Next is Number + 1,
    nb_setarg(1, Count, Next).

%!  '#collect_engines' is det.
%   An abandoned engine is freed with the atom that names it. Prolog collects atoms by their number, not their weight.
'#collect_engines' :-
    flag('hfl engines', Made, Made + 1),
    (   Made mod 500 =:= 499
    ->  garbage_collect_atoms
    ;   true
    ).
