% FOPL modules called from Prolog: border.fopl, in both modes and at both levels.
:- use_module('../support').
:- use_module(library(lists)).

load_build(Mode, Level, Module) :-
    project_file('tests/fopl', Folder),
    format(atom(Name), "border~w~w", [Mode, Level]),
    file_name_extension(Name, fopl, File),
    forall(member(From-To, ['border.fopl'-File, 'stack.fopl'-'stack.fopl']),
           ( file_text(Folder, From, Text), save_file('.', To, Text) )),
    atom_concat(--, Mode, ModeFlag),
    atom_concat('-O', Level, LevelFlag),
    hfl([build, ModeFlag, LevelFlag, File], [cwd('.')], result(0, _, _)),
    use_module(Name, []),
    atom_concat(hfl_, Name, Module).

:- dynamic build/1.
:- forall(( member(Mode, [strict, lazy]), member(Level, [0, 1]) ),
          ( load_build(Mode, Level, Module), assertz(build(Module)) )).

same(Value, Value).

% A call without its last argument, and what that must be.
gives('LINKED$empty', 'LINKED$empty').
gives('STACK$top'('LINKED$link'(2, 'LINKED$empty')), 2).
gives('STACK$push'('LINKED$empty', f(a)), 'LINKED$link'(f(a), 'LINKED$empty')).
gives(total('LINKED$link'(2, 'LINKED$link'(3, 'LINKED$empty'))), 5).
gives(main, 3).
gives('SOURCE$at'('CONSTANT$constant'(v), 1), v).
gives('SOURCE$at'('ONLY$only'(1, "v"), 1), "v").
gives('SOURCE$at'('GREETER$greeter'("hi"), "you"), "hi, you").
gives('SOURCE$at'('SIGN$sign'(low, high), -1), low).
gives('SOURCE$at'('PILER$piler'('LINKED$empty'), "k"), 'LINKED$link'("k", 'LINKED$empty')).
gives('SOURCE$at'('WRAPPER$wrapper'("w"), 1), 'LINKED$link'("w", 'LINKED$empty')).
gives(wrap("w"), 'WRAPPER$wrapper'("w")).
gives(hide("a"), 'SHOWER$shower'('LINKED$link'("a!", 'LINKED$empty'))).
gives(first('SIGN$sign'(1, 2)), 2).
gives(twice(succ, 1), 3).
gives(none, 'LINKED$empty').
gives(both(user:same), "2!").

refuses(total('LINKED$link'(a, 'LINKED$empty'))).
refuses(total('GREETER$greeter'("hi"))).
refuses(first('GREETER$greeter'("hi"))).
refuses(first('SIGN$sign'("a", "b"))).
refuses(first('WRAPPER$wrapper'(1))).
refuses('SOURCE$at'('GREETER$greeter'("hi"), 1)).
refuses('SOURCE$at'('SIGN$sign'(low, high), a)).

:- begin_tests(border).

test(gives, [forall(( build(Module), gives(Call, Expected) )), Result == Expected]) :-
    call(Module:Call, Result).

test(refuses, [forall(( build(Module), refuses(Call) )), error(type_error(_, _))]) :-
    call(Module:Call, _).

test(a_class_decides_that_a_result_is_a_function, [forall(build(Module)), Sum == 3]) :-
    Module:'SOURCE$at'('ADDER$adder', 1, Function),
    call(Function, 2, Sum).

test(only_what_has_code_and_is_not_hidden, [forall(build(Module)), Names == ['LINKED$push', 'STACK$push']]) :-
    module_property(Module, exports(Exports)),
    Candidates = ['LINKED$link', 'LINKED$push', 'STACK$empty', 'STACK$push'],
    findall(Name, ( member(Name, Candidates), memberchk(Name/_, Exports) ), Names).

:- end_tests(border).
