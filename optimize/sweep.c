// Drops what is never used, and puts a value that is used once, and at once, where it is used. That shows the
// simplifier `force (delay e)`, `(f a) b` and a `case` of a `case`. A thunk that is forced at once is not made.
//
// Needs and keeps atoms as operands. Sound because only steps that nobody can observe are dropped, and a value moves
// past nothing but allocation.
#include "optimize/optimizer.h"

// How many steps we look past for the use.
enum { FARTHEST_USE = 12 };

typedef struct {
    Table uses;
    bool has_opened_a_chance;
} Sweeper;

static void release(Sweeper *sweeper, Expr *expr) {
    if (expr->kind == EXPR_VAR)
        table_add_at(&sweeper->uses, expr->var, -1);
    FOR_EACH_CHILD (child, expr)
        release(sweeper, *child);
}

static bool leaves_no_trace(const Expr *step) {
    return is_total_step(step) || is_primitive(step, PRIM_READ_VAR) || is_primitive(step, PRIM_NEW_VAR);
}

typedef struct {
    Expr **place;
    Expr *user; // NULL if the variable is the whole value
} Use;

// Finds the variable if it is the first thing that the expression evaluates, allocation aside.
static Use first_use(Expr **place, const Var *var) {
    Expr *user = NULL;
    for (int steps = 0; steps < FARTHEST_USE; steps++) {
        Expr *expr = *place;
        if (is_variable(expr, var))
            return (Use){place, user};
        if (expr->kind == EXPR_LET && only_allocates(expr->let.value) && expr->let.value->kind != EXPR_VAR) {
            place = &expr->let.body;
        } else if (expr->kind == EXPR_LET || expr->kind == EXPR_CASE || expr->kind == EXPR_APPLY ||
                   expr->kind == EXPR_FORCE) {
            user = expr;
            place = expr_child(expr, 0);
        } else {
            break;
        }
    }
    return (Use){0};
}

static bool opens_a_chance(const Expr *value, const Expr *user) {
    if (!user || user->kind == EXPR_LET)
        return false;
    if (user->kind == EXPR_APPLY && value->kind == EXPR_APPLY)
        return !value->apply.runs_action;
    return value->kind == EXPR_DELAY || value->kind == EXPR_CASE;
}

static Expr *sweep_in(Sweeper *sweeper, Expr *expr);

static Expr *sweep_let(Sweeper *sweeper, Expr *let) {
    if (is_raise(let->let.value)) {
        release(sweeper, let->let.body);
        return let->let.value;
    }
    let->let.body = sweep_in(sweeper, let->let.body);
    int uses = table_number_at(&sweeper->uses, let->let.var);
    if (!uses && leaves_no_trace(let->let.value)) {
        release(sweeper, let->let.value);
        return let->let.body;
    }
    Expr *value = let->let.value = sweep_in(sweeper, let->let.value);
    Use use = uses == 1 || value->kind == EXPR_DELAY ? first_use(&let->let.body, let->let.var) : (Use){0};
    if (value->kind == EXPR_DELAY && use.user && use.user->kind == EXPR_FORCE) {
        value = let->let.value = value->operand;
        *use.user = **use.place; // a thunk's work gives a value, so that needs no force
        use = first_use(&let->let.body, let->let.var);
        sweeper->has_opened_a_chance = true;
    }
    if (!use.place || uses != 1)
        return let;
    sweeper->has_opened_a_chance |= opens_a_chance(value, use.user);
    *use.place = value;
    return let->let.body;
}

static bool is_unused_match(const Sweeper *sweeper, const Expr *expr) {
    if (expr->match.alternatives.count != 1 || expr->match.fallback || expr->match.subject->kind != EXPR_VAR)
        return false;
    FOR_EACH (field, expr->match.alternatives.items->fields)
        if (table_number_at(&sweeper->uses, *field))
            return false;
    return true;
}

static Expr *sweep_in(Sweeper *sweeper, Expr *expr) {
    if (expr->kind == EXPR_LET)
        return sweep_let(sweeper, expr);
    FOR_EACH_CHILD (child, expr)
        *child = sweep_in(sweeper, *child);
    if (expr->kind != EXPR_CASE || !is_unused_match(sweeper, expr))
        return expr;
    release(sweeper, expr->match.subject);
    return expr->match.alternatives.items->body;
}

bool sweep(Definition *definition) {
    Sweeper sweeper = {0};
    count_uses(&sweeper.uses, definition->body);
    definition->body = sweep_in(&sweeper, definition->body);
    return sweeper.has_opened_a_chance;
}
