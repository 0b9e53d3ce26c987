// Puts a test for zero before each division. Prolog would notice too, but could not say where in the source.
//
// Needs explicit delays. Afterwards a division cannot fail. Sound because both operands are named first, in order, so
// the test comes just where the division did.
#include "lift/lift.h"

static bool is_nonzero_literal(const Expr *expr) {
    if (expr->kind != EXPR_LITERAL)
        return false;
    return expr->literal.kind == LITERAL_REAL ? expr->literal.real != 0
                                              : expr->literal.kind != LITERAL_INT || expr->literal.integer != 0;
}

// Replaces the operand by a variable, and returns `body` under the binding of that variable.
static Expr *name_operand(Expr **operand, Expr *body) {
    if ((*operand)->kind == EXPR_VAR)
        return body;
    Expr *value = *operand;
    *operand = expr_var(value->span, var_new(NULL));
    return expr_let((*operand)->var, value, body);
}

static void check_in(Expr **place) {
    Expr *expr = *place;
    FOR_EACH_CHILD (child, expr)
        check_in(child);
    if (expr->kind != EXPR_PRIMITIVE)
        return;
    Primitive op = expr->primitive.op;
    if (op != PRIM_DIV && op != PRIM_MOD && op != PRIM_DIVIDE)
        return;
    expr->primitive.shape = op == PRIM_DIVIDE ? SHAPE_REAL : SHAPE_INT;
    Expr **operands = expr->primitive.args.items;
    if (is_nonzero_literal(operands[1]))
        return;

    Expr *check = expr_primitive(expr->span, PRIM_CHECK_DIVISOR, (Exprs){0});
    check->primitive.shape = expr->primitive.shape;
    *place = name_operand(&operands[0], name_operand(&operands[1], expr_let(var_new(NULL), check, expr)));
    PUSH(check->primitive.args, expr_var(expr->span, operands[1]->var));
}

void check_divisors(Program *program) {
    FOR_EACH (definition, program->definitions)
        check_in(&(*definition)->body);
}
