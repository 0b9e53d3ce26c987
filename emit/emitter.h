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
    Term *head;          // if set, the procedure is one clause of a dispatch table, with this head
    bool is_delayed;     // some thunk runs it
    bool is_in_closures; // some closure holds it
} Predicate;

typedef VECTOR(struct Dispatch) Dispatches;

typedef struct {
    const Sequence *sequence;
    const Program *program;
    const char *module;
    const char *source_folder; // left out of file names, so that a built module is the same wherever it is built
    const char *fingerprint;   // of the sources, so that a reloaded module does not find its old top-level values
    Namer names;
    Predicate *predicates; // by the procedure's index
    Table shadowed;        // "name/arity" of each export that hides a system predicate
    Table needed;          // the names of the runtime that the module uses
    Names newly_needed;
    Dispatches dispatches;
    VECTOR(const DataType *) described; // the data types that cross to or from Prolog
    Names described_names;
    Namer type_names;
    int most_arrows; // in the type of any function that crosses
} Emitter;

// runtime.c
// A term named after a part of the runtime, which the module will then hold.
Term *runtime_term(Emitter *emitter, const char *name, Terms args);
bool runtime_needs(const Emitter *emitter, const char *name);
// Prints what is needed and has not been printed yet.
void emit_runtime(Emitter *emitter, Text *out);
void emit_runtime_piece(Emitter *emitter, const char *name, Text *out);

// names.c
typedef enum { NAME_IS_FREE, NAME_IS_SYSTEM, NAME_IS_PROTECTED } NameStatus;
NameStatus name_status(const char *name, int arity);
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
void emit_procedure(Emitter *emitter, const Procedure *procedure, Text *out);

// dispatch.c
void plan_dispatch(Emitter *emitter);
void add_apply_goals(Emitter *emitter, const Step *step, Terms *goals);
void emit_dispatch(Emitter *emitter, Text *out);
// The tables that have clauses among the procedures, which must have been emitted.
Terms scattered_predicates(const Emitter *emitter);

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
