// Keeps the output in proportion to the source where very many variables are live at once.
//
// A closure or a thunk holds each of its free variables, so n of them, nested, over n variables hold n² between them.
// Here the variables that crowding.c chooses are put in an environment as they are bound. That is a stack, which an
// enclosure holds in their place, and from which a use fetches by distance from the top.
//
// Needs explicit delays and lowered actions, with local functions still in place; keeps that form. Sound because an
// environment never changes, each is named by a variable, and scope is lexical: so at each use we know which one is
// there and what it holds. Storing and fetching evaluate nothing. The price is that an environment keeps all that is
// in it alive.
#include "lift/crowding.h"
#include "lift/lift.h"

typedef struct {
    int height; // of the environment that it tops
    int depth;  // how many enclosures are around its binder
} Slot;

typedef struct {
    bool has_thunks;
    Table shared, slots, is_value; // by variable
} Sharer;

// What holds at one point of a definition.
typedef struct {
    Var *var; // NULL while it is empty
    int height, depth;
} Environment;

static void share_in(Sharer *sharer, Expr **place, Environment environment);

// Continues in `body`, with those of the variables stored that are shared.
static void share_under(Sharer *sharer, Vars bound, Expr **body, Environment environment) {
    FOR_EACH (var, bound) {
        if (!table_number_at(&sharer->shared, *var))
            continue;
        Span span = (*body)->span;
        Expr *below =
            environment.var ? expr_var(span, environment.var) : expr_construct(span, nil_constructor(), (Exprs){0});
        environment.var = var_new("environment");
        table_put_at(&sharer->slots, *var, arena_copy(&(Slot){++environment.height, environment.depth}, sizeof(Slot)));
        *body = expr_let(environment.var, expr_primitive(span, PRIM_EXTEND, exprs_of_two(below, expr_var(span, *var))),
                         *body);
        body = &(*body)->let.body;
    }
    share_in(sharer, body, environment);
}

// Where the variable itself is at hand it is used as it is. What is fetched may be a thunk for all that later passes
// can tell, so a value is forced again.
static Expr *fetched(const Sharer *sharer, Expr *use, Environment environment) {
    const Slot *slot = table_get_at(&sharer->slots, use->var);
    if (!slot || slot->depth == environment.depth)
        return use;
    Expr *distance = expr_int(use->span, environment.height - slot->height);
    Expr *fetch = expr_primitive(use->span, PRIM_FETCH, exprs_of_two(expr_var(use->span, environment.var), distance));
    return sharer->has_thunks && table_number_at(&sharer->is_value, use->var) ? expr_force(fetch) : fetch;
}

static bool gives_value(const Sharer *sharer, const Expr *bound) {
    while (bound->kind == EXPR_LET)
        bound = bound->let.body;
    if (bound->kind == EXPR_VAR)
        return table_number_at(&sharer->is_value, bound->var);
    return bound->kind != EXPR_DELAY && !(bound->kind == EXPR_APPLY && bound->apply.runs_action);
}

// A recursive group is stored only after all its values. The data of a knot must keep its form, so is left alone.
static void share_in_group(Sharer *sharer, Expr *group, Environment environment) {
    Vars bound = {0};
    FOR_EACH (binding, group->letrec.bindings) {
        table_set_number_at(&sharer->is_value, binding->var, gives_value(sharer, binding->value));
        PUSH(bound, binding->var);
    }
    if (group->kind == EXPR_LETREC)
        FOR_EACH (binding, group->letrec.bindings)
            share_in(sharer, &binding->value, environment);
    share_under(sharer, bound, &group->letrec.body, environment);
}

// The variables that a node other than a group binds for its nth child.
static Vars bound_for(Expr *parent, int n) {
    if (parent->kind == EXPR_LAMBDA)
        return parent->lambda.params;
    if (parent->kind == EXPR_CASE && n > 0 && n <= parent->match.alternatives.count)
        return parent->match.alternatives.items[n - 1].fields;
    if (parent->kind == EXPR_LET && n == 1)
        return (Vars){&parent->let.var, 1, 1};
    return parent->kind == EXPR_TRY && n == 1 ? (Vars){&parent->attempt.error, 1, 1} : (Vars){0};
}

static void share_in(Sharer *sharer, Expr **place, Environment environment) {
    Expr *expr = *place;
    if (expr->kind == EXPR_VAR) {
        *place = fetched(sharer, expr, environment);
        return;
    }
    if (expr->kind == EXPR_LETREC || expr->kind == EXPR_KNOT) {
        share_in_group(sharer, expr, environment);
        return;
    }
    if (expr->kind == EXPR_LET)
        table_set_number_at(&sharer->is_value, expr->let.var, gives_value(sharer, expr->let.value));
    else if (expr->kind == EXPR_TRY)
        table_set_number_at(&sharer->is_value, expr->attempt.error, true);
    int n = 0;
    FOR_EACH_CHILD (child, expr) {
        Environment inside = environment;
        inside.depth += is_enclosed(expr, child);
        share_under(sharer, bound_for(expr, n++), child, inside);
    }
}

void share_environments(Program *program) {
    Arena *scratch = arena_new();
    FOR_EACH (definition, program->definitions) {
        Arena *code = arena_switch(scratch);
        Table shared = find_crowding(program, *definition);
        arena_switch(code);
        Sharer sharer = {program->has_thunks, shared, {.arena = scratch}, {.arena = scratch}};
        if (shared.count)
            share_under(&sharer, (*definition)->params, &(*definition)->body, (Environment){0});
        arena_clear(scratch);
    }
    arena_free(scratch);
}
