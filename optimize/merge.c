// Copies that were made by different routes often come out the same. This keeps one of each, for the reader's sake.
//
// Sound because two functions that differ only in the names of their variables are one function, so long as their
// errors name the same places. Those that get thunks in different parameters stay apart, or the flow of thunks would
// seem to lead from the callers of one to those of the other.
#include "optimize/optimizer.h"

#include "core/print.h"
#include "core/thunks.h"

// Merging two functions can make their callers equal.
enum { MOST_ROUNDS = 3, LARGEST_MERGED = 200 };

typedef struct {
    const Definition *function;
    Text text;
    Table numbers; // of its variables
} Description;

static void add_bytes(Description *description, uintptr_t value) {
    do
        text_add_char(&description->text, (char)(0x80 | (value & 0x7F)));
    while (value >>= 7);
    text_add_char(&description->text, ' ');
}

static void number_binder(Var **binder, void *context) {
    Table *numbers = &((Description *)context)->numbers;
    table_set_number_at(numbers, *binder, (int)numbers->count);
}

static void describe_details(Description *description, const Expr *expr) {
    if (expr->kind == EXPR_LITERAL && expr->literal.kind == LITERAL_POSITION) {
        add_bytes(description, (uintptr_t)expr->literal.position);
    } else if (expr->kind == EXPR_LITERAL) {
        print_literal(&description->text, expr->literal);
    } else if (expr->kind == EXPR_VAR) {
        add_bytes(description, (uintptr_t)table_number_at(&description->numbers, expr->var));
    } else if (expr->kind == EXPR_GLOBAL) {
        add_bytes(description, expr->global == description->function ? 0 : (uintptr_t)expr->global);
    } else if (expr->kind == EXPR_APPLY) {
        add_bytes(description, expr->apply.runs_action);
    } else if (expr->kind == EXPR_CONSTRUCT) {
        add_bytes(description, (uintptr_t)expr->construct.constructor);
    } else if (expr->kind == EXPR_CASE) {
        FOR_EACH (alternative, expr->match.alternatives) {
            add_bytes(description, (uintptr_t)alternative->constructor);
            print_literal(&description->text, alternative->literal);
        }
    } else if (expr->kind == EXPR_PRIMITIVE) {
        add_bytes(description, expr->primitive.op);
        add_bytes(description, (uintptr_t)expr->primitive.shape);
        add_bytes(description, (uintptr_t)expr->primitive.foreign);
        // Errors name their place.
        if (!is_total_step(expr)) {
            add_bytes(description, (uintptr_t)expr->span.source);
            add_bytes(description, (uintptr_t)expr->span.start);
        }
    }
}

static void describe(Description *description, Expr *expr) {
    text_add_char(&description->text, (char)('A' + expr->kind));
    describe_details(description, expr);
    expr_each_binder(expr, number_binder, description);
    FOR_EACH_CHILD (child, expr)
        describe(description, *child);
    text_add_char(&description->text, ')');
}

static const Definition *family_of(const Definition *function) {
    return function->origin ? function->origin : function;
}

// Equal for two copies of one definition that differ only in names. It is in `arena`.
static const char *description_of(Definition *function, const ValueFlow *thunks, Arena *arena) {
    Description description = {.function = function, .text.arena = arena};
    add_bytes(&description, (uintptr_t)family_of(function));
    FOR_EACH (param, function->params) {
        number_binder(param, &description);
        add_bytes(&description, (uintptr_t)level_of(thunks, *param));
    }
    describe(&description, function->body);
    return text_string(&description.text);
}

static bool redirect(Expr **place, const Table *replacements) {
    Definition *replacement = (*place)->kind == EXPR_GLOBAL ? table_get_at(replacements, (*place)->global) : NULL;
    if (replacement)
        *place = expr_global((*place)->span, replacement);
    bool changed = replacement;
    FOR_EACH_CHILD (child, *place)
        changed |= redirect(child, replacements);
    return changed;
}

// Most functions have no relative of their own size, and need not be described.
static Definitions find_candidates(const Optimizer *optimizer) {
    Table families = {0}; // from a family and a size to the last function that has them
    Table is_candidate = {0};
    FOR_EACH (definition, optimizer->program->definitions) {
        int size = summary_of(optimizer, *definition)->size;
        if (!(*definition)->is_function || size > LARGEST_MERGED)
            continue;
        const char *key = format_string("%p %d", (const void *)family_of(*definition), size);
        if (table_get(&families, key)) {
            table_put_at(&is_candidate, table_get(&families, key), key);
            table_put_at(&is_candidate, *definition, key);
        }
        table_put(&families, key, *definition);
    }
    Definitions candidates = {0};
    FOR_EACH (definition, optimizer->program->definitions)
        if (table_get_at(&is_candidate, *definition))
            PUSH(candidates, *definition);
    return candidates;
}

// Adds to `replacements`, and returns whether it did.
static bool find_equal_copies(Definitions candidates, const ValueFlow *thunks, Table *replacements) {
    size_t before = replacements->count;
    Arena *descriptions = arena_new(), *scratch = arena_new(), *outer = arena_switch(scratch);
    Table first_seen = {.arena = descriptions};
    FOR_EACH (definition, candidates) {
        if (table_get_at(replacements, *definition))
            continue;
        const char *description = description_of(*definition, thunks, descriptions);
        const Definition *first = table_get(&first_seen, description);
        if (!first)
            table_put(&first_seen, description, *definition);
        else if ((*definition)->origin)
            table_put_at(replacements, *definition, first);
        arena_clear(scratch);
    }
    arena_switch(outer);
    arena_free(scratch);
    arena_free(descriptions);
    return replacements->count > before;
}

void merge_equal_copies(Optimizer *optimizer) {
    const ValueFlow *thunks = find_thunks(optimizer->program, &(ThunkOptions){0});
    Definitions candidates = find_candidates(optimizer);
    Table replacements = {.arena = optimizer->scratch};
    for (int round = 0; round < MOST_ROUNDS && find_equal_copies(candidates, thunks, &replacements); round++)
        FOR_EACH (definition, optimizer->program->definitions)
            if (redirect(&(*definition)->body, &replacements))
                note_change(optimizer, *definition);
}
