// What the files of the back end share.
//
// Three kinds of name keep clear of one another in a module: exports are plain (`map`), procedures and their closures
// end in `#` ('map#'), and the runtime's predicates and terms begin with it ('#force').
#ifndef HFL_EMIT_EMITTER_H
#define HFL_EMIT_EMITTER_H

#include "core/namer.h"
#include "core/sequence.h"
#include "emit/term.h"

// SWI-Prolog allows a predicate 1024 arguments. Beyond this many, they travel as one term.
enum { MOST_ARGUMENTS = 250 };

typedef struct {
    const char *name;
    const char *worker;  // the predicate that has the procedure's clauses: for a kept value, not the one that is called
    bool is_in_table;    // the procedure is one clause of a dispatch table instead
    int degree;          // how many arguments that table gives it, if it is a function
    bool is_delayed;     // some thunk runs it
    bool is_in_closures; // some closure holds it
} Predicate;

typedef VECTOR(struct Dispatch) Dispatches;

// The terms of each procedure are freed once it is printed, so what outlives that must be put in `arena`.
typedef struct {
    Arena *arena;
    const Sequence *sequence;
    const Program *program;
    const char *module;
    const char *source_folder; // left out of file names, so that a built module is the same wherever it is built
    const char *fingerprint;   // of the sources, so that a reloaded module does not find its old top-level values
    Namer names;
    Predicate *predicates;   // by the procedure's index
    Table system_predicates; // from "name/arity" to its line in the list of them
    Table shadowed;          // "name/arity" of each export that hides a system predicate
    struct Runtime *runtime;
    Dispatches dispatches;
    VECTOR(const DataType *) described; // the data types that cross to or from Prolog
    Names described_names;
    Namer type_names;
    int most_arrows; // in the type of any function that crosses
} Emitter;

// walk.c
// Visits the steps inside others too.
void block_each_step(Block block, void (*visit)(const Step *step, void *context), void *context);
// Visits what the step itself reads, with all its parts.
void step_each_operand(const Step *step, void (*visit)(const Operand *operand, void *context), void *context);

// runtime.c
void index_runtime(Emitter *emitter);
// A term named after a part of the runtime, which the module will then hold with all that it mentions.
Term *runtime_term(Emitter *emitter, const char *name, Terms args);
bool runtime_needs(const Emitter *emitter, const char *name);
void emit_runtime_piece(Emitter *emitter, const char *name, Text *out);
// Prints all that is needed.
void emit_runtime(Emitter *emitter, Text *out);

// names.c
typedef enum { NAME_IS_FREE, NAME_IS_SYSTEM, NAME_IS_PROTECTED } NameStatus;
NameStatus name_status(Emitter *emitter, const char *name, int arity);
// Whether an export hides this system predicate, so that a call of it must name its module.
bool is_shadowed(const Emitter *emitter, const char *name, int arity);
const char *constructor_atom(const Constructor *constructor);
void name_procedures(Emitter *emitter);
Predicate *predicate_of(const Emitter *emitter, const Procedure *procedure);
Term *procedure_goal(const Emitter *emitter, const Procedure *procedure, Terms args, Terms results);

// operands.c
Term *operand_term(Emitter *emitter, const Operand *operand);
Terms operand_terms(Emitter *emitter, Operands operands);
Term *closure_term(Emitter *emitter, const Procedure *procedure, Terms held);
Term *file_term(const Emitter *emitter, const Source *source);
Term *position_term(const Emitter *emitter, Span span);
Term *equality_goal(Emitter *emitter, const Operand *left, const Operand *right);
// The goal that succeeds if a comparison or a test gives `outcome`; NULL if it has to be computed as a value.
Term *condition_goal(Emitter *emitter, const Operand *test, bool outcome);
Term *compute_goal(Emitter *emitter, const Operand *operation, Term *target);

// clauses.c
void emit_clauses(Emitter *emitter, const Procedure *procedure, const char *name, Text *out);

// procedures.c
// Whether it is a top-level value that takes work, and so is kept.
bool is_kept(const Procedure *procedure);
void emit_procedures(Emitter *emitter, Text *out);

// dispatch.c
void plan_dispatch(Emitter *emitter);
void add_apply_goals(Emitter *emitter, const Step *step, Terms *goals);
void emit_dispatch(Emitter *emitter, Text *out);
// The head of a procedure that is a clause of a table.
Term *table_head(Emitter *emitter, const Procedure *procedure, Term *result);
// The tables that have clauses among the procedures.
Terms scattered_predicates(Emitter *emitter);

// crossing.c
// The runtime's converter for arguments of this type. `numbers` gets a variable for each `num` type variable.
Term *converter_term(Emitter *emitter, const Type *type, Vars *numbers);
// The same for a result on its way to Prolog.
Term *result_converter(Emitter *emitter, const Type *type, Vars *numbers);
bool can_hold_function(const Type *type);
Term *extern_goal(Emitter *emitter, const Operand *call, Term *target);
void emit_crossing_tables(Emitter *emitter, Text *out);

// exports.c
// Returns the module's export list. Must come before name_procedures.
Terms name_exports(Emitter *emitter, Names *names, bool has_main);
void emit_exports(Emitter *emitter, Names names, bool has_main, Text *out);

#endif
