% Asks SWI-Prolog which names a module cannot export. The build embeds the answer, a line for each predicate:
% `!name/arity` if it is protected, `-name/arity` if it is a system predicate that a module may define for itself.
:- initialization(main, main).

%!  main is det.
main :-
    findall(Head, hook(Head), Hooks),
    findall(Head, system_head(Head), Heads),
    forall(member(Head, Hooks), report(!, Head)),
    forall(member(Head, Heads), ( can_be_defined(Head) -> report(-, Head) ; report(!, Head) )).

%!  hook(-Head) is nondet.
%   Prolog calls these in `user`, where an export would land.
hook(Head) :-
    predicate_property(user:Head, multifile),
    \+ predicate_property(user:Head, imported_from(_)).

%!  system_head(-Head) is nondet.
system_head(Head) :-
    setof(Name/Arity, current_predicate(system:Name/Arity), Indicators),
    member(Name/Arity, Indicators),
    sub_atom(Name, 0, 1, _, First),
    char_type(First, lower),
    functor(Head, Name, Arity).

%!  can_be_defined(+Head) is semidet.
%   A definition must be allowed, and a call must reach it: the compiler has its own code for some goals.
can_be_defined(Head) :-
    Head =.. [_|Args],
    catch(( assertz(trial:(Head :- throw(reached))),
            retractall(trial:caller(_)),
            assertz(trial:(caller(Args) :- Head)),
            trial:caller(Args)
          ), Ball, true),
    Ball == reached.

%!  report(+Mark, +Head) is det.
report(Mark, Head) :-
    functor(Head, Name, Arity),
    format("~w~w/~w~n", [Mark, Name, Arity]).
