// What the files of the back end share.
//
// Three kinds of name keep clear of one another in a module: exports are plain (`map`), procedures and their closures
// end in `#` ('map#'), and the runtime's predicates and terms begin with it ('#force').
#ifndef HFL_EMIT_EMITTER_H
#define HFL_EMIT_EMITTER_H

#include "core/namer.h"
#include "core/sequence.h"
#include "emit/emit.h"
#include "emit/survey.h"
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

// The terms of each procedure and export are freed once it is printed, so what outlives that must be put in `arena`.
typedef struct {
    Arena *arena;
    const EmitOptions *options;
    const Sequence *sequence;
    const Program *program;
    const Survey *survey;
    const char *module;
    const char *source_folder; // left out of file names, so that a built module is the same wherever it is built
    const char *build;         // the module and a fingerprint of its sources, which tell it from what it replaces
    Namer names;
    Predicate *predicates;              // by the procedure's index
    Table extern_names;                 // by the Extern
    Table inner_names;                  // by the constructor, where that is not its functor
    Table system_predicates;            // from "name/arity" to its line in the list of them
    Table shadowed;                     // "name/arity" of each export that hides a system predicate
    VECTOR(const DataType *) described; // the data types whose values the runtime converts
    Table is_described;
    VECTOR(const Type *) handle_contents; // each type that stands among the arguments of a handle's type
    int most_arrows;                      // in the type of any function that crosses
    Dispatches dispatches;
    struct Runtime *runtime;
    struct Checks *checks;
} Emitter;

// runtime.c
// Whether the runtime compares values by walking them, rather than by compare/3.
bool order_walks(const Emitter *emitter);
void index_runtime(Emitter *emitter);
// A term named after a part of the runtime, which the module will then hold with all that it mentions.
Term *runtime_term(Emitter *emitter, const char *name, Terms args);
Term *runtime_atom(Emitter *emitter, const char *name);
bool runtime_needs(const Emitter *emitter, const char *name);
void emit_runtime_piece(Emitter *emitter, const char *name, Text *out);
// Prints all that is needed.
void emit_runtime(Emitter *emitter, Text *out);

// names.c
typedef enum { NAME_IS_FREE, NAME_IS_SYSTEM, NAME_IS_PROTECTED } NameStatus;
NameStatus name_status(Emitter *emitter, const char *name, int arity);
// Whether an export hides this system predicate, so that a call of it must name its module.
bool is_shadowed(const Emitter *emitter, const char *name, int arity);
Term *system_goal(const Emitter *emitter, const char *name, Terms args);
void emit_directive(const Emitter *emitter, const char *name, Terms args, Text *out);
// A name that ends in `#`, and that nothing else in the module has.
const char *private_name(Emitter *emitter, const char *wanted);
void name_procedures(Emitter *emitter);
Predicate *predicate_of(const Emitter *emitter, const Procedure *procedure);
Term *procedure_goal(const Emitter *emitter, const Procedure *procedure, Terms args, Terms results);

// constructors.c
void name_constructors(Emitter *emitter);
// Its functor inside the module.
const char *constructor_atom(const Emitter *emitter, const Constructor *constructor);
bool is_renamed(const Emitter *emitter, const Constructor *constructor);
// The facts by which the runtime prints and orders data.
void emit_constructor_tables(Emitter *emitter, Text *out);

// operands.c
// Hints at names for the variables among them: those of a record's fields, or of the fields' types.
void name_fields(const Constructor *constructor, Terms fields);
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
// The goals of the whole procedure, to stand in another clause with these arguments and then these results.
Terms inlined_goals(Emitter *emitter, const Procedure *procedure, Terms args);

// procedures.c
// Whether it is a top-level value that takes work, and so is kept.
bool is_kept(const Procedure *procedure);
void emit_procedure(Emitter *emitter, const Procedure *procedure, Text *out);

// dispatch.c
void plan_dispatch(Emitter *emitter);
void add_apply_goals(Emitter *emitter, const Step *step, Terms *goals);
void emit_dispatch(Emitter *emitter, Text *out);
// The head of a procedure that is a clause of a table.
Term *table_head(Emitter *emitter, const Procedure *procedure, Term *result);
// The tables that have clauses among the procedures.
Terms scattered_predicates(Emitter *emitter);

// hooks.c
// Prints a table of facts under a comment, if the runtime needs it. With no facts it still has to exist.
void emit_table(const Emitter *emitter, const char *name, int arity, const char *comment, const Text *facts, Text *out);
void emit_hooks(Emitter *emitter, Text *out);

#endif
