% The command tests/generator/run. It shares the seeds out among processes, each of which runs main.pl again.
:- module(generator, [main/0]).
:- use_module(library(aggregate)).
:- use_module(library(apply)).
:- use_module(library(error)).
:- use_module(library(lists)).
:- use_module(library(main), [argv_options/3]).
:- use_module(library(option)).
:- use_module(library(thread)).
:- use_module('../support').
:- use_module(code).
:- use_module(differential).

opt_type(without, without, atom).
opt_type(translate_only, translate_only, boolean).
opt_type(source, source, boolean).
opt_type(jobs, jobs, natural).
opt_type(worker, worker, boolean).

opt_help(help(usage), " [option ...] FIRST_SEED [LAST_SEED]").
opt_help(without, "Features to leave out, with commas between").
opt_help(translate_only, "Translate at -O1, and run nothing").
opt_help(source, "Print the first seed's program, as strict -O1 gets it").
opt_help(jobs, "How many processes to run at once; by default one for each core").
opt_help(worker, "Do the work in this process").

% A process does not get back all the memory of the modules that it unloads.
seeds_per_process(50).

main :-
    current_prolog_flag(argv, Arguments),
    argv_options(Arguments, Seeds, Options),
    maplist(atom_number, Seeds, Numbers),
    (   ( Numbers = [First, Last] ; Numbers = [First], Last = First )
    ->  true
    ;   domain_error(one_or_two_seeds, Seeds)
    ),
    features_left_out(Options, Without),
    (   option(source(true), Options)
    ->  seed_source(First, Without, Text),
        writeln(Text)
    ;   option(worker(true), Options)
    ->  work(Options, First, Last, Without)
    ;   subtract(Arguments, Seeds, Flags),
        direct(Options, Flags, First, Last)
    ),
    halt(0).

features_left_out(Options, Without) :-
    option(without(Names), Options, ''),
    atomic_list_concat(Parts, ',', Names),
    exclude(==(''), Parts, Without),
    findall(Feature, feature(Feature), Features),
    must_be(list(oneof(Features)), Without).

% The faults go to standard output, and the counts to standard error.
work(Options, First, Last, Without) :-
    (   option(translate_only(true), Options)
    ->  translate_seeds(First, Last, Without, Counts)
    ;   check_seeds(First, Last, Without, Counts)
    ),
    format(user_error, "~q", [Counts]).

direct(Options, Flags, First, Last) :-
    current_prolog_flag(cpu_count, Cores),
    option(jobs(Jobs), Options, Cores),
    seeds_per_process(Most),
    findall(run_worker(Flags, From, To, _),
            ( between(First, Last, From), (From - First) mod Most =:= 0, To is min(From + Most - 1, Last) ),
            Workers),
    concurrent(Jobs, Workers, []),
    forall(member(Kind, [goal, value, recovered, error, endless, too_long, stepped, fault]),
           ( total(Workers, Kind, Total), format("~w~t~D~20|~n", [Kind, Total]) )),
    (   total(Workers, fault, 0)
    ->  true
    ;   halt(1)
    ).

total(Workers, Kind, Total) :-
    aggregate_all(sum(Count), ( member(run_worker(_, _, _, Counts), Workers), memberchk(Kind-Count, Counts) ), Total).

run_worker(Flags, From, To, Counts) :-
    module_property(generator, file(File)),
    hfl_executable(Hfl),
    append([['-g', main, File, '--', '--worker'], Flags, [From, To]], Arguments),
    swipl(Arguments, [env(['HFL'=Hfl]), timeout(1800)], result(Status, Output, Errors)),
    (   Status == 0,
        catch(term_string(Counts, Errors), error(syntax_error(_), _), fail),
        is_list(Counts)
    ->  format(user_output, "~w", [Output])
    ;   format(user_output, "~wSeeds ~d to ~d: ended with status ~w~n~w~n", [Output, From, To, Status, Errors]),
        Counts = [fault-1]
    ),
    flush_output(user_output).
