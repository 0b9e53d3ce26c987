// Lazy mode: tries to do the work of a small thunk at once, and makes the thunk only if that meets something
// unevaluated or an error. The attempt takes bounded time and cannot be seen, and most succeed.
#include "optimize/optimizer.h"

enum { LARGEST_ATTEMPTED = 24 };

static bool can_be_attempted(Expr *expr, bool *multiplies) {
    *multiplies |= may_grow_fast(expr);
    bool gives_up = is_raise(expr) || is_primitive(expr, PRIM_CHECK_DIVISOR) || expr->kind == EXPR_FORCE;
    if (expr->kind != EXPR_LET && expr->kind != EXPR_CASE && !gives_up && (expr->kind == EXPR_DELAY || !is_quick(expr)))
        return false;
    FOR_EACH_CHILD (child, expr)
        if (!can_be_attempted(*child, multiplies))
            return false;
    return true;
}

static bool is_worth_attempting(Expr *work) {
    bool multiplies = false;
    if (size_up_to(work, LARGEST_ATTEMPTED) > LARGEST_ATTEMPTED || !can_be_attempted(work, &multiplies))
        return false;
    bool can_succeed = false;
    Tails tails = tails_of(&work);
    FOR_EACH (tail, tails) {
        if (is_raise(**tail))
            continue;
        if (multiplies && !bounds_growth(**tail))
            return false;
        can_succeed = true;
    }
    return can_succeed;
}

static void make_tentative(Expr **place) {
    Expr *expr = *place;
    FOR_EACH_CHILD (child, expr)
        make_tentative(child);
    if (expr->kind == EXPR_FORCE) {
        *place = expr_primitive(expr->span, PRIM_PEEK, exprs_of_one(expr->operand));
    } else if (is_raise(expr)) {
        *place = expr_primitive(expr->span, PRIM_GIVE_UP, (Exprs){0});
    } else if (is_primitive(expr, PRIM_CHECK_DIVISOR)) {
        expr->primitive.op = PRIM_PEEK_NONZERO;
    }
}

// If all that is left is to force a field, the field itself can stand for the thunk.
static Expr *attempt_of(Expr *work) {
    Expr *attempt = duplicate_expr(work);
    Tails tails = tails_of(&attempt);
    FOR_EACH (tail, tails)
        if ((**tail)->kind == EXPR_FORCE)
            **tail = (**tail)->operand;
    make_tentative(&attempt);
    return attempt;
}

static void speculate_in(Expr **place, bool is_in_knot) {
    Expr *expr = *place;
    if (expr->kind == EXPR_DELAY && !is_in_knot && is_worth_attempting(expr->operand)) {
        *place = expr_new(EXPR_TRY, expr->span);
        (*place)->attempt.body = attempt_of(expr->operand);
        (*place)->attempt.error = var_new(NULL);
        (*place)->attempt.handler = expr;
        (*place)->attempt.is_speculation = true;
        return;
    }
    FOR_EACH_CHILD (child, expr)
        speculate_in(child, expr->kind == EXPR_KNOT && child != &expr->letrec.body);
}

void speculate(Definition *definition) {
    speculate_in(&definition->body, false);
}
