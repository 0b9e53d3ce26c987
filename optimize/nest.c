// Undoes the naming of operands where Prolog is better off without: data that is used once is built where it is used,
// and a chain of arithmetic or of `^` becomes one expression. The last pass, since the others want atoms.
#include "optimize/optimizer.h"

#include "core/arena.h"

// The note of a variable, about its binder and its last use.
typedef struct {
    const Expr *bound_under, *used_under; // the nearest DELAY, KNOT or TRY
    bool is_used_in_arithmetic, is_used_in_joining, is_used_as_operand;
    Expr *value; // set once the binding has been taken out
} Usage;

static void find_uses(Expr *expr, const Expr *under) {
    expr_each_binder(expr, forget_note, NULL);
    if (expr->kind == EXPR_LET)
        expr->let.var->note = arena_copy(&(Usage){.bound_under = under}, sizeof(Usage));
    bool computes =
        expr->kind == EXPR_PRIMITIVE && (is_arithmetic(expr->primitive.op) || is_comparison(expr->primitive.op));
    FOR_EACH_CHILD (child, expr) {
        bool is_apart = expr->kind == EXPR_DELAY || expr->kind == EXPR_TRY ||
                        (expr->kind == EXPR_KNOT && child != &expr->letrec.body);
        Usage *usage = (*child)->kind == EXPR_VAR ? (*child)->var->note : NULL;
        if (usage) {
            usage->used_under = is_apart ? expr : under;
            usage->is_used_in_arithmetic = computes;
            usage->is_used_in_joining = is_primitive(expr, PRIM_CONCATENATE);
            usage->is_used_as_operand = expr->kind == EXPR_CONSTRUCT || expr->kind == EXPR_APPLY;
        }
        find_uses(*child, is_apart ? expr : under);
    }
}

static bool should_move(const Expr *let) {
    const Usage *usage = let->let.var->note;
    const Expr *value = let->let.value;
    if (let->let.var->uses != 1 || usage->used_under != usage->bound_under || !is_movable(value))
        return false;
    if (only_allocates(value))
        return usage->is_used_as_operand;
    if (value->primitive.op == PRIM_CONCATENATE)
        return usage->is_used_in_joining;
    return usage->is_used_in_arithmetic && is_arithmetic(value->primitive.op);
}

static Expr *nest_in(Expr *expr) {
    const Usage *usage = expr->kind == EXPR_VAR ? expr->var->note : NULL;
    if (usage && usage->value)
        return usage->value;
    if (expr->kind == EXPR_LET && should_move(expr)) {
        ((Usage *)expr->let.var->note)->value = nest_in(expr->let.value);
        return nest_in(expr->let.body);
    }
    FOR_EACH_CHILD (child, expr)
        *child = nest_in(*child);
    return expr;
}

void nest(Definition *definition) {
    count_uses(definition->params, definition->body);
    FOR_EACH (param, definition->params)
        (*param)->note = NULL;
    find_uses(definition->body, NULL);
    definition->body = nest_in(definition->body);
}
