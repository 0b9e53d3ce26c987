:- module(hfl,
          [ use_hfl/1,                  % :File
            use_hfl/2                   % :File, +Options
          ]).
:- autoload(library(apply), [convlist/3]).
:- autoload(library(error), [must_be/2, domain_error/2]).
:- autoload(library(lists), [member/2]).
:- autoload(library(option), [option/3]).
:- autoload(library(process), [process_create/3, process_wait/2]).
:- autoload(library(readutil), [read_file_to_string/3]).

/** <module> Load HFL source files

    :- use_module(library(hfl)).
    :- use_hfl('geometry.hfl').

translates geometry.hfl with the `hfl` executable, and loads and imports the module that results. No file is written
beside the source. make/0 loads it again when it, or an HFL file that it imports, has changed.
*/

:- meta_predicate
    use_hfl(:),
    use_hfl(:, +),
    with_scratch_file(-, 0).

:- dynamic
    wanted/2,                           % Path, Flags: those for the translator, as last asked for
    loaded/3,                           % Path, Flags, Stamps: the File-Time of each source; absent after an error
    importer/3.                         % Path, Module, Imports

%!  use_hfl(:File) is det.
%!  use_hfl(:File, +Options) is det.
%
%   Like use_module/1 for an HFL or a FOPL file. The extension may be left out. A file that is loaded and has not
%   changed is only imported. As with any source file, its errors and warnings are printed, not thrown. Options:
%
%     - mode(+Mode)
%       `strict` (the default) or `lazy`.
%     - optimise(+Bool)
%       If `false`, every function stays a predicate, which can be traced and spied on by the function's name.
%     - unchecked(+Bool)
%       If `true`, exports trust that their arguments have the right types.
%     - imports(+Imports)
%       `all` (the default), or a list or except(List) as for use_module/2.

use_hfl(File) :-
    use_hfl(File, []).

use_hfl(Module:File, Options) :-
    must_be(list, Options),
    forall(member(Option, Options), check_option(Option)),
    findall(Flag, option_flag(Options, Flag), Flags),
    option(imports(Imports), Options, all),
    absolute_file_name(File, Path, [extensions([hfl, fopl, '']), access(read), file_type(txt)]),
    with_mutex(hfl, use(Path, Flags, Module, Imports)).

%!  check_option(@Option) is det.

check_option(Option) :-
    must_be(ground, Option),
    (   memberchk(Option, [ mode(strict), mode(lazy), imports(_), optimise(true), optimise(false),
                            unchecked(true), unchecked(false)
                          ])
    ->  true
    ;   domain_error(hfl_option, Option)
    ).

%!  option_flag(+Options, -Flag) is nondet.

option_flag(Options, Flag) :-
    option(mode(Mode), Options),
    atom_concat(--, Mode, Flag).
option_flag(Options, '-O0') :-
    option(optimise(false), Options).
option_flag(Options, '--unchecked') :-
    option(unchecked(true), Options).

%!  use(+Path, +Flags, +Module, +Imports) is det.

use(Path, Flags, Module, Imports) :-
    retractall(wanted(Path, _)),
    assertz(wanted(Path, Flags)),
    retractall(importer(Path, Module, _)),
    assertz(importer(Path, Module, Imports)),
    (   up_to_date(Path, Flags)
    ->  import_into(Module, Path, Imports)
    ;   load(Path, Flags)
    ).

%!  up_to_date(+Path, +Flags) is semidet.

up_to_date(Path, Flags) :-
    loaded(Path, Flags, Stamps),
    forall(member(File-Time, Stamps), stamp(File, File-Time)).

%!  stamp(+File, ?Stamp) is semidet.

stamp(File, File-Time) :-
    exists_file(File),
    time_file(File, Time).

:- multifile prolog:make_hook/2.

% Fails, so that other hooks run too.
prolog:make_hook(before, _) :-
    with_mutex(hfl,
               forall(( wanted(Path, Flags), exists_file(Path), \+ up_to_date(Path, Flags) ), load(Path, Flags))),
    fail.

%!  load(+Path, +Flags) is det.
%
%   If the file is rejected, what was loaded from it before stays.

