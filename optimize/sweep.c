// Drops what is never used, and puts a value that is used once, and at once, where it is used. That shows the
// simplifier `force (delay e)`, `(f a) b` and a `case` of a `case`.
#include "optimize/optimizer.h"

// How many steps we look past for the use.
enum { FARTHEST_USE = 8 };

static void release(Expr *expr) {
    if (expr->kind == EXPR_VAR)
        expr->var->uses--;
    FOR_EACH_CHILD (child, expr)
        release(*child);
}

static bool is_droppable(const Expr *expr) {
    return is_movable(expr) || is_primitive(expr, PRIM_READ_VAR) || is_primitive(expr, PRIM_NEW_VAR);
}

typedef struct {
    Expr **place;
    const Expr *user; // NULL if the variable is the whole value
} Use;

// Finds the variable if it is the first thing that the expression evaluates, allocation aside.
static Use first_use(Expr **place, const Var *var) {
    const Expr *user = NULL;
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

static Expr *sweep_in(Expr *expr, bool *opened);

static Expr *sweep_let(Expr *let, bool *opened) {
    Var *var = let->let.var;
    if (is_raise(let->let.value)) {
        release(let->let.body);
        return let->let.value;
    }
    let->let.body = sweep_in(let->let.body, opened);
    if (!var->uses && is_droppable(let->let.value)) {
        release(let->let.value);
        return let->let.body;
    }
    let->let.value = sweep_in(let->let.value, opened);
    Use use = var->uses == 1 ? first_use(&let->let.body, var) : (Use){0};
    if (!use.place)
        return let;
    *opened |= opens_a_chance(let->let.value, use.user);
    *use.place = let->let.value;
    return let->let.body;
}

static bool is_unused_match(const Expr *expr) {
    if (expr->match.alternatives.count != 1 || expr->match.fallback || expr->match.subject->kind != EXPR_VAR)
        return false;
    FOR_EACH (field, expr->match.alternatives.items->fields)
        if ((*field)->uses)
            return false;
    return true;
}

static Expr *sweep_in(Expr *expr, bool *opened) {
    if (expr->kind == EXPR_LET)
        return sweep_let(expr, opened);
    FOR_EACH_CHILD (child, expr)
        *child = sweep_in(*child, opened);
    if (expr->kind != EXPR_CASE || !is_unused_match(expr))
        return expr;
    release(expr->match.subject);
    return expr->match.alternatives.items->body;
}

// Returns whether the simplifier has something new to see.
bool sweep(Definition *definition) {
    bool opened = false;
    count_uses(definition->params, definition->body);
    definition->body = sweep_in(definition->body, &opened);
    return opened;
}
