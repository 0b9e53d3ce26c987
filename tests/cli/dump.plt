% `hfl dump`: each pass shows what it has done, and what it has not done yet.
:- use_module(helpers).

program("twice f x = f (f x)\nk n = twice (\\z -> n + z * 2) 1\nexport k").

dump(Flags, Output) :-
    program(Source),
    hfl([dump, -|Flags], [input(Source)], result(0, Output, "")).

passes(Names) :-
    hfl([dump, '--list-passes'], [], result(0, Output, "")),
    split_string(Output, "\n", "", Lines),
    findall(Name, ( member(Line, Lines), split_string(Line, " ", "", [Name, _|_]) ), Names).

:- begin_tests(dump).

% shows(Flags, What must be there, What must not)
shows(['--after=parse'], ["n + (z * 2)", "export k"], []).
shows(['--after=types'], ["twice : ('a -> 'a) -> 'a -> 'a\nk : int -> int\n"], ["="]).
shows(['--after=delay', '--strict'], ["twice f x = f (f x)"], ["delay", "force"]).
shows(['--after=delay', '--lazy'], ["twice f x = (force f) (delay ((force f) x))", "\\"], []).
shows(['--after=lift'], ["k n = twice (k_lambda n) 1", "k_lambda n z = n + (z * 2)"], ["\\"]).
shows(['--after=closures'], ["f: {(k_lambda, 1)}, degree 1", "full call"], []).
shows(['--after=closures', '--dot'], ["digraph", "\"(k_lambda, 1)\" -> "], []).
shows(['--after=optimize'], ["k n = "], ["twice", "k_lambda"]).
shows(['--after=optimize', '-O0'], ["twice (k_lambda n) 1"], []).
shows(['--after=optimize', '--skip=inline,specialize'], ["twice", "k_lambda"], []).
shows(['--after=optimize', '--skip=inline', '--skip=specialize'], ["twice", "k_lambda"], []).
shows(['--after=sequentialize', '-O0'], ["twice(f, x) gives result:"], ["(f x)"]).

test(shows, forall(shows(Flags, Present, Absent))) :-
    dump(Flags, Output),
    forall(member(Words, Present), assertion(contains(Output, Words))),
    forall(member(Words, Absent), assertion(\+ contains(Output, Words))).

test(the_stages_are_listed_in_order, Listed == Stages) :-
    Stages = ["parse", "types", "lift", "closures", "optimize", "sequentialize"],
    passes(Names),
    intersection(Names, Stages, Listed).

% A dump is of the program, and never of the Prolog that comes after the last pass.
test(every_listed_pass_has_a_dump, forall(( passes(Names), member(Name, Names) ))) :-
    dump(['--lazy', '--after', Name], Output),
    assertion(( member(Start, ["\nk ", "\nk("]), string_concat("\n", Output, Lines), contains(Lines, Start) )),
    assertion(\+ contains(Output, ":-")).

:- end_tests(dump).
