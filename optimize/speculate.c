// Lazy mode: where a thunk would do a little arithmetic on variables that may or may not be thunks, looks at run time.
// If they are integers already, the arithmetic is done at once: it is quicker than the thunk, and cannot fail.
#include "optimize/optimizer.h"

enum { MOST_TESTS = 3 };

static void stand_for_themselves(Expr *expr) {
    if (expr->kind == EXPR_VAR)
        expr->var->note = expr;
    FOR_EACH_CHILD (child, expr)
        stand_for_themselves(*child);
}

// Whether the work is all forces of variables from outside it, and arithmetic.
static bool is_arithmetic_on(const Expr *work, Vars *forced) {
    if (!is_cheap(work, forced) || !forced->count || forced->count > MOST_TESTS)
        return false;
    for (; work->kind == EXPR_LET; work = work->let.body) {
        const Expr *step = work->let.value;
        if (step->kind != EXPR_FORCE && (step->kind != EXPR_PRIMITIVE || step->primitive.shape != SHAPE_INT))
            return false;
        FOR_EACH (var, *forced)
            if (*var == work->let.var)
                return false;
    }
    return work->kind == EXPR_PRIMITIVE && work->primitive.shape == SHAPE_INT;
}

static Expr *without_forces(Expr *work) {
    if (work->kind != EXPR_LET)
        return copy_expr(work);
    const Expr *step = work->let.value;
    if (step->kind == EXPR_FORCE) {
        work->let.var->note = step->operand;
        return without_forces(work->let.body);
    }
    Expr *value = copy_expr(step);
    Var *var = copy_variables((Vars){&work->let.var, 1, 1}).items[0];
    return expr_let(var, value, without_forces(work->let.body));
}

static Expr *all_integers(Span span, Vars vars) {
    Expr *test = NULL;
    while (vars.count) {
        Expr *first = expr_primitive(span, PRIM_IS_INTEGER, exprs_of_one(expr_var(span, POP(vars))));
        test = test ? expr_if(span, first, test, expr_bool(span, false)) : first;
    }
    return test;
}

static void speculate_in(Expr **place, bool is_in_knot) {
    Expr *expr = *place;
    Vars forced = {0};
    if (expr->kind == EXPR_DELAY && !is_in_knot && is_arithmetic_on(expr->operand, &forced)) {
        stand_for_themselves(expr->operand);
        *place = expr_if(expr->span, all_integers(expr->span, forced), without_forces(expr->operand), expr);
        return;
    }
    FOR_EACH_CHILD (child, expr)
        speculate_in(child, expr->kind == EXPR_KNOT && child != &expr->letrec.body);
}

void speculate(Definition *definition) {
    speculate_in(&definition->body, false);
}
