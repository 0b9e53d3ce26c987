// What the files of lower/ share.
#ifndef HFL_FRONTEND_HFL_LOWER_LOWERER_H
#define HFL_FRONTEND_HFL_LOWER_LOWERER_H

#include "core/diagnostics.h"
#include "frontend/hfl/scope/resolved.h"
#include "frontend/shared/chains.h"

typedef struct {
    Program *program;
    Definition *support[SUPPORT_COUNT];
    Arena *scratch;   // cleared between top-level definitions
    Table *reordered; // from what a record is lowered to, if that is not its construction, to a Reordered
} Lowerer;

// expressions.c
Expr *lower_node(const Lowerer *lowerer, const Node *node);
Expr *reference(Span span, const Symbol *symbol);

// calls.c
Expr *lower_name(const Node *name);
Expr *lower_apply(const Lowerer *lowerer, const Node *call);

// operators.c
Expr *lower_operation(const Lowerer *lowerer, const Node *operation);
Expr *lower_section(const Lowerer *lowerer, const Node *section);

// lists.c
Expr *lower_list(const Lowerer *lowerer, const Node *list);
Expr *lower_range(const Lowerer *lowerer, const Node *range);
Expr *lower_comprehension(const Lowerer *lowerer, const Node *comprehension);

// records.c
// A record whose fields are not written in their declared order.
typedef struct {
    Expr *construction; // with the values themselves as fields
    const RecordUse *use;
} Reordered;

Expr *lower_record(const Lowerer *lowerer, const Node *record);
Expr *lower_field(const Lowerer *lowerer, const Node *field);

// match.c
MatchPattern *lower_pattern(const Pattern *pattern);
// A LAMBDA. `name` is NULL for an anonymous function.
Expr *lower_function(const Lowerer *lowerer, Span span, const char *name, Clauses clauses);
Expr *lower_case(const Lowerer *lowerer, const Node *node);
Expr *lower_try(const Lowerer *lowerer, const Node *node);
// Matches at once. In the hole that this returns, each name of the pattern has its `var`.
Expr **fill_match(const Lowerer *lowerer, Expr **hole, Pattern *pattern, Expr *value);

// groups.c
typedef struct {
    Symbol *symbol;
    Expr *value;
} NamedValue;
typedef VECTOR(NamedValue) NamedValues;

// Defines the names as the parts of a bundle. Unless there is just one, that makes `hidden` for the bind.
void define_bundled(const Lowerer *lowerer, Bind *bind, Symbols names, Expr *bundled, NamedValues *defined);
Expr **fill_group(const Lowerer *lowerer, Expr **hole, const Group *group);
// The symbols have their Definitions already.
void lower_top_level(const Lowerer *lowerer, const Group *group);

// endless.c. These warn only in strict mode.
// Of a range or a name.
void warn_if_endless(const Lowerer *lowerer, const Node *node);
void warn_if_never_finished(const Lowerer *lowerer, const Bind *function);
// Whether the value needs one of the cycle that is being tied, before it gives anything.
bool needs_cycle_even_if_lazy(const Bind *bind);

// cycles.c
// Builds, for strict mode, the values among `members` that mention one another outside any function.
// Sets `is_tied` on their binds.
void tie_cycles(const Lowerer *lowerer, const Group *group, Ints members, NamedValues *defined);

#endif
