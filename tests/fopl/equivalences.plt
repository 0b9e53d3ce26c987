% Each of the rules E1 to E19 holds, in both modes and at both levels; and with a side condition dropped, it does not.
% In equivalences.fopl a comment names the rule of the laws below it, and `hfl test` reports them in that order.
:- use_module('../support').
:- use_module(library(apply)).
:- use_module(library(lists)).

:- table verdicts/2.

% Rule-Verdict for each law.
verdicts(Flags, Verdicts) :-
    project_file('tests/fopl', Folder),
    hfl([test, 'equivalences.fopl'|Flags], [cwd(Folder)], result(3, Report, _)),
    split_string(Report, "\n", "", ReportLines),
    convlist(verdict, ReportLines, Words),
    file_text(Folder, 'equivalences.fopl', Source),
    split_string(Source, "\n", " ", Lines),
    rules(Lines, none, Rules),
    pairs_keys_values(Verdicts, Rules, Words).

verdict(Line, Word) :-
    split_string(Line, " ", "", [Word|_]),
    Word \== "".

rules([], _, []).
rules([Line|Lines], Current, Rules) :-
    (   string_concat("-- ", Rule, Line)
    ->  rules(Lines, Rule, Rules)
    ;   contains(Line, "≡")
    ->  Rules = [Current|More],
        rules(Lines, Current, More)
    ;   rules(Lines, Current, Rules)
    ).

all_verdicts(Rule, Words) :-
    setof(Word, Flags^Verdicts^( flags(Flags), verdicts(Flags, Verdicts), member(Rule-Word, Verdicts) ), Words).

flags([Mode, Level]) :-
    member(Mode, ['--lazy', '--strict']),
    member(Level, ['-O0', '-O1']).

:- begin_tests(equivalences).

test(holds, [forall(between(1, 19, Number)), Words == ["holds"]]) :-
    format(string(Rule), "E~d", [Number]),
    all_verdicts(Rule, Words).

test(needs_its_side_condition, Broken == [["BROKEN"], ["BROKEN"], ["BROKEN"], ["BROKEN"], ["BROKEN"]]) :-
    findall(Words, ( all_verdicts(Rule, Words), string_concat("not ", _, Rule) ), Broken).

:- end_tests(equivalences).
