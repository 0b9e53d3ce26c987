// Copies a definition, with its names and literals, into an arena that is just large enough.
#include "core/storage.h"

#include <string.h>

enum { ALIGNMENT = 8 };

typedef struct {
    Table copies; // from a variable to its copy, or to the node for that
    bool shares_variables;
} Mover;

static size_t aligned(size_t size) {
    return (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
}

static size_t size_of_name(const char *name) {
    return name ? aligned(strlen(name) + 1) : 0;
}

static const char *copy_name(const char *name) {
    return name ? arena_copy(name, strlen(name) + 1) : NULL;
}

static bool has_text(Literal literal) {
    return literal.kind == LITERAL_BIG_INT || literal.kind == LITERAL_STRING || literal.kind == LITERAL_ATOM;
}

static void copy_text(Literal *literal) {
    if (!has_text(*literal))
        return;
    char *text = arena_alloc((size_t)literal->length + 1);
    literal->text = literal->length ? memcpy(text, literal->text, (size_t)literal->length) : text;
}

typedef struct {
    size_t bytes;
    bool shares_variables;
} Measure;

static void measure_binder(Var **binder, void *context) {
    Measure *sum = context;
    sum->bytes += sizeof(Var) + size_of_name((*binder)->name) + (sum->shares_variables ? sizeof(Expr) : 0);
}

static size_t size_of_literal(Literal literal) {
    return has_text(literal) ? aligned((size_t)literal.length + 1) : 0;
}

// It may be a little off either way, since an arena can grow.
static void measure(Measure *sum, Expr *expr) {
    if (expr->kind == EXPR_VAR && sum->shares_variables)
        return;
    sum->bytes += sizeof(Expr);
    expr_each_binder(expr, measure_binder, sum);
    if (expr->kind == EXPR_LITERAL)
        sum->bytes += size_of_literal(expr->literal);
    else if (expr->kind == EXPR_VAR || expr->kind == EXPR_GLOBAL)
        sum->bytes += sizeof(ShapeBinding) * (size_t)expr->instance.count;
    else if (expr->kind == EXPR_LAMBDA)
        sum->bytes += sizeof(Var *) * (size_t)expr->lambda.params.count + size_of_name(expr->lambda.name);
    else if (expr->kind == EXPR_LETREC || expr->kind == EXPR_KNOT)
        sum->bytes += sizeof(Binding) * (size_t)expr->letrec.bindings.count;
    else if (expr->kind == EXPR_CASE)
        FOR_EACH (alternative, expr->match.alternatives)
            sum->bytes += sizeof(Alternative) + sizeof(Var *) * (size_t)alternative->fields.count +
                          size_of_literal(alternative->literal);
    bool has_operands = expr->kind == EXPR_APPLY || expr->kind == EXPR_CONSTRUCT || expr->kind == EXPR_PRIMITIVE;
    FOR_EACH_CHILD (child, expr) {
        sum->bytes += has_operands ? sizeof(Expr *) : 0;
        measure(sum, *child);
    }
}

typedef struct {
    Var *var;
    Expr *node;
} Moved;

// A variable that has lost its binder is copied too, for the checker to find.
static Moved *moved(Mover *mover, const Var *var) {
    Moved *entry = table_get_at(&mover->copies, var);
    if (!entry) {
        entry = NEW_IN(mover->copies.arena, Moved);
        entry->var = arena_copy(var, sizeof *var);
        entry->var->name = copy_name(var->name);
        table_put_at(&mover->copies, var, entry);
    }
    return entry;
}

static void move_binder(Var **binder, void *mover) {
    *binder = moved(mover, *binder)->var;
}

static Expr *move(Mover *mover, const Expr *expr) {
    if (expr->kind == EXPR_VAR) {
        Moved *entry = moved(mover, expr->var);
        if (!entry->node || !mover->shares_variables)
            entry->node = expr_copy_node(expr);
        entry->node->var = entry->var;
        return entry->node;
    }
    Expr *copy = expr_copy_node(expr);
    expr_each_binder(copy, move_binder, mover);
    if (copy->kind == EXPR_LITERAL)
        copy_text(&copy->literal);
    else if (copy->kind == EXPR_LAMBDA)
        copy->lambda.name = copy_name(copy->lambda.name);
    else if (copy->kind == EXPR_CASE)
        FOR_EACH (alternative, copy->match.alternatives)
            copy_text(&alternative->literal);
    FOR_EACH_CHILD (child, copy)
        *child = move(mover, *child);
    return copy;
}

static void store(Definition *definition, bool shares_variables, Arena *scratch) {
    Vars *params = &definition->params;
    Measure sum = {sizeof(Var *) * (size_t)params->count, shares_variables};
    FOR_EACH (param, *params)
        measure_binder(param, &sum);
    measure(&sum, definition->body);

    definition->storage = arena_new_for(sum.bytes);
    Arena *outer = arena_switch(definition->storage);
    Mover mover = {{.arena = scratch}, shares_variables};
    params->items = arena_copy(params->items, sizeof(Var *) * (size_t)(params->capacity = params->count));
    FOR_EACH (param, *params)
        move_binder(param, &mover);
    definition->body = move(&mover, definition->body);
    arena_switch(outer);
}

// One body may share leaves with another, so none is freed until all are copied.
void store_definitions(Definitions definitions, bool shares_variables) {
    Arena *scratch = arena_new(), **old = NEW_ARRAY(Arena *, definitions.count);
    for (int i = 0; i < definitions.count; i++) {
        old[i] = definitions.items[i]->storage;
        store(definitions.items[i], shares_variables, scratch);
        arena_clear(scratch);
    }
    for (int i = 0; i < definitions.count; i++)
        if (old[i])
            arena_free(old[i]);
    arena_free(scratch);
}

void free_storage(Definition *definition) {
    if (definition->storage)
        arena_free(definition->storage);
    definition->storage = NULL;
    definition->params = (Vars){0};
    definition->body = NULL;
}
