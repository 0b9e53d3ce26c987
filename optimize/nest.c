// Undoes the naming of operands where Prolog is better off without: data that is used once is built where it is used,
// and a chain of arithmetic or of `^` becomes one expression.
//
// Needs atoms as operands, and leaves them nested, so nothing is simplified after it. Sound because only total steps
// move, and only to their one use, which is in no other thunk or `try`. An operation does not move past a call, or its
// operands, which may be far larger than its result, would be kept for as long as that runs.
#include "optimize/optimizer.h"

// Of a variable that a `let` binds, and of its last use.
typedef struct {
    const Expr *bound_under, *used_under; // the nearest DELAY, KNOT or TRY
    int count;
    int calls_before_binding, calls_before_use;
    bool is_used_in_arithmetic, is_used_in_joining, is_used_as_operand;
    Expr *value; // set once the binding has been taken out
} Usage;

// Returns how many calls may have been made by the end of the expression.
static int find_uses(Table *usages, Expr *expr, const Expr *under, int calls) {
    int at_start = calls, at_end = calls;
    if (expr->kind == EXPR_LET)
        table_put_at(usages, expr->let.var,
                     arena_copy(&(Usage){.bound_under = under, .calls_before_binding = calls}, sizeof(Usage)));
    bool computes =
        expr->kind == EXPR_PRIMITIVE && (is_arithmetic(expr->primitive.op) || is_comparison(expr->primitive.op));
    FOR_EACH_CHILD (child, expr) {
        bool is_apart = expr->kind == EXPR_DELAY || expr->kind == EXPR_TRY ||
                        (expr->kind == EXPR_KNOT && child != &expr->letrec.body);
        Usage *usage = (*child)->kind == EXPR_VAR ? table_get_at(usages, (*child)->var) : NULL;
        if (usage) {
            usage->count++;
            usage->calls_before_use = calls;
            usage->used_under = is_apart ? expr : under;
            usage->is_used_in_arithmetic = computes;
            usage->is_used_in_joining = is_primitive(expr, PRIM_CONCATENATE);
            usage->is_used_as_operand = expr->kind == EXPR_CONSTRUCT || expr->kind == EXPR_APPLY;
        }
        int after = find_uses(usages, *child, is_apart ? expr : under, calls);
        at_end = after > at_end ? after : at_end;
        if (expr->kind != EXPR_CASE || child == &expr->match.subject)
            calls = after;
    }
    bool is_call = (expr->kind == EXPR_APPLY && !is_partial_application(expr)) || expr->kind == EXPR_FORCE;
    return expr->kind == EXPR_DELAY ? at_start : at_end + is_call;
}

static bool should_move(const Usage *usage, const Expr *value) {
    if (usage->count != 1 || usage->used_under != usage->bound_under || !is_total_step(value))
        return false;
    if (only_allocates(value))
        return usage->is_used_as_operand;
    if (usage->calls_before_use != usage->calls_before_binding)
        return false;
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
    find_uses(&usages, definition->body, NULL, 0);
    definition->body = nest_in(&usages, definition->body, &changed);
    if (changed)
        note_change(optimizer, definition);
}
