// Makes a program count the calls of its named functions, and the thunks that it makes and evaluates.
//
// Needs explicit delays and local functions still in place, so that the counts follow the source. Keeps the meaning,
// and tail calls: a count comes before the work. Also notes which site leads to which, so that a difference between
// the modes can be traced back to an argument.
#include "lift/count.h"

#include "core/arena.h"
#include "core/table.h"

typedef struct {
    Counters *counters;
    bool has_thunks;
    Table *named; // the site of each definition, and of each variable that names a local function
    Site *site;   // the innermost
    // Inside the value of a recursive binding, which must keep its form: collects the counters of thunks made there.
    Ints *made_by_binding;
} Surroundings;

static Expr *instrument(Surroundings around, Expr *expr);

// Sites outlive the passes, so they and their vectors are in the lasting arena.
#define PUSH_LASTING(vector, item)                                                                                     \
    do {                                                                                                               \
        Arena *previous = arena_switch(arena_lasting());                                                               \
        PUSH(vector, item);                                                                                            \
        arena_switch(previous);                                                                                        \
    } while (0)

static Site *site_new(Counters *counters, SiteKind kind, const char *name, Span span) {
    Site *site = NEW_IN(arena_lasting(), Site);
    *site = (Site){.kind = kind, .name = lasting_string(name), .span = span, .index = counters->sites.count};
    site->entered = kind == SITE_VALUE ? 0 : ++counters->counter_count;
    site->made = kind == SITE_THUNK ? ++counters->counter_count : 0;
    PUSH_LASTING(counters->sites, site);
    return site;
}

// `change` is what becomes of the number of pending thunks.
static Expr *after_count(int counter, int change, Expr *expr) {
    Exprs operands = exprs_of_one(expr_int(expr->span, counter));
    if (change)
        PUSH(operands, expr_int(expr->span, change));
    return expr_let(var_new(NULL), expr_primitive(expr->span, change ? PRIM_COUNT_THUNK : PRIM_COUNT, operands), expr);
}

static Expr *instrument_body(Surroundings around, Site *site, Expr *body) {
    around.site = site;
    around.made_by_binding = NULL;
    body = instrument(around, body);
    return site->entered ? after_count(site->entered, site->kind == SITE_THUNK ? -1 : 0, body) : body;
}

static void instrument_children(Surroundings around, Expr *expr) {
    FOR_EACH_CHILD (child, expr)
        *child = instrument(around, *child);
}

static bool is_named_function(const Expr *expr) {
    return expr->kind == EXPR_LAMBDA && expr->lambda.name && expr->lambda.params.count;
}

static void declare(Surroundings around, Var *var, const Expr *value) {
    if (is_named_function(value))
        table_put_at(around.named, var, site_new(around.counters, SITE_FUNCTION, value->lambda.name, value->span));
}

static Expr *instrument_bound(Surroundings around, const Var *var, Expr *value) {
    Site *site = table_get_at(around.named, var);
    if (!site)
        return instrument(around, value);
    value->lambda.body = instrument_body(around, site, value->lambda.body);
    return value;
}

static Expr *instrument_let(Surroundings around, Expr *expr) {
    declare(around, expr->let.var, expr->let.value);
    expr->let.value = instrument_bound(around, expr->let.var, expr->let.value);
    expr->let.body = instrument(around, expr->let.body);
    return expr;
}

static Expr *instrument_letrec(Surroundings around, Expr *expr) {
    Ints made = {0};
    FOR_EACH (binding, expr->letrec.bindings)
        declare(around, binding->var, binding->value);
    Surroundings inside = around;
    inside.made_by_binding = &made;
    FOR_EACH (binding, expr->letrec.bindings)
        binding->value = instrument_bound(inside, binding->var, binding->value);
    expr->letrec.body = instrument(around, expr->letrec.body);
    FOR_EACH (counter, made)
        expr->letrec.body = after_count(*counter, 1, expr->letrec.body);
    return expr;
}

