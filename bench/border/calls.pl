% targets: strict 1.5
:- set_prolog_flag(optimise, true).

next(Seed0, Seed) :- Seed is (Seed0 * 1103515245 + 12345) mod 2147483648.

:- include('calls.driver').