load(Path, Flags) :-
    retractall(loaded(Path, _, _)),
    stamp(Path, Stamp),
    with_scratch_file(Output,
                      (   translate(Path, Flags, Output),
                          load_translation(Path, Output)
                      ->  imported_files(Output, Files),
                          convlist(stamp, Files, Stamps),
                          assertz(loaded(Path, Flags, [Stamp|Stamps])),
                          forall(importer(Path, Module, Imports), import_into(Module, Path, Imports))
                      ;   true
                      )).

%!  load_translation(+Path, +Output) is semidet.
%
%   It is loaded under the HFL file's name, but dated far ahead, so that make/0 never tries to read the HFL text as
%   Prolog. It is loaded from the current source module, because after an error, such as a module name that is taken,
%   load_files/2 would not change back to that.

load_translation(Path, Output) :-
    (   prolog_load_context(module, Module)
    ->  true
    ;   Module = user
    ),
    setup_call_cleanup(open(Output, read, In, [encoding(utf8)]),
                       (   set_stream(In, file_name(Path)),
                           catch(load_files(Module:Path, [stream(In), modified(1.0e11), imports([])]),
                                 error(Formal, Context),
                                 ( print_message(error, error(Formal, Context)), fail ))
                       ),
                       close(In)).

%!  import_into(+Module, +Path, +Imports) is det.
%
%   Every file with a goal exports `main`, so one that Module has already is no reason for an error.

import_into(Module, Path, Imports) :-
    (   Imports == all
    ->  source_file_property(Path, module(Generated)),
        module_property(Generated, exports(Exports)),
        findall(main/Arity, ( member(main/Arity, Exports), current_predicate(Module:main/Arity) ), Taken),
        Chosen = except(Taken)
    ;   Chosen = Imports
    ),
    load_files(Module:Path, [if(not_loaded), must_be_module(true), imports(Chosen), register(false)]).

%!  imported_files(+Output, -Files:list) is det.

imported_files(Output, Files) :-
    read_file_to_string(Output, Prolog, [encoding(utf8)]),
    split_string(Prolog, "\n", "", Lines),
    convlist(imported_file, Lines, Files).

%!  imported_file(+Line, -File) is semidet.
%
%   The path is written with Prolog's escapes, but without quotes.

imported_file(Line, File) :-
    string_concat("% Source: ", Escaped, Line),
    atomic_list_concat(Parts, '\'', Escaped),
    atomic_list_concat(Parts, '\\\'', Inside),
    atomic_list_concat(['\'', Inside, '\''], Quoted),
    term_to_atom(File, Quoted).

%!  translate(+Path, +Flags, +Output) is semidet.
%
%   Prints the diagnostics, and fails if the file is rejected. Asking for standard output makes hfl name the files that
%   are imported in full.

translate(Path, Flags, Output) :-
    executable(Hfl),
    module_flag(Path, Naming),
    setup_call_cleanup(open(Output, write, Out),
                       process_create(Hfl, [build, Naming, file(Path), '-o', -|Flags],
                                      [stdin(null), stdout(stream(Out)), stderr(pipe(Errors)), process(Id)]),
                       close(Out)),
    set_stream(Errors, encoding(utf8)),
    call_cleanup(read_string(Errors, _, Diagnostics), close(Errors)),
    process_wait(Id, Status),
    print_diagnostics(Status, Diagnostics),
    Status == exit(0).

%!  module_flag(+Path, -Flag) is det.
%
%   A file keeps the module that it has. A new one gets a number if another file has taken its name.

module_flag(Path, Flag) :-
    (   source_file_property(Path, module(Module))
    ->  atom_concat(hfl_, Name, Module)
    ;   file_base_name(Path, Base),
        (   member(Extension, ['.hfl', '.fopl', '']),
            atom_concat(Stem, Extension, Base),
            between(1, inf, Number),
            (   Number == 1
            ->  Name = Stem
            ;   atomic_list_concat([Stem, Number], '_', Name)
            ),
            atom_concat(hfl_, Name, Module),
            \+ ( current_module(Module), module_property(Module, file(_)) )
        ->  true
        )
    ),
    atom_concat('--module=', Name, Flag).

