// Small pieces of core that any lowering needs.
//
// Chains of `let` and `case` are built from the top down. A hole is the place where the rest of the chain belongs.
#ifndef HFL_FRONTEND_SHARED_CHAINS_H
#define HFL_FRONTEND_SHARED_CHAINS_H

#include "core/expr.h"

Vars new_vars(int count);

// Each `fill` puts its construct in the hole, and returns the hole inside that.
Expr **fill_let(Expr **hole, Var *var, Expr *value);
Expr **fill_seq(Expr **hole, Expr *evaluated);
// `constructor` is the only one of its type.
Expr **fill_unpack(Expr **hole, Expr *data, const Constructor *constructor, Vars fields);
Expr *select_field(Expr *tuple, int size, int index);

// Selecting from a tuple names all its fields, so a bundle of more values than this is a pair of two bundles.
enum { WIDEST_BUNDLE = 8 };

// Binds a value, unevaluated, and gives its name.
typedef Expr *NameValue(void *context, Expr *value);

// Any number of values as one.
Expr *bundle(Span span, Exprs values);
// A selection for each of them, from the name of the bundle. Inner bundles get names too, so the size is linear.
Exprs unbundle(Expr *name, int count, NameValue *name_value, void *context);

#endif
