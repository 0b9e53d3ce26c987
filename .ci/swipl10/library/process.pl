% As much of library(process) as tests/support.pl uses, for a Prolog that has no processes. The program has ended by
% the time that process_create/3 returns.
:- module(process, [process_create/3, process_wait/2, process_kill/2, process_set_method/1]).
:- use_module(library(json)).
:- use_module(library(option)).
:- use_module(library(readutil)).

%!  process_create(+Program, +Arguments, +Options) is det.

process_create(Program, Arguments, Options) :-
    (   Program = path(Name)
    ->  true
    ;   Name = Program
    ),
    maplist(atom_string, Arguments, Strings),
    maplist(option_of(Options),
            [cwd(Folder), environment(Pairs), stdin(stream(In)), stdout(pipe(Out)), stderr(stream(Err)), process(End)]),
    stream_property(In, file_name(Input)),
    stream_property(Err, file_name(Errors)),
    atom_concat(Errors, '.output', Output),
    atom_concat(Errors, '.status', Status),
    dict_create(Environment, _, Pairs),
    atom_json_dict(Json, _{program: Name, args: Strings, cwd: Folder, env: Environment, input: Input, output: Output,
                           errors: Errors, status: Status}, [as(atom)]),
    format(string(Script), "runOnHost(~w)", [Json]),
    js_run_script(Script),
    read_file_to_terms(Status, [Code], []),
    End = exit(Code),
    open(Output, read, Out).

option_of(Options, Option) :-
    option(Option, Options).

%!  process_wait(+Process, -End) is det.

process_wait(End, End).

%!  process_kill(+Process, +Signal) is det.

process_kill(_, _).

%!  process_set_method(+Method) is det.

process_set_method(_).
