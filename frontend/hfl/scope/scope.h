// The names that are visible at one point of a program.
#ifndef HFL_FRONTEND_HFL_SCOPE_SCOPE_H
#define HFL_FRONTEND_HFL_SCOPE_SCOPE_H

#include "core/table.h"
#include "frontend/hfl/scope/resolved.h"

// A zeroed scope is empty.
typedef struct {
    Table table;
    Entries shadowed; // for each addition in turn, what the name meant before
} Scope;

Symbol *symbol_new(SymbolKind kind, Identifier name);

Symbol *scope_find(const Scope *scope, const char *name);
void scope_add(Scope *scope, const char *name, Symbol *symbol);
void scope_add_all(Scope *scope, Symbols symbols);
// Leaving takes away what was added since entering.
int scope_enter(const Scope *scope);
void scope_leave(Scope *scope, int entered);

// Adds each visible name once, oldest first.
void scope_list(const Scope *scope, Entries *entries);
// The visible name that `name` is most likely a misspelling of, or NULL.
const char *scope_suggest(const Scope *scope, const char *name, bool only_constructors);

#endif
