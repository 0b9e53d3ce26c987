% Which Prolog goals can be run again without anyone being able to tell. Whatever is not known to be so is not.

%!  '#is_repeatable'(+Search) is semidet.
%   Search is the predicate generated for an `all` extern. Its answers must come from static clauses, and from built-in
%   predicates that neither change anything nor look at anything but their arguments. Clauses may be kept secret.
'#is_repeatable'(Search) :-
    context_module(Module),
    catch(( clause(Search, catch(Goal, _, _)),
            '#repeatable_goals'([Goal], Module, [], _)
          ),
          error(permission_error(_, _, _), _),
          fail).

%!  '#repeatable_goals'(+Goals, +Module, +Seen, -Later) is semidet.
%   Seen and Later hold the predicates that have been met.
'#repeatable_goals'([], _, Seen, Seen).
'#repeatable_goals'([Qualified|Goals], Context, Seen, Later) :-
    strip_module(Context:Qualified, Module, Goal),
    callable(Goal),
    Goal \= _:_,
    '#repeatable_goal'(Goal, Module, Seen, Next),
    '#repeatable_goals'(Goals, Context, Next, Later).

%!  '#repeatable_goal'(+Goal, +Module, +Seen, -Later) is semidet.
'#repeatable_goal'(Goal, Module, Seen, Later) :-
    functor(Goal, Name, Arity),
    functor(Head, Name, Arity),
    (   memberchk(Name/Arity, [(',')/2, (;)/2, (->)/2, (*->)/2, (\+)/1, once/1])
    ->  Goal =.. [_|Parts],
        '#repeatable_goals'(Parts, Module, Seen, Later)
    ;   Goal = @(Inner, _)
    ->  '#repeatable_goals'([Inner], Module, Seen, Later)
    ;   predicate_property(Module:Head, built_in)
    ->  memberchk(Name, [true, fail, false, !, repeat, =, \=, ==, \==, @<, @>, @=<, @>=, compare, var, nonvar, atom,
                         atomic, number, integer, float, string, compound, is_list, functor, arg, =.., is, <, >, =<,
                         >=, =:=, =\=, between, succ, plus, length, memberchk, msort, sort, atom_codes, atom_chars,
                         atom_length, atom_concat, sub_atom, string_codes, string_concat, sub_string]),
        \+ '#leaves_to_chance'(Goal),
        Later = Seen
    ;   predicate_property(Module:Head, number_of_rules(Rules)),
        \+ predicate_property(Module:Head, dynamic),
        \+ predicate_property(Module:Head, foreign),
        predicate_property(Module:Head, implementation_module(Home))
    ->  (   ( Rules == 0 ; memberchk(Home:Name/Arity, Seen) )
        ->  Later = Seen
        ;   findall(Body, clause(Home:Head, Body), Bodies),
            '#repeatable_goals'(Bodies, Home, [Home:Name/Arity|Seen], Later)
        )
    ).

%!  '#leaves_to_chance'(@Term) is nondet.
%   It mentions an arithmetic function whose value varies.
'#leaves_to_chance'(Term) :-
    (   compound(Term)
    ->  (   compound_name_arity(Term, random, 1)
        ;   arg(_, Term, Part),
            '#leaves_to_chance'(Part)
        )
    ;   atom(Term),
        memberchk(Term, [random, random_float, cputime, realtime])
    ).
