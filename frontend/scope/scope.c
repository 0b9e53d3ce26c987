// Scopes, and "did you mean".
#include "frontend/scope/scope.h"

#include "core/arena.h"
#include "core/diagnostics.h"

#include <string.h>

enum { LONGEST_COMPARED = 48 };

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

typedef struct {
    uint32_t letters[LONGEST_COMPARED];
    int length;
} Word;

static Word lower_case_word(const char *name) {
    Word word = {0};
    while (*name && word.length < LONGEST_COMPARED) {
        uint32_t letter = 0;
        name += utf8_decode(name, strnlen(name, 4), &letter);
        word.letters[word.length++] = letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
    }
    return word;
}

static int smaller(int left, int right) {
    return left < right ? left : right;
}

// Letters inserted, deleted, replaced, or swapped with a neighbour.
static int edit_distance(const Word *from, const Word *to) {
    int cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];
    const uint32_t *a = from->letters, *b = to->letters;
    for (int i = 0; i <= from->length; i++) {
        for (int j = 0; j <= to->length; j++) {
            cost[i][j] = i + j;
            if (i && j)
                cost[i][j] =
                    smaller(smaller(cost[i - 1][j], cost[i][j - 1]) + 1, cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                cost[i][j] = smaller(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[from->length][to->length];
}

const char *scope_suggest(const Scope *scope, const char *name, bool only_constructors) {
    if (error_count() > MAX_SHOWN_DIAGNOSTICS)
        return NULL;
    Word word = lower_case_word(name);
    const char *best = NULL;
    int best_distance = word.length / 3;
    // Later names are nearer to the use, so they win a tie.
    FOR_EACH (entry, scope->shadowed) {
        if (only_constructors && scope_find(scope, entry->name)->kind != SYMBOL_CONSTRUCTOR)
            continue;
        Word candidate = lower_case_word(entry->name);
        int distance = edit_distance(&word, &candidate);
        if (distance <= best_distance) {
            best = entry->name;
            best_distance = distance;
        }
    }
    return best;
}
