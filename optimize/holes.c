// Finds the parameters, such as the second list of `append`, that a function only puts in its result. It can then be
// called with a hole there, before the call that fills the hole, and `f x ++ g y` is a loop.
//
// Changes no body. Sound because the function never looks at the parameter, nor at a result that may hold it, and is
// total. It only rearranges data that is already there, so little is lost if the other call then fails.
#include "optimize/optimizer.h"

enum { LARGEST_REARRANGER = 60 };

// How often a parameter is the result, or is passed on in its own place.
static int times_stored(const Definition *function, int position, Expr *expr, bool is_result) {
    const Var *param = function->params.items[position];
    if (is_call_of(expr, function))
        return is_variable(expr->apply.args.items[position], param);
    int count = is_result && is_variable(expr, param);
    if (expr->kind == EXPR_LET || expr->kind == EXPR_CASE)
        FOR_EACH_CHILD (child, expr)
            count += times_stored(function, position, *child, is_result && child != expr_child(expr, 0));
    return count;
}

static bool only_rearranges(const Definition *function, Expr *expr) {
    if (expr->kind != EXPR_LET && expr->kind != EXPR_CASE && !is_call_of(expr, function) && !takes_constant_time(expr))
        return false;
    FOR_EACH_CHILD (child, expr)
        if (!only_rearranges(function, *child))
            return false;
    return true;
}

// Whether the results of its recursive calls, which may hold the parameter, are only returned or put in a list.
static bool never_looks_back(const Definition *function, Expr *expr) {
    if (expr->kind == EXPR_LET && is_call_of(expr->let.value, function))
        return is_cons(expr->let.body);
    if (expr->kind != EXPR_LET && expr->kind != EXPR_CASE)
        return true;
    FOR_EACH_CHILD (child, expr) {
        bool is_step = child == expr_child(expr, 0);
        if (is_step ? most_in_one_run(*child, true, is_recursive_call, (void *)function)
                    : !never_looks_back(function, *child))
            return false;
    }
    return true;
}

static void find_stored_parameter(Optimizer *optimizer, Definition *function) {
    const Summary *summary = summary_of(optimizer, function);
    Convention convention = convention_of(&optimizer->conventions, function);
    if (summary->effects || !summary->mentions_itself || convention.is_test || convention.returns_fields ||
        summary->size > LARGEST_REARRANGER || !only_rearranges(function, function->body) ||
        !never_looks_back(function, function->body))
        return;
    Table uses = {0};
    count_uses(&uses, function->body);
    for (int i = 0; i < function->params.count; i++)
        if (times_stored(function, i, function->body, true) == table_number_at(&uses, function->params.items[i]))
            set_convention(&optimizer->conventions, function, (Convention){.only_stored = function->params.items[i]});
}

void choose_holes(Optimizer *optimizer) {
    FOR_EACH (definition, optimizer->program->definitions)
        find_stored_parameter(optimizer, *definition);
}
