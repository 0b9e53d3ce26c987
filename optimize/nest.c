// Undoes the naming of operands where Prolog is better off without: data that is used once is built where it is used,
// and a chain of arithmetic or of `^` becomes one expression.
//
// Needs atoms as operands, and leaves them nested, so nothing is simplified after it. Sound because only total steps
// move, and only to their one use, which is in no other thunk or `try`.
#include "optimize/optimizer.h"

// Of a variable that a `let` binds, and of its last use.
typedef struct {
    const Expr *bound_under, *used_under; // the nearest DELAY, KNOT or TRY
    int count;
    bool is_used_in_arithmetic, is_used_in_joining, is_used_as_operand;
    Expr *value; // set once the binding has been taken out
} Usage;

static void find_uses(Table *usages, Expr *expr, const Expr *under) {
    if (expr->kind == EXPR_LET)
        table_put_at(usages, expr->let.var, arena_copy(&(Usage){.bound_under = under}, sizeof(Usage)));
    bool computes =
        expr->kind == EXPR_PRIMITIVE && (is_arithmetic(expr->primitive.op) || is_comparison(expr->primitive.op));
    FOR_EACH_CHILD (child, expr) {
        bool is_apart = expr->kind == EXPR_DELAY || expr->kind == EXPR_TRY ||
                        (expr->kind == EXPR_KNOT && child != &expr->letrec.body);
        Usage *usage = (*child)->kind == EXPR_VAR ? table_get_at(usages, (*child)->var) : NULL;
        if (usage) {
            usage->count++;
            usage->used_under = is_apart ? expr : under;
            usage->is_used_in_arithmetic = computes;
            usage->is_used_in_joining = is_primitive(expr, PRIM_CONCATENATE);
            usage->is_used_as_operand = expr->kind == EXPR_CONSTRUCT || expr->kind == EXPR_APPLY;
        }
        find_uses(usages, *child, is_apart ? expr : under);
    }
}

static bool should_move(const Usage *usage, const Expr *value) {
    if (usage->count != 1 || usage->used_under != usage->bound_under || !is_total_step(value))
        return false;
    if (only_allocates(value))
        return usage->is_used_as_operand;
    if (value->primitive.op == PRIM_CONCATENATE)
        return usage->is_used_in_joining;
    return usage->is_used_in_arithmetic && is_arithmetic(value->primitive.op);
}

static Expr *nest_in(const Table *usages, Expr *expr, bool *changed) {
    Usage *usage = expr->kind == EXPR_VAR   ? table_get_at(usages, expr->var)
                   : expr->kind == EXPR_LET ? table_get_at(usages, expr->let.var)
                                            : NULL;
    if (expr->kind == EXPR_VAR)
        return usage && usage->value ? usage->value : expr;
    if (expr->kind == EXPR_LET && should_move(usage, expr->let.value)) {
        usage->value = nest_in(usages, expr->let.value, changed);
        *changed = true;
        return nest_in(usages, expr->let.body, changed);
    }
    FOR_EACH_CHILD (child, expr)
        *child = nest_in(usages, *child, changed);
    return expr;
}

void nest(Optimizer *optimizer, Definition *definition) {
    Table usages = {0};
    bool changed = false;
    find_uses(&usages, definition->body, NULL);
    definition->body = nest_in(&usages, definition->body, &changed);
    if (changed)
        note_change(optimizer, definition);
}
