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
    Table shared, slots; // by variable
} Sharer;

// What holds at one point of a definition.
typedef struct {
    Var *var; // NULL while it is empty
    bool is_delayed;
    int height, depth;
} Environment;

static Expr *value_of(Environment environment, Span span) {
    if (!environment.var)
        return expr_construct(span, nil_constructor(), (Exprs){0});
    return environment.is_delayed ? expr_force(expr_var(span, environment.var)) : expr_var(span, environment.var);
}

// Stores those of the variables that are shared, before `body`. Returns the new place of the body.
static Expr **store(Sharer *sharer, Vars bound, Expr **body, Environment *environment) {
    FOR_EACH (var, bound) {
        if (!table_number_at(&sharer->shared, *var))
            continue;
        Span span = (*body)->span;
        Exprs operands = exprs_of_two(value_of(*environment, span), expr_var(span, *var));
        *environment = (Environment){var_new("environment"), false, environment->height + 1, environment->depth};
        table_put_at(&sharer->slots, *var, arena_copy(&(Slot){environment->height, environment->depth}, sizeof(Slot)));
        *body = expr_let(environment->var, expr_primitive(span, PRIM_EXTEND, operands), *body);
        body = &(*body)->let.body;
    }
    return body;
}

// Where the variable itself is at hand it is used as it is.
static Expr *fetched(const Sharer *sharer, Expr *use, Environment environment) {
    const Slot *slot = table_get_at(&sharer->slots, use->var);
    if (!slot || slot->depth == environment.depth)
        return use;
    Expr *distance = expr_int(use->span, environment.height - slot->height);
    return expr_primitive(use->span, PRIM_FETCH, exprs_of_two(value_of(environment, use->span), distance));
}

static void share_in(Sharer *sharer, Expr **place, Environment environment);

// The values of a `letrec` are in scope before they exist, so the environment that holds them is one more thunk of
// the group. Its functions mention one another by name, and are stored only for the body.
static void share_in_letrec(Sharer *sharer, Expr *letrec, Environment environment) {
    Bindings own = letrec->letrec.bindings;
    Vars functions = {0}, values = {0};
    FOR_EACH (binding, own) {
        if (binding->value->kind == EXPR_LAMBDA)
            PUSH(functions, binding->var);
        else
            PUSH(values, binding->var);
    }
    Expr *delay = expr_delay(expr_unit(letrec->span));
    Expr **result = store(sharer, values, &delay->operand, &environment);
    Binding extra = {0};
    if (result != &delay->operand) {
        *result = value_of(environment, letrec->span);
        environment.var = var_new("environment");
        environment.is_delayed = true;
        extra = (Binding){environment.var, delay};
    }
    FOR_EACH (binding, own)
        share_in(sharer, &binding->value, environment);
    if (extra.var)
        PUSH(letrec->letrec.bindings, extra);
    Expr **body = store(sharer, functions, &letrec->letrec.body, &environment);
    share_in(sharer, body, environment);
}

// The variables that a node other than a `letrec` binds for its nth child.
static Vars bound_for(Expr *parent, int n) {
    Vars bound = {0};
    if (parent->kind == EXPR_LAMBDA)
        bound = parent->lambda.params;
    else if (parent->kind == EXPR_CASE && n > 0 && n <= parent->match.alternatives.count)
        bound = parent->match.alternatives.items[n - 1].fields;
    else if (parent->kind == EXPR_LET && n == 1)
        PUSH(bound, parent->let.var);
    else if (parent->kind == EXPR_TRY && n == 1)
        PUSH(bound, parent->attempt.error);
    else if (parent->kind == EXPR_KNOT)
        FOR_EACH (binding, parent->letrec.bindings)
            PUSH(bound, binding->var);
    return bound;
}

static void share_in(Sharer *sharer, Expr **place, Environment environment) {
    Expr *expr = *place;
    if (expr->kind == EXPR_VAR) {
        *place = fetched(sharer, expr, environment);
        return;
    }
    if (expr->kind == EXPR_LETREC) {
        share_in_letrec(sharer, expr, environment);
        return;
    }
    // The data of a knot must keep its form, so is left alone.
    Expr **child;
    for (int n = expr->kind == EXPR_KNOT ? expr->letrec.bindings.count : 0; (child = expr_child(expr, n)); n++) {
        Environment inside = environment;
        inside.depth += is_enclosed(expr, child);
        child = store(sharer, bound_for(expr, n), child, &inside);
        share_in(sharer, child, inside);
    }
}

void share_environments(Program *program) {
    Arena *scratch = arena_new();
    FOR_EACH (definition, program->definitions) {
        Arena *code = arena_switch(scratch);
        Sharer sharer = {find_crowding(*definition), {.arena = scratch}};
        arena_switch(code);
        if (sharer.shared.count) {
            Environment environment = {0};
            Expr **body = store(&sharer, (*definition)->params, &(*definition)->body, &environment);
            share_in(&sharer, body, environment);
        }
        arena_clear(scratch);
    }
    arena_free(scratch);
}
