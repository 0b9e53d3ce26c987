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
    wanted/2,                           % Path, Mode: as last asked for
    loaded/3,                           % Path, Mode, Stamps: the File-Time of each source; absent after an error
    importer/3.                         % Path, Module, Imports

%!  use_hfl(:File) is det.
%!  use_hfl(:File, +Options) is det.
%
%   Like use_module/1 for an HFL file. The extension may be left out. A file that is loaded and has not changed is
%   only imported. As with any source file, its errors and warnings are printed, not thrown. Options:
%
%     - mode(+Mode)
%       `strict` (the default) or `lazy`.
%     - imports(+Imports)
%       `all` (the default), or a list or except(List) as for use_module/2.

use_hfl(File) :-
    use_hfl(File, []).

use_hfl(Module:File, Options) :-
    must_be(list, Options),
    forall(member(Option, Options), check_option(Option)),
    option(mode(Mode), Options, strict),
    option(imports(Imports), Options, all),
    absolute_file_name(File, Path, [extensions([hfl, '']), access(read), file_type(txt)]),
    with_mutex(hfl, use(Path, Mode, Module, Imports)).

%!  check_option(@Option) is det.

check_option(Option) :-
    must_be(ground, Option),
    (   memberchk(Option, [mode(strict), mode(lazy), imports(_)])
    ->  true
    ;   domain_error(hfl_option, Option)
    ).

%!  use(+Path, +Mode, +Module, +Imports) is det.

use(Path, Mode, Module, Imports) :-
    retractall(wanted(Path, _)),
    assertz(wanted(Path, Mode)),
    retractall(importer(Path, Module, _)),
    assertz(importer(Path, Module, Imports)),
    (   up_to_date(Path, Mode)
    ->  import_into(Module, Path, Imports)
    ;   load(Path, Mode)
    ).

%!  up_to_date(+Path, +Mode) is semidet.

up_to_date(Path, Mode) :-
    loaded(Path, Mode, Stamps),
    forall(member(File-Time, Stamps), stamp(File, File-Time)).

%!  stamp(+File, ?Stamp) is semidet.

stamp(File, File-Time) :-
    exists_file(File),
    time_file(File, Time).

:- multifile prolog:make_hook/2.

% Fails, so that other hooks run too.
prolog:make_hook(before, _) :-
    with_mutex(hfl, forall(( wanted(Path, Mode), exists_file(Path), \+ up_to_date(Path, Mode) ), load(Path, Mode))),
    fail.

%!  load(+Path, +Mode) is det.
%
%   If the file is rejected, what was loaded from it before stays.

load(Path, Mode) :-
    retractall(loaded(Path, _, _)),
    stamp(Path, Stamp),
    with_scratch_file(Output,
                      (   translate(Path, Mode, Output),
                          load_translation(Path, Output)
                      ->  imported_files(Output, Files),
                          convlist(stamp, Files, Stamps),
                          assertz(loaded(Path, Mode, [Stamp|Stamps])),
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

%!  translate(+Path, +Mode, +Output) is semidet.
%
%   Prints the diagnostics, and fails if the file is rejected. Asking for standard output makes hfl name the files that
%   are imported in full.

translate(Path, Mode, Output) :-
    executable(Hfl),
    atom_concat(--, Mode, Flag),
    setup_call_cleanup(open(Output, write, Out),
                       process_create(Hfl, [build, Flag, file(Path), '-o', -],
                                      [stdin(null), stdout(stream(Out)), stderr(pipe(Errors)), process(Id)]),
                       close(Out)),
    set_stream(Errors, encoding(utf8)),
    call_cleanup(read_string(Errors, _, Diagnostics), close(Errors)),
    process_wait(Id, Status),
    print_diagnostics(Status, Diagnostics),
    Status == exit(0).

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
