% The definitions that every generated program starts with. They are where its four builds differ.
%
% The reference builds, at -O0, tell builds.pl through externs what the others would only do: that an error was caught,
% that an endless loop was entered, that a long piece of work was needed.
:- module(preamble, [preamble/3, endless_function/1, work_inferences/1]).
:- use_module(library(lists)).
:- use_module(types).

%!  preamble(+Mode, +Role, -Text) is det.

preamble(Mode, Role, Text) :-
    findall(Line, line(Mode, Role, Line), Lines),
    atomic_list_concat(Lines, '\n', Text).

line(_, _, Types) :-
    declaration(Types).
% In lazy mode any of several errors may be the one raised, so a handler does not get to see the message.
line(strict, reference, 'extern caught : string -> string = "builds:caught"').
line(lazy, reference, 'extern caught : string -> string = "builds:caught_some"').
line(strict, tested, 'caught (message : string) = message').
line(lazy, tested, 'caught (_ : string) = "?"').
line(strict, _, 'wanted message = even (size message)').
line(lazy, _, 'wanted (_ : string) = true').
% Only there can a list be endless.
line(strict, _, 'stream n = range n (n + 2) and orbit n f x = if n <= 1 then [x] else [x | orbit (n - 1) f (f x)]').
line(lazy, _, 'stream = from and orbit n f x = take n (iterate f x)').
line(strict, _, 'tied f x = orbit 3 f x').
line(lazy, _, 'tied f x = letrec xs = [x | map f xs] in take 3 xs').
line(_, reference, 'extern work : int -> int = "builds:work"').
line(_, tested, 'work n = n + toil 3000 and toil i = if i <= 0 then i else toil (i - 1)').
line(_, reference, Line) :-
    endless(Name, _),
    format(atom(Line), 'extern ~w : int -> int = "builds:endless"', [Name]).
line(_, tested, Line) :-
    endless(Name, Definition),
    atomic_list_concat([Name, Definition], ' ', Line).

%!  work_inferences(-Count) is det.
%
%   The most that one call of `work` takes in a build under test.

work_inferences(3100).

%!  endless_function(?Name) is nondet.
%
%   A function from int to int that never ends. Most come close to what a proof of termination would accept.

endless_function(Name) :-
    endless(Name, _).

endless(spin, '(n : int) : int = spin n').
endless(climb, 'n = letrec go i = if i < 0 then 0 else go (i + 1) in go (abs n)').
endless(descend, 'n = letrec go i = if i == 0 then 1 else 1 + go (i - 1) in go (-1 - abs n)').
endless(chase, 'n = letrec go i top = if i > top then i else go (i + 1) (top + 1) in go n (n + 1)').
endless(stall, 'n = letrec go i = if i <= 0 then 0 else go (i - 0) in go (abs n + 1)').
endless(creep, '(n : int) = letrec go x = if x > 1e18 then n else go (x + 1.0) in go 1e17').
endless(swap, 'n = letrec go [] _ = 0 | go [x | xs] ys = go ys [x + 0 | xs] in go [n] [n]').
endless(regrow, 'n = letrec go [] = 0 | go [x | xs] = if x > 0 then go xs else go [x, x | xs] in go [1, - abs n]').
endless(bounce, 'n = letrec down i = if i <= 0 then 0 else up (i - 1) and up i = down (i + 1) in down (abs n + 1)').
endless(circle, '(n : int) = letrec xs = [n | xs] in length xs').
