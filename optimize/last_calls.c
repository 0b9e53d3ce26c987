// Moves a recursive call down past the steps and tests that do not need its result, where it then has only the building
// of data after it. Sequentialization builds that first, so `partition` is a loop however it was written.
//
// Needs and keeps atoms as operands. Done only in a total function without thunks, where every step is sure to be taken
// and none can be seen, so their order is free.
#include "optimize/optimizer.h"

enum { LARGEST_REORDERED = 40 };

// Of a `let`, or of a `case` that takes a tuple apart. Otherwise NULL.
static Expr **rest_of(Expr *binding) {
    if (binding->kind == EXPR_LET)
        return &binding->let.body;
    bool is_sure = binding->kind == EXPR_CASE && binding->match.alternatives.count == 1 && !binding->match.fallback;
    return is_sure ? &binding->match.alternatives.items->body : NULL;
}

static bool is_independent(const Definition *function, Expr *step, Expr *binding) {
    Vars results =
        binding->kind == EXPR_LET ? (Vars){&binding->let.var, 1, 1} : binding->match.alternatives.items->fields;
    FOR_EACH (result, results)
        if (count_occurrences(step, *result))
            return false;
    return !most_in_one_run(step, true, is_recursive_call, (void *)function);
}

static bool only_builds(const Expr *expr) {
    while (expr->kind == EXPR_LET && only_allocates(expr->let.value))
        expr = expr->let.body;
    return only_allocates(expr);
}

static bool can_pass(const Definition *function, Expr *rest, Expr *binding) {
    if (only_builds(rest))
        return true;
    if ((rest->kind != EXPR_LET && rest->kind != EXPR_CASE) || !is_independent(function, *expr_child(rest, 0), binding))
        return false;
    for (int i = 1; expr_child(rest, i); i++)
        if (!can_pass(function, *expr_child(rest, i), binding))
            return false;
    return true;
}

static Expr *passed(Expr *rest, Expr *binding) {
    if (only_builds(rest)) {
        *rest_of(binding) = rest;
        return copy_expr(&(Table){0}, binding);
    }
    for (int i = 1; expr_child(rest, i); i++)
        *expr_child(rest, i) = passed(*expr_child(rest, i), binding);
    return rest;
}

static void visit(Optimizer *optimizer, Definition *function, Expr **place) {
    Expr *expr = *place, **rest = rest_of(expr);
    if (rest && is_call_of(*expr_child(expr, 0), function) && !only_builds(*rest) && can_pass(function, *rest, expr)) {
        *place = passed(*rest, expr);
        note_change(optimizer, function);
    } else if (expr->kind == EXPR_LET || expr->kind == EXPR_CASE) {
        for (int i = 1; expr_child(expr, i); i++)
            visit(optimizer, function, expr_child(expr, i));
    }
}

void delay_recursion(Optimizer *optimizer, Definition *function) {
    const Summary *summary = summary_of(optimizer, function);
    if (!optimizer->program->has_thunks && summary->mentions_itself && !summary->effects &&
        summary->size <= LARGEST_REORDERED)
        visit(optimizer, function, &function->body);
}
