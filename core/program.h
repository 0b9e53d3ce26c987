// A whole program in the core language: the user's file, its imports and the prelude.
#ifndef HFL_CORE_PROGRAM_H
#define HFL_CORE_PROGRAM_H

#include "core/arena.h"
#include "core/expr.h"

// A function, or a value that is evaluated when first needed and then kept.
struct Definition {
    const char *name;      // need not be unique
    Span span;             // of the name
    const char *type_text; // as the user would write it; NULL for what the translator made
    bool is_function;
    bool is_attempt; // it may give up, so is called only by a speculation or another such
    Vars params;
    Expr *body;
    const Definition *origin; // the top-level definition that this was lifted or specialised from, or NULL
    Arena *storage;           // holds the parameters and the body, once they have been stored
    int index;                // in the program's definitions, while it is one of them
};
typedef VECTOR(Definition *) Definitions;

typedef struct {
    const Source *source;
    bool has_thunks;         // arguments, fields and `let` values go by need
    bool may_choose_errors;  // of several errors that an expression could raise, any will do
    Definitions definitions; // the user's in source order, then those of imports and the prelude
    VECTOR(Export) exports;
    Export goal;                    // has no definition in a library
    Definition *append;             // the function behind `++`, or NULL
    Arena *code;                    // where the front end has left the bodies, if that is to be freed
    VECTOR(const Source *) sources; // all that were loaded, the prelude aside
    Names prolog_imports;           // absolute paths
    Names prolog_libraries;         // `assoc` for library(assoc)
    Names source_files;             // absolute paths of the HFL files that were imported
} Program;

Definition *definition_new(Program *program, const char *name, Span span);

// A variable, a literal, a constructor without fields or the name of a function.
bool is_atom(const Expr *expr);
// The function that an expression names, or applies to arguments by name; otherwise NULL.
Definition *named_function(const Expr *expr);
// Whether the expression gives a named function fewer arguments than it has parameters, perhaps none.
bool is_partial_application(const Expr *expr);
// Whether it gives a named function exactly its arguments.
bool is_direct_call(const Expr *expr);

// Drops the definitions that neither the goal nor an export can reach, and numbers the rest.
void program_prune(Program *program);
// The same, for a caller that already knows what each definition mentions.
void program_prune_by(Program *program, Definitions (*mentions_of)(const Definition *definition, void *context),
                      void *context);
bool program_has(const Program *program, const Definition *definition);

#endif
