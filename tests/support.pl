% What the test suites share: scratch folders, and running hfl or any other program.
:- module(support,
          [ hfl/3,                      % +Arguments, +Options, -Result
            swipl/3,                    % +Arguments, +Options, -Result
            run_program/4,              % +Program, +Arguments, +Options, -Result
            with_folder/3,              % +Files, -Folder, :Goal
            save_file/3,                % +Folder, +Name, +Content
            file_text/3,                % +Folder, +Name, -Text
            project_file/2,             % +Relative, -Absolute
            hfl_executable/1,           % -Path
            swipl_executable/1,         % -Path
            contains/2                  % +Text, +Part
          ]).
:- use_module(library(filesex)).
:- use_module(library(lists)).
:- use_module(library(option)).
:- use_module(library(process)).
:- use_module(library(readutil)).

% The default method copies this whole process whenever a working folder is given.
:- process_set_method(vfork).

:- meta_predicate with_folder(+, -, 0).

%!  project_file(+Relative, -Absolute) is det.

project_file(Relative, Absolute) :-
    module_property(support, file(File)),
    file_directory_name(File, Tests),
    file_directory_name(Tests, Root),
    directory_file_path(Root, Relative, Absolute).

%!  hfl_executable(-Path) is det.
%
%   The translator under test: $HFL, or else build/hfl.

hfl_executable(Path) :-
    (   getenv('HFL', Given)
    ->  absolute_file_name(Given, Path)
    ;   project_file('build/hfl', Path)
    ).

%!  swipl_executable(-Path) is det.

swipl_executable(Path) :-
    current_prolog_flag(executable, Path).

%!  hfl(+Arguments, +Options, -Result) is det.
%!  swipl(+Arguments, +Options, -Result) is det.
%
%   See run_program/4. swipl is quiet and reads no init file.

hfl(Arguments, Options, Result) :-
    hfl_executable(Hfl),
    run_program(Hfl, Arguments, Options, Result).

swipl(Arguments, Options, Result) :-
    swipl_executable(Swipl),
    run_program(Swipl, ['-q', '-f', none|Arguments], Options, Result).

%!  run_program(+Program, +Arguments, +Options, -Result) is det.
%
%   Program is a path, or path(Name). Result is result(Status, Output, Errors), with two strings; Status is the exit
%   status, killed(Signal) or `timeout`. The options:
%
%     - files(Files): run in a new scratch folder that holds these; see with_folder/3. By default it is empty.
%     - cwd(Folder): run in this folder instead.
%     - input(Content): standard input, by default empty.
%     - env(Pairs): Name=Value, added to the environment.
%     - timeout(Seconds): how long the program may be silent, by default 60.

run_program(Program, Arguments, Options, Result) :-
    (   option(cwd(Folder), Options)
    ->  run_in(Folder, Program, Arguments, Options, Result0)
    ;   option(files(Files), Options, []),
        with_folder(Files, Folder, run_in(Folder, Program, Arguments, Options, Result0))
    ),
    Result = Result0.

% Input and errors go through files, so that no pipe can fill while another is being read.
run_in(Folder, Program, Arguments, Options, result(Status, Output, Errors)) :-
    option(input(Input), Options, ""),
    with_folder([in-Input], Streams,
                (   start(Streams, Folder, Program, Arguments, Options, Process, Out),
                    finish(Process, Out, Options, Status, Output),
                    file_text(Streams, err, Errors)
                )).

start(Streams, Folder, Program, Arguments, Options, Process, Out) :-
    option(env(Environment), Options, []),
    directory_file_path(Streams, in, InFile),
    directory_file_path(Streams, err, ErrFile),
    setup_call_cleanup(
        ( open(InFile, read, In, [type(binary)]), open(ErrFile, write, Err) ),
        % Without the lock, a process that another thread starts could inherit this pipe and keep it open.
        with_mutex(support,
                   process_create(Program, Arguments,
                                  [ cwd(Folder), environment(Environment), process(Process),
                                    stdin(stream(In)), stdout(pipe(Out)), stderr(stream(Err))
                                  ])),
        ( close(In), close(Err) )).

finish(Process, Out, Options, Status, Output) :-
    option(timeout(Seconds), Options, 60),
    set_stream(Out, encoding(utf8)),
    set_stream(Out, timeout(Seconds)),
    most_output(Most),
    (   catch(read_string(Out, Most, Output), error(timeout_error(_, _), _), fail),
        \+ string_length(Output, Most)
    ->  process_wait(Process, Ending),
        (   Ending = exit(Status)
        ->  true
        ;   Status = Ending
        )
    ;   process_kill(Process, kill),
        process_wait(Process, _),
        Status = timeout,
        Output = ""
    ),
    close(Out, [force(true)]).

% A program that prints this many characters is taken to print without end.
most_output(50 000 000).

%!  with_folder(+Files, -Folder, :Goal) is semidet.
%
%   Runs Goal once while Folder exists. Files is a list of Name-Content.

with_folder(Files, Folder, Goal) :-
    setup_call_cleanup(
        ( with_mutex(support, tmp_file(hfl, Folder)), make_directory(Folder) ),
        once(( forall(member(Name-Content, Files), save_file(Folder, Name, Content)), Goal )),
        delete_directory_and_contents(Folder)).

%!  save_file(+Folder, +Name, +Content) is det.
%
%   Content is text, saved as UTF-8, or bytes(Codes). Name may lead through folders that do not exist yet.

save_file(Folder, Name, Content) :-
    directory_file_path(Folder, Name, Path),
    file_directory_name(Path, Parent),
    make_directory_path(Parent),
    (   Content = bytes(Text)
    ->  Encoding = octet
    ;   Text = Content,
        Encoding = utf8
    ),
    text_to_string(Text, String),
    setup_call_cleanup(open(Path, write, Out, [encoding(Encoding)]), write(Out, String), close(Out)).

%!  file_text(+Folder, +Name, -Text) is det.

file_text(Folder, Name, Text) :-
    directory_file_path(Folder, Name, Path),
    read_file_to_string(Path, Text, [encoding(utf8), bom(false)]).

%!  contains(+Text, +Part) is semidet.

contains(Text, Part) :-
    once(sub_string(Text, _, _, _, Part)).
