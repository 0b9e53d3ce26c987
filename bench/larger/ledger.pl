% The same algorithm as ledger.hfl, written directly in first-order Prolog with library(assoc).
:- set_prolog_flag(optimise, true).
:- use_module(library(assoc)).

opening(N-account(Branch, 100, 0)) :-
    between(0, 1999, N), I is N mod 5 + 1, arg(I, branches(north, south, east, west, harbour), Branch).

order(I, Order) :-
    Seed is I * I mod 1000003, Who is Seed mod 2000, Amount is Seed mod 89 + 1, Kind is Seed mod 3,
    (   Kind == 0 -> Order = deposit(Who, Amount)
    ;   Kind == 1 -> Order = withdraw(Who, Amount)
    ;   Payee is Seed // 7 mod 2000, Order = transfer(Who, Payee, Amount)
    ).

post(Who, Amount, Accounts0, Accounts) :-
    get_assoc(Who, Accounts0, account(Branch, Balance0, Entries0)),
    Balance is Balance0 + Amount, Balance >= 0, Entries is Entries0 + 1,
    put_assoc(Who, Accounts0, account(Branch, Balance, Entries), Accounts).

outcome(deposit(Who, Amount), A0, A) :- post(Who, Amount, A0, A).
outcome(withdraw(Who, Amount), A0, A) :- Debit is -Amount, post(Who, Debit, A0, A).
outcome(transfer(Payer, Payee, Amount), A0, A) :-
    Debit is -Amount, post(Payer, Debit, A0, A1), post(Payee, Amount, A1, A).

serve(I, A0, A, Refused0, Refused) :-
    (   I > 90000 -> A = A0, Refused = Refused0
    ;   order(I, Order),
        ( outcome(Order, A0, A1) -> Refused1 = Refused0 ; A1 = A0, Refused1 is Refused0 + 1 ),
        Next is I + 1, serve(Next, A1, A, Refused1, Refused)
    ).

by_branch([], Totals, Totals).
by_branch([account(Branch, Balance, Entries)|Accounts], Totals0, Totals) :-
    ( get_assoc(Branch, Totals0, Old) -> New is Old + Balance * Entries ; New is Balance * Entries ),
    put_assoc(Branch, Totals0, New, Totals1), by_branch(Accounts, Totals1, Totals).

largest([], Max, Max).
largest([X|Xs], Max0, Max) :- Max1 is max(Max0, X), largest(Xs, Max1, Max).

main :-
    findall(Pair, opening(Pair), Pairs), list_to_assoc(Pairs, Opening), serve(1, Opening, Closing, 0, Refused),
    assoc_to_values(Closing, Accounts), empty_assoc(Empty), by_branch(Accounts, Empty, Totals),
    assoc_to_values(Totals, [First|Others]), largest(Others, First, Max), Answer is Refused + Max, writeln(Answer).