:- multifile prolog:debug_control_hook/1.

% A function is the predicate 'name#'. The hook fails if there is an ordinary predicate too, so that it gets its turn.
prolog:debug_control_hook(Request) :-
    Request =.. [Action, Caller:Spec],
    memberchk(Action, [spy, nospy]),
    findall(Function, function_predicate(Caller, Spec, Function), Functions),
    Functions \== [],
    call(Action, Functions),
    \+ ( spec_name(Spec, Name, Arity), current_predicate(Caller:Name/Arity) ).

%!  function_predicate(+Caller, +Spec, -Indicator) is nondet.

function_predicate(Caller, Spec, Module:Private/Arity) :-
    spec_name(Spec, Name, Arity),
    atom_concat(Name, #, Private),
    loaded(Path, Flags, _),
    memberchk('-O0', Flags),
    source_file_property(Path, module(Module)),
    (   sub_atom(Caller, 0, _, _, hfl_)
    ->  Module == Caller
    ;   true
    ),
    current_predicate(Module:Private/Arity).

%!  spec_name(+Spec, -Name, -Arity) is semidet.

spec_name(Spec, Name, Arity) :-
    (   Spec = Name/Arity
    ->  atom(Name)
    ;   atom(Spec),
        Name = Spec
    ).

%!  with_scratch_file(-File, :Goal) is semidet.

with_scratch_file(File, Goal) :-
    setup_call_cleanup(( tmp_file_stream(octet, File, Stream), close(Stream) ), once(Goal), delete_file(File)).

%!  executable(-Path) is det.

executable(Path) :-
    (   executable_place(Place),
        absolute_file_name(Place, Found, [access(execute), file_errors(fail)]),
        exists_file(Found)
    ->  Path = Found
    ;   throw(error(hfl_not_found, _))
    ).

%!  executable_place(-Place) is multi.
%
%   $HFL alone if it is set. Otherwise beside this file, as installed and as built in the source tree, and on PATH.

executable_place(Place) :-
    getenv('HFL', Given),
    Given \== '',
    !,
    ( Place = Given ; Place = path(Given) ).
executable_place(Place) :-
    module_property(hfl, file(Library)),
    file_directory_name(Library, Folder),
    member(Relative, ['/../../../../../bin/hfl', '/../build/hfl']),
    atom_concat(Folder, Relative, Place).
executable_place(path(hfl)).

%!  print_diagnostics(+Status, +Diagnostics:string) is det.
%
%   An empty line parts one diagnostic from the next.

print_diagnostics(Status, Diagnostics) :-
    memberchk(Status, [exit(0), exit(1)]),
    !,
    atomic_list_concat(Texts, '\n\n', Diagnostics),
    forall(( member(Text, Texts), Text \== '' ), print_diagnostic(Status, Text)).
print_diagnostics(Status, Diagnostics) :-
    print_message(error, hfl(failed(Status, Diagnostics))).

%!  print_diagnostic(+Status, +Text) is det.

print_diagnostic(Status, Text) :-
    split_string(Text, "", "\n", [Trimmed]),
    split_string(Trimmed, "\n", "", [Title|Lines]),
    (   ( Status == exit(0) ; sub_string(Title, _, _, _, ": warning: ") )
    ->  Kind = warning
    ;   Kind = error
    ),
    print_message(Kind, hfl(diagnostic([Title|Lines]))).

:- multifile
    prolog:message//1,
    prolog:error_message//1.

prolog:message(hfl(diagnostic(Lines))) -->
    lines(Lines).
prolog:message(hfl(failed(Status, Diagnostics))) -->
    [ 'The hfl translator ended with ~p: ~w'-[Status, Diagnostics] ].

prolog:error_message(hfl_not_found) -->
    [ 'Cannot find the hfl executable: put it on PATH, or set the environment variable HFL to its path' ].

%!  lines(+Lines)// is det.

lines([Line|Lines]) -->
    [ '~w'-[Line] ],
    (   { Lines == [] }
    ->  []
    ;   [ nl ],
        lines(Lines)
    ).
