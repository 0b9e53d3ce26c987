// Copies that were made by different routes often come out the same. This keeps one of each.
#include "optimize/optimizer.h"

#include "core/print.h"

// Merging two functions can make their callers equal.
enum { MOST_ROUNDS = 3, LARGEST_MERGED = 200 };

typedef struct {
    const Definition *function;
    Text text;
    int variables;
} Description;

static void add_bytes(Description *description, uintptr_t value) {
    do
        text_add_char(&description->text, (char)(0x80 | (value & 0x7F)));
    while (value >>= 7);
    text_add_char(&description->text, ' ');
}

static void number_binder(Var **binder, void *context) {
    (*binder)->mark = ((Description *)context)->variables++;
}

static void describe_details(Description *description, const Expr *expr) {
    if (expr->kind == EXPR_LITERAL) {
        print_literal(&description->text, expr->literal);
    } else if (expr->kind == EXPR_VAR) {
        add_bytes(description, (uintptr_t)expr->var->mark);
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
        if (primitives[expr->primitive.op].effect == EFFECT_FAILS) {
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

// Equal for two copies of one definition that differ only in names.
static const char *description_of(Definition *function) {
    Description description = {.function = function};
    add_bytes(&description, (uintptr_t)(function->origin ? function->origin : function));
    add_bytes(&description, (uintptr_t)function->params.count);
    FOR_EACH (param, function->params)
        number_binder(param, &description);
    describe(&description, function->body);
    return text_string(&description.text);
}

static void redirect(Expr **place, const Table *replacements) {
    Definition *replacement = (*place)->kind == EXPR_GLOBAL ? table_get_at(replacements, (*place)->global) : NULL;
    if (replacement)
        *place = expr_global((*place)->span, replacement);
    FOR_EACH_CHILD (child, *place)
        redirect(child, replacements);
}

static bool mentions_any(const Definition *definition, const Table *replacements) {
    FOR_EACH (mentioned, summary_of(definition)->mentions)
        if (table_get_at(replacements, *mentioned))
            return true;
    return false;
}

void merge_equal_copies(Optimizer *optimizer) {
    const Program *program = optimizer->program;
    Table descriptions = {0}; // of the functions that have not changed since they were described
    for (int round = 0; round < MOST_ROUNDS; round++) {
        Table first_seen = {0}, replacements = {0};
        FOR_EACH (definition, program->definitions) {
            if (!(*definition)->is_function || summary_of(*definition)->size > LARGEST_MERGED)
                continue;
            if (!table_get_at(&descriptions, *definition))
                table_put_at(&descriptions, *definition, description_of(*definition));
            const char *description = table_get_at(&descriptions, *definition);
            const Definition *first = table_get(&first_seen, description);
            if (!first)
                table_put(&first_seen, description, *definition);
            else if ((*definition)->origin)
                table_put_at(&replacements, *definition, first);
        }
        if (!replacements.count)
            return;
        FOR_EACH (definition, program->definitions) {
            if (!mentions_any(*definition, &replacements))
                continue;
            redirect(&(*definition)->body, &replacements);
            table_put_at(&descriptions, *definition, NULL);
            note_change(optimizer, *definition);
        }
        survey(optimizer);
    }
}
