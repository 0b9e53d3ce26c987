// What the files of lower/ share.
//
// Chains of `let` and `case` are built from the top down. A hole is the place where the rest of the chain belongs.
#ifndef HFL_FRONTEND_LOWER_LOWERER_H
#define HFL_FRONTEND_LOWER_LOWERER_H

#include "core/diagnostics.h"
#include "frontend/scope/resolved.h"

typedef struct {
    Program *program;
    Definition *append, *bind; // the prelude's own, for `++` and `begin`
} Lowerer;

// expressions.c
Expr *lower_node(const Lowerer *lowerer, const Node *node);
Expr *reference(Span span, const Symbol *symbol);

// calls.c
Expr *lower_name(const Node *name);
Expr *lower_apply(const Lowerer *lowerer, const Node *call);
Expr *lower_operation(const Lowerer *lowerer, const Node *operation);
Vars new_vars(int count);

// tuples.c. Each `fill` puts its construct in the hole, and returns the hole inside that.
Expr **fill_let(Expr **hole, Var *var, Expr *value);
Expr **fill_seq(Expr **hole, Expr *evaluated);
Expr **fill_unpack(Expr **hole, Expr *tuple, Vars fields);
Expr *select_field(Expr *tuple, int size, int index);
// Any number of values as one, and one of them back.
Expr *bundle(Span span, Exprs values);
Expr *unbundle(Expr *bundled, int count, int index);

// match.c
typedef enum { MATCH_FUNCTION, MATCH_PATTERN, MATCH_CASE, MATCH_CATCH } MatchKind;

// A LAMBDA. `name` is NULL for an anonymous function.
Expr *lower_function(const Lowerer *lowerer, Span span, const char *name, Clauses clauses);
Expr *lower_case(const Lowerer *lowerer, const Node *node);
Expr *lower_try(const Lowerer *lowerer, const Node *node);
// Matches at once. In the hole that this returns, each name of the pattern has its `var`.
Expr **fill_match(const Lowerer *lowerer, Expr **hole, Pattern *pattern, Expr *value);

// groups.c
Expr **fill_group(const Lowerer *lowerer, Expr **hole, const Group *group);
// The symbols have their Definitions already.
void lower_top_level(const Lowerer *lowerer, const Group *group);

// cycles.c
typedef struct {
    Symbol *symbol;
    Expr *value;
} NamedValue;
typedef VECTOR(NamedValue) NamedValues;

// Makes `hidden` for the bind.
Symbol *hidden_symbol(const Lowerer *lowerer, Bind *bind);
// Builds, for strict mode, the values among `members` that mention one another outside any function.
// Sets `is_tied` on their binds.
void tie_cycles(const Lowerer *lowerer, const Group *group, Ints members, NamedValues *defined);

#endif
