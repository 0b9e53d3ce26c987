// Small questions about expressions, and copying.
#include "optimize/tree.h"

bool is_constant(const Expr *expr) {
    return expr->kind != EXPR_VAR && is_atom(expr);
}

bool is_variable(const Expr *expr, const Var *var) {
    return expr->kind == EXPR_VAR && expr->var == var;
}

bool is_call_of(const Expr *expr, const Definition *function) {
    return is_direct_call(expr) && named_function(expr) == function;
}

bool is_cons(const Expr *expr) {
    return expr->kind == EXPR_CONSTRUCT && expr->construct.constructor == cons_constructor();
}

bool is_wrapper(const Expr *expr) {
    return expr->kind == EXPR_CONSTRUCT && expr->construct.fields.count == 1 &&
           expr->construct.constructor->owner->constructors.count == 1;
}

bool is_small_int(const Expr *expr) {
    return expr->kind == EXPR_LITERAL && expr->literal.kind == LITERAL_INT;
}

bool only_allocates(const Expr *step) {
    return is_atom(step) || step->kind == EXPR_CONSTRUCT || step->kind == EXPR_DELAY || is_partial_application(step);
}

// Comparing structures can force thunks, or not end.
static bool is_flat_comparison(const Expr *step) {
    if (step->kind != EXPR_PRIMITIVE || !is_comparison(step->primitive.op))
        return false;
    Shape shape = step->primitive.shape;
    return shape == SHAPE_INT || shape == SHAPE_REAL || shape == SHAPE_ATOM;
}

bool takes_constant_time(const Expr *step) {
    if (is_flat_comparison(step))
        return is_constant(step->primitive.args.items[0]) || is_constant(step->primitive.args.items[1]);
    return only_allocates(step) || is_primitive(step, PRIM_MESSAGE);
}

// Reals can overflow. A division comes after its test for zero, and nothing moves it to before that.
bool is_total_step(const Expr *step) {
    bool is_on_integers =
        step->kind == EXPR_PRIMITIVE && is_arithmetic(step->primitive.op) && step->primitive.shape == SHAPE_INT;
    return is_on_integers || takes_constant_time(step) || is_flat_comparison(step) ||
           is_primitive(step, PRIM_CONCATENATE);
}

Exprs arguments_of(const Expr *expr) {
    return expr->kind == EXPR_APPLY ? expr->apply.args : (Exprs){0};
}

int count_occurrences(Expr *expr, const Var *var) {
    int count = is_variable(expr, var);
    FOR_EACH_CHILD (child, expr)
        count += count_occurrences(*child, var);
    return count;
}

int size_of_node(const Expr *expr) {
    if (expr->kind == EXPR_CASE)
        return 1 + expr->match.alternatives.count / 2;
    return !is_atom(expr) && expr->kind != EXPR_LET && !is_primitive(expr, PRIM_FENCE);
}

int size_up_to(Expr *expr, int limit) {
    int size = size_of_node(expr);
    FOR_EACH_CHILD (child, expr) {
        if (size > limit)
            break;
        size += size_up_to(*child, limit - size);
    }
    return size;
}

int most_in_one_run(Expr *expr, bool with_thunks, int (*count)(Expr *node, void *context), void *context) {
    if (expr->kind == EXPR_DELAY && !with_thunks)
        return 0;
    int in_turn = count(expr, context), in_branches = 0;
    FOR_EACH_CHILD (child, expr) {
        int most = most_in_one_run(*child, with_thunks, count, context);
        if (expr->kind != EXPR_CASE || child == &expr->match.subject)
            in_turn += most;
        else if (most > in_branches)
            in_branches = most;
    }
    return in_turn + in_branches;
}

int is_recursive_call(Expr *expr, void *function) {
    return is_call_of(expr, function);
}

void rename_binder(Var **binder, void *renamed) {
    Var *copy = var_new((*binder)->name);
    table_put_at(renamed, *binder, expr_var((Span){0}, copy));
    *binder = copy;
}

Vars copy_variables(Table *renamed, Vars vars) {
    Vars copies = {arena_copy(vars.items, sizeof(Var *) * (size_t)vars.count), vars.count, vars.count};
    FOR_EACH (var, copies)
        rename_binder(var, renamed);
    return copies;
}

Expr *copy_expr(Table *renamed, const Expr *expr) {
    if (expr->kind == EXPR_VAR) {
        Expr *replacement = table_get_at(renamed, expr->var);
        return replacement ? replacement : (Expr *)expr;
    }
    Expr *copy = expr_copy_node(expr);
    expr_each_binder(copy, rename_binder, renamed);
    FOR_EACH_CHILD (child, copy)
        *child = copy_expr(renamed, *child);
    return copy;
}

void copy_function(Definition *copy, const Definition *original) {
    Table renamed = {0};
    copy->params = copy_variables(&renamed, original->params);
    copy->body = copy_expr(&renamed, original->body);
}

Expr *call_of(Definition *function, Exprs args) {
    return expr_apply(function->span, expr_global(function->span, function), args);
}
