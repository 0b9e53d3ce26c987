% The world outside, for the library: the command's arguments, files and standard error.

%!  '#arguments'(-Strings) is det.
%   Whether `argv` starts with swipl's own name depends on its version and on how it was started. If that name is
%   also there on the command line, just before the others, then it is an argument.
'#arguments'(Strings) :-
    current_prolog_flag(argv, Given),
    current_prolog_flag(os_argv, [Swipl|Line]),
    (   Given = [Swipl|Arguments],
        \+ '#ends_in'(Line, Given)
    ->  true
    ;   Arguments = Given
    ),
    '#atoms_strings'(Arguments, Strings).

%!  '#ends_in'(+List, +End) is nondet.
'#ends_in'(End, End).
'#ends_in'([_|List], End) :-
    '#ends_in'(List, End).

%!  '#write_error'(+String) is det.
%   What was written before it goes out first, so that the two streams keep their order.
'#write_error'(String) :-
    flush_output,
    write(user_error, String),
    flush_output(user_error).

%!  '#trace'(+String, -Unit) is det.
'#trace'(String, tup0) :-
    '#write_error'(String),
    nl(user_error).

%!  '#read_file'(+Path, -String) is det.
'#read_file'(Path, String) :-
    '#on_file'(read, Path,
               setup_call_cleanup(open(Path, read, In, [type(binary)]),
                                  '#read_text'(In, "the file", unknown, Text),
                                  close(In))),
    '#unix_lines'(Text, String).

%!  '#write_file'(+Path, +String) is det.
%   Past the limit on a file's size, closing sends a second signal. The inner handler is where that arrives.
'#write_file'(Path, String) :-
    '#on_file'(write, Path, catch('#replace_file'(Path, String), Ball, throw(Ball))).

%!  '#replace_file'(+Path, +String) is det.
%   Writes a draft beside the file, and renames it once it is whole.
'#replace_file'(Path, String) :-
    (   '#cannot_replace'(Path)
    ->  flush_output,
        setup_call_cleanup(open(Path, append, Out), '#write_whole'(Out, String), close(Out, [force(true)]))
    ;   '#past_links'(Path, 40, Target),
        '#draft_name'(Target, Draft),
        setup_call_cleanup(open(Draft, write, Out),
                           (   '#copy_permissions'(Target, Draft),
                               '#write_whole'(Out, String),
                               rename_file(Draft, Target)
                           ),
                           '#discard_draft'(Out, Draft))
    ).

%!  '#past_links'(+Path, +MostLinks, -Target) is det.
%   The target that read_link/3 gives drops each `folder/..`, which is wrong where that folder is itself a link.
'#past_links'(Path, MostLinks, Target) :-
    (   read_link(Path, Link, _)
    ->  (   MostLinks == 0
        ->  '#raise'("Too many levels of symbolic links", unknown, _)
        ;   sub_atom(Link, 0, _, _, /)
        ->  Next = Link
        ;   file_directory_name(Path, Folder),
            atomic_list_concat([Folder, Link], /, Next)
        ),
        Fewer is MostLinks - 1,
        '#past_links'(Next, Fewer, Target)
    ;   Target = Path
    ).

%!  '#cannot_replace'(+Path) is nondet.
%   A device, a pipe, or a name for an open stream, which may lead to a file that holds other output. For a folder, or a
%   file that may not be written, the attempt to write in place gives the cause.
'#cannot_replace'(Path) :-
    (   sub_string(Path, 0, _, _, "/dev/std")
    ;   sub_string(Path, 0, _, _, "/dev/fd/")
    ;   access_file(Path, exist),
        \+ ( exists_file(Path), access_file(Path, write) )
    ).

%!  '#draft_name'(+Path, -Draft) is det.
%   No other process or thread uses it, and it is short however long the file's own name is.
'#draft_name'(Path, Draft) :-
    file_directory_name(Path, Folder),
    current_prolog_flag(pid, Process),
    thread_self(Thread),
    thread_property(Thread, id(Number)),
    get_time(Now),
    format(atom(Draft), "~w/.hfl-~d-~d-~6f", [Folder, Process, Number, Now]).

%!  '#copy_permissions'(+From, +To) is det.
%   library(filesex) can set a file's mode, but keeps the predicate that reads one to itself.
'#copy_permissions'(From, To) :-
    (   exists_file(From)
    ->  use_module(library(filesex), []),
        files_ex:file_mode_(From, Mode),
        Permissions is Mode /\ 0o777,
        files_ex:chmod(To, Permissions)
    ;   true
    ).

%!  '#write_whole'(+Out, +String) is det.
'#write_whole'(Out, String) :-
    set_stream(Out, encoding(utf8)),
    write(Out, String),
    flush_output(Out).

%!  '#discard_draft'(+Out, +Draft) is det.
%   After the renaming there is no draft to delete.
'#discard_draft'(Out, Draft) :-
    close(Out, [force(true)]),
    (   exists_file(Draft)
    ->  delete_file(Draft)
    ;   true
    ).

%!  '#on_file'(+Verb, +Path, :Goal) is det.
%   Turns what goes wrong into an HFL error that names the path and the cause.
'#on_file'(Verb, Path, Goal) :-
    catch(Goal, error(Formal, Context), true),
    (   var(Formal)
    ->  true
    ;   '#file_trouble'(Formal, Context, Cause)
    ->  format(string(Message), "cannot ~w ~w: ~w", [Verb, Path, Cause]),
        '#raise'(Message, unknown, _)
    ;   throw(error(Formal, Context))
    ).

%!  '#file_trouble'(+Formal, +Context, -Cause) is semidet.
%   Running out of memory is no trouble with the file, and is not for HFL to catch.
'#file_trouble'(Formal, Context, Cause) :-
    (   Formal = hfl_error(Cause)
    ->  true
    ;   Context = context(_, Cause),
        atomic(Cause)
    ->  true
    ;   Formal = signal(xfsz, _)
    ->  Cause = "File too large"
    ;   Formal \= resource_error(_),
        Cause = Formal
    ).
