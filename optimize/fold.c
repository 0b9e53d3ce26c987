// Computes operations on constants. Whatever would overflow 64 bits or fail is left to the run, so the
// result is the one that Prolog would have computed. Reals are never folded.
#include "optimize/simplifier.h"

static bool compute(Primitive op, int64_t left, int64_t right, int64_t *result) {
    if (op == PRIM_ADD)
        return !__builtin_add_overflow(left, right, result);
    if (op == PRIM_SUBTRACT)
        return !__builtin_sub_overflow(left, right, result);
    if (op == PRIM_MULTIPLY)
        return !__builtin_mul_overflow(left, right, result);
    if ((op != PRIM_DIV && op != PRIM_MOD) || right == 0 || right == -1)
        return false;
    // C rounds towards zero, and HFL down.
    bool was_rounded_up = left % right != 0 && (left < 0) != (right < 0);
    *result = op == PRIM_DIV ? left / right - was_rounded_up : left % right + (was_rounded_up ? right : 0);
    return true;
}

static bool holds(Primitive comparison, int order) {
    if (order == 0)
        return comparison == PRIM_EQUAL || comparison == PRIM_LESS_EQUAL || comparison == PRIM_GREATER_EQUAL;
    bool wants_less = comparison == PRIM_LESS || comparison == PRIM_LESS_EQUAL;
    return comparison == PRIM_NOT_EQUAL || (comparison != PRIM_EQUAL && wants_less == (order < 0));
}

static bool is_int(const Expr *expr, int64_t value) {
    return is_small_int(expr) && expr->literal.integer == value;
}

static bool are_equal(const Expr *left, const Expr *right) {
    return left->kind == EXPR_LITERAL ? literals_equal(left->literal, right->literal)
                                      : left->construct.constructor == right->construct.constructor;
}

Expr *fold(Expr *operation) {
    Primitive op = operation->primitive.op;
    Expr **args = operation->primitive.args.items;
    Span span = operation->span;
    int64_t result;
    if (op == PRIM_NEGATE && is_small_int(args[0]) && compute(PRIM_SUBTRACT, 0, args[0]->literal.integer, &result))
        return expr_int(span, result);
    if (op == PRIM_GCD)
        operation->primitive.shape = SHAPE_INT;
    if (!is_infix(op))
        return operation;

    Expr *left = args[0], *right = args[1];
    if (is_small_int(left) && is_small_int(right)) {
        int64_t first = left->literal.integer, second = right->literal.integer;
        if (is_comparison(op))
            return expr_bool(span, holds(op, (first > second) - (first < second)));
        if (compute(op, first, second, &result))
            return expr_int(span, result);
    }
    if ((op == PRIM_EQUAL || op == PRIM_NOT_EQUAL) && left->kind != EXPR_VAR && right->kind != EXPR_VAR)
        return expr_bool(span, holds(op, !are_equal(left, right)));
    if (op == PRIM_ADD || op == PRIM_MULTIPLY) {
        int64_t neutral = op == PRIM_MULTIPLY;
        if (is_int(left, neutral) || is_int(right, neutral))
            return is_int(left, neutral) ? right : left;
    }
    // A constant tells the type where the function around it is still polymorphic, and one with no fields needs no
    // walk.
    if (is_small_int(left) || is_small_int(right))
        operation->primitive.shape = SHAPE_INT;
    else if ((op == PRIM_EQUAL || op == PRIM_NOT_EQUAL) &&
             (left->kind == EXPR_CONSTRUCT || right->kind == EXPR_CONSTRUCT))
        operation->primitive.shape = SHAPE_ATOM;
    return operation;
}
