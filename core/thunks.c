// The flow of values in which level 1 means "may be a thunk".
//
// What Prolog gives is evaluated, but for the tails of a lazy list of solutions. A top-level value and the result of a
// closure are evaluated too, unless the closure is an action that is being run.
#include "core/thunks.h"

// Whether a node other than a DELAY can itself give a thunk.
static bool gives_thunk(const ValueFlow *flow, const Expr *node) {
    const ThunkOptions *options = flow->client;
    if (is_primitive(node, PRIM_FETCH))
        return !options->trusts_environments;
    bool gives_stored = node->kind == EXPR_PRIMITIVE && primitives[node->primitive.op].gives == GIVES_STORED;
    return flow->program->has_thunks && (gives_stored || (node->kind == EXPR_APPLY && node->apply.runs_action));
}

static Holder *of_delay(ValueFlow *flow, const Expr *delay) {
    const Vars *forced = table_get_at(&((const ThunkOptions *)flow->client)->dispensable, delay);
    Holder *holder = holder_at_level(!forced);
    if (!forced)
        return holder;
    FOR_EACH (var, *forced)
        flow_into(flow, table_get_at(&flow->holders, *var), holder);
    table_put_at(&flow->holders, delay, holder);
    return holder;
}

static Holder *of_node(ValueFlow *flow, Expr *node, Holder *first, Holder *second) {
    (void)first, (void)second;
    if (node->kind == EXPR_DELAY)
        return of_delay(flow, node);
    if (is_primitive(node, PRIM_EXTERN) && node->primitive.foreign->gives_all && flow->program->has_thunks)
        flow_into(flow, holder_at_level(1), holder_of_field(flow, cons_constructor(), 1));
    return gives_thunk(flow, node) ? holder_at_level(1) : NULL;
}

static Holder *of_field(ValueFlow *flow, const Expr *subject, Holder *whole, Holder *field) {
    (void)flow, (void)whole;
    return is_primitive(without_speculation(subject), PRIM_SELECTORS) ? holder_at_level(1) : field;
}

ValueFlow *find_thunks(const Program *program, const ThunkOptions *options) {
    return follow_values(program, (FlowRules){of_node, of_field, 0}, options);
}

bool may_be_thunk(const ValueFlow *thunks, const Expr *expr) {
    while (expr->kind == EXPR_LET || expr->kind == EXPR_LETREC || expr->kind == EXPR_KNOT)
        expr = expr->kind == EXPR_LET ? expr->let.body : expr->letrec.body;
    if (expr->kind == EXPR_VAR)
        return level_of(thunks, expr->var);
    if (is_direct_call(expr))
        return level_of(thunks, named_function(expr));
    if (is_primitive(expr, PRIM_READ_VAR))
        return holder_level(thunks->cells);
    if (expr->kind == EXPR_DELAY)
        return !table_get_at(&thunks->holders, expr) || level_of(thunks, expr);
    if (expr->kind != EXPR_CASE && expr->kind != EXPR_TRY)
        return gives_thunk(thunks, expr);
    FOR_EACH_CHILD (child, (Expr *)expr)
        if ((expr->kind == EXPR_TRY || child != &expr->match.subject) && may_be_thunk(thunks, *child))
            return true;
    return false;
}
