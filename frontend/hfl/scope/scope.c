// Scopes, and "did you mean".
#include "frontend/hfl/scope/scope.h"

#include "core/arena.h"
#include "core/diagnostics.h"

Symbol *symbol_new(SymbolKind kind, Identifier name) {
    Symbol *symbol = NEW(Symbol);
    symbol->kind = kind;
    symbol->name = name.text;
    symbol->span = name.span;
    return symbol;
}

Symbol *scope_find(const Scope *scope, const char *name) {
    return table_get(&scope->table, name);
}

void scope_add(Scope *scope, const char *name, Symbol *symbol) {
    PUSH(scope->shadowed, (Entry){.name = name, .symbol = scope_find(scope, name)});
    table_put(&scope->table, name, symbol);
}

void scope_add_all(Scope *scope, Symbols symbols) {
    FOR_EACH (symbol, symbols)
        scope_add(scope, (*symbol)->name, *symbol);
}

int scope_enter(const Scope *scope) {
    return scope->shadowed.count;
}

void scope_leave(Scope *scope, int entered) {
    while (scope->shadowed.count > entered) {
        Entry entry = POP(scope->shadowed);
        table_put(&scope->table, entry.name, entry.symbol);
    }
}

void scope_list(const Scope *scope, Entries *entries) {
    FOR_EACH (entry, scope->shadowed)
        if (!entry->symbol)
            PUSH(*entries, (Entry){entry->name, .symbol = scope_find(scope, entry->name)});
}

const char *scope_suggest(const Scope *scope, const char *name, bool only_constructors) {
    if (error_count() > MAX_SHOWN_DIAGNOSTICS)
        return NULL;
    Names candidates = {0};
    FOR_EACH (entry, scope->shadowed)
        if (!only_constructors || scope_find(scope, entry->name)->kind == SYMBOL_CONSTRUCTOR)
            PUSH(candidates, entry->name);
    return nearest_spelling(name, candidates); // later names are nearer to the use
}
