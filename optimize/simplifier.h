// What the parts of the simplifier share: simplify.c walks a definition, matches.c handles `case`, calls.c inlines,
// and fold.c computes constants.
//
// The simplifier reads an old tree and builds a new one. Each variable of the old tree is replaced by an atom, and
// each of the new tree has a Fact: what is known about it.
#ifndef HFL_OPTIMIZE_SIMPLIFIER_H
#define HFL_OPTIMIZE_SIMPLIFIER_H

#include "optimize/optimizer.h"

typedef struct {
    Expr *value;  // the data, closure or literal that it is
    Expr *forced; // the atom that holds its value, if it may be a thunk and has been forced
    Expr *whole;  // the variable whose first field it is, by a pattern
    bool is_evaluated;
    bool is_nonzero;
} Fact;

// The calls that are being inlined, innermost first.
typedef struct Inlining {
    const Definition *function;
    const struct Inlining *outer;
    int depth;
} Inlining;

// What is waiting for the value of the expression being simplified.
typedef struct Context {
    enum { CONTEXT_APPLY, CONTEXT_FORCE, CONTEXT_MATCH } kind;
    const Expr *old; // the application, FORCE or CASE
    Exprs args;      // CONTEXT_APPLY: already simplified
    const Inlining *inlining;
    const struct Context *outer;
} Context;

typedef struct {
    Fact *fact;
    Fact before;
} Undo;

typedef struct {
    Optimizer *optimizer;
    Definition *definition;
    Table replacements; // of the old variables
    bool changed;
    int room;    // how much more may be inlined
    Expr **hole; // where the next step of the block being built goes
    const Inlining *inlining;
    VECTOR(Undo) trail; // takes back what was learnt in a block when it ends
} Simplifier;

// simplify.c
// Adds steps to the current block, and returns an expression that may be its last.
Expr *simplify_in(Simplifier *simplifier, const Expr *old, const Context *context);
// Gives a simplified expression to what waits for it.
Expr *resume(Simplifier *simplifier, Expr *expr, const Context *context);
Expr *name_it(Simplifier *simplifier, Expr *expr, const char *name);
// A new variable, which replaces the old.
Var *variable_like(Simplifier *simplifier, const Var *old);
// The expression itself, or the data, closure or literal that a variable is known to be.
Expr *known_value(Expr *expr);
Fact *fact_of(const Expr *variable);
// For changing it until the current block ends.
Fact *learn_about(Simplifier *simplifier, const Expr *variable);

typedef struct {
    Expr **outer_hole;
    int trail_length;
} OpenBlock;
OpenBlock open_block(Simplifier *simplifier, Expr **place);
void close_block(Simplifier *simplifier, OpenBlock block, Expr *last);

// matches.c
Expr *resume_match(Simplifier *simplifier, Expr *subject, const Context *match);

// calls.c
Expr *resume_apply(Simplifier *simplifier, Expr *function, const Context *application);
Expr *simplify_global(Simplifier *simplifier, Expr *global, const Context *context);

// fold.c
// Returns the operation, or something simpler that has its value.
Expr *fold(Expr *operation);

#endif