static Expr *instrument_delay(Surroundings around, Expr *expr) {
    if (expr->operand->kind == EXPR_PRIMITIVE && expr->operand->primitive.op == PRIM_MESSAGE)
        return expr; // a handler's message is not in the source
    Site *site = site_new(around.counters, SITE_THUNK, NULL, expr->span);
    PUSH_LASTING(site->users, around.site);
    expr->operand = instrument_body(around, site, expr->operand);
    if (!around.made_by_binding)
        return after_count(site->made, 1, expr);
    PUSH(*around.made_by_binding, site->made);
    return expr;
}

static bool has_waiting_operand(Surroundings around, const Expr *expr) {
    if (!around.has_thunks || expr->kind != EXPR_PRIMITIVE || !is_infix(expr->primitive.op))
        return false;
    const Expr *first = expr->primitive.args.items[0], *second = LAST(expr->primitive.args);
    return first->kind != EXPR_LITERAL && second->kind == EXPR_APPLY && span_is_users(second->span);
}

// In `sum xs div length xs` it is the second call that keeps the list, but a frame cannot say so. As a thunk, made
// before the first operand and forced in its own place, it shows in the census of runtime-pl/census.pl.
static Expr *instrument_waiting_operand(Surroundings around, Expr *expr) {
    Expr **first = &expr->primitive.args.items[0], **second = &LAST(expr->primitive.args);
    Site *site = site_new(around.counters, SITE_OPERAND, NULL, (*second)->span);
    Var *waiting = var_new(NULL);
    *first = instrument(around, *first);
    Expr *thunk = expr_delay(after_count(site->entered, 0, instrument(around, *second)));
    *second = expr_force(expr_var(site->span, waiting));
    return expr_let(waiting, thunk, expr);
}

static void note_mention(Surroundings around, const void *name) {
    Site *mentioned = table_get_at(around.named, name);
    if (mentioned)
        PUSH_LASTING(mentioned->users, around.site);
}

static Expr *instrument(Surroundings around, Expr *expr) {
    if (expr->kind != EXPR_DELAY && expr->kind != EXPR_CONSTRUCT)
        around.made_by_binding = NULL;
    switch (expr->kind) {
    case EXPR_LET:
        return instrument_let(around, expr);
    case EXPR_LETREC:
    case EXPR_KNOT:
        return instrument_letrec(around, expr);
    case EXPR_DELAY:
        return instrument_delay(around, expr);
    case EXPR_VAR:
        note_mention(around, expr->var);
        break;
    case EXPR_GLOBAL:
        note_mention(around, expr->global);
        break;
    case EXPR_APPLY:
    case EXPR_PRIMITIVE:
        PUSH_LASTING(around.site->operations, expr->span);
        if (has_waiting_operand(around, expr))
            return instrument_waiting_operand(around, expr);
        break;
    case EXPR_LITERAL:
    case EXPR_LAMBDA:
    case EXPR_CONSTRUCT:
    case EXPR_CASE:
    case EXPR_TRY:
    case EXPR_FORCE:
        break;
    }
    instrument_children(around, expr);
    return expr;
}

void list_functions(const Program *program, Counters *counters) {
    FOR_EACH (definition, program->definitions)
        if ((*definition)->params.count && span_is_users((*definition)->span))
            site_new(counters, SITE_FUNCTION, (*definition)->name, (*definition)->span);
}

void insert_counters(Program *program, Counters *counters) {
    Table named = {.arena = arena_new()};
    FOR_EACH (entry, program->definitions) {
        Definition *definition = *entry;
        SiteKind kind = definition->params.count ? SITE_FUNCTION : SITE_VALUE;
        table_put_at(&named, definition, site_new(counters, kind, definition->name, definition->span));
    }
    Surroundings top_level = {.counters = counters, .has_thunks = program->has_thunks, .named = &named};
    FOR_EACH (definition, program->definitions)
        (*definition)->body = instrument_body(top_level, table_get_at(&named, *definition), (*definition)->body);
    arena_free(named.arena);
}
