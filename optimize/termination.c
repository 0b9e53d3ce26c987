// Proves that a function which calls only itself comes to an end. Some one parameter must, at every call, become a
// part of what it was, or take a fixed step towards a bound that has just been tested.
#include "optimize/optimizer.h"

// Trying each parameter walks the body again.
enum { MOST_PARAMETERS_TRIED = 8 };

// Which side the measure is known to be bounded on.
enum { BOUNDED_ABOVE = 1, BOUNDED_BELOW = 2 };

// A variable's mark: how it relates to the measure.
enum { UNRELATED, THE_MEASURE, PART_OF_IT, ABOVE_IT, BELOW_IT, UNCHANGING };

typedef struct {
    const Optimizer *optimizer;
    const Definition *function;
    int measure; // the parameter's position
} Proof;

static int relation(const Expr *expr) {
    if (expr->kind == EXPR_VAR)
        return expr->var->mark;
    if (expr->kind == EXPR_LITERAL)
        return UNCHANGING;
    if (!is_primitive(expr, PRIM_ADD) && !is_primitive(expr, PRIM_SUBTRACT))
        return UNRELATED;
    Expr **args = expr->primitive.args.items;
    if (args[0]->kind != EXPR_VAR || args[0]->var->mark != THE_MEASURE || !is_small_int(args[1]) ||
        args[1]->literal.integer <= 0)
        return UNRELATED;
    return is_primitive(expr, PRIM_ADD) ? ABOVE_IT : BELOW_IT;
}

static unsigned bound_from(const Expr *test, const Constructor *outcome) {
    if (test->kind != EXPR_PRIMITIVE || test->primitive.op < PRIM_LESS || test->primitive.op > PRIM_GREATER_EQUAL)
        return 0;
    int left = relation(test->primitive.args.items[0]), right = relation(test->primitive.args.items[1]);
    bool left_is_lower = (test->primitive.op <= PRIM_LESS_EQUAL) == (outcome == bool_constructor(true));
    if (left == THE_MEASURE && right == UNCHANGING)
        return left_is_lower ? BOUNDED_ABOVE : BOUNDED_BELOW;
    if (left == UNCHANGING && right == THE_MEASURE)
        return left_is_lower ? BOUNDED_BELOW : BOUNDED_ABOVE;
    return 0;
}

static void mark_unrelated(Var **binder, void *unused) {
    (void)unused;
    (*binder)->mark = UNRELATED;
}

static bool descends(const Proof *proof, Expr *expr, unsigned bounds);

static bool branches_descend(const Proof *proof, Expr *match, unsigned bounds) {
    int subject = relation(match->match.subject);
    bool has_parts = (subject == THE_MEASURE || subject == PART_OF_IT) && !proof->optimizer->has_knots;
    FOR_EACH (alternative, match->match.alternatives) {
        FOR_EACH (field, alternative->fields)
            (*field)->mark = has_parts ? PART_OF_IT : UNRELATED;
        if (!descends(proof, alternative->body, bounds | bound_from(match->match.subject, alternative->constructor)))
            return false;
    }
    return descends(proof, match->match.subject, bounds) &&
           (!match->match.fallback || descends(proof, match->match.fallback, bounds));
}

static bool descends(const Proof *proof, Expr *expr, unsigned bounds) {
    if (named_function(expr) == proof->function) {
        int change = is_direct_call(expr) ? relation(expr->apply.args.items[proof->measure]) : UNRELATED;
        return change == PART_OF_IT || (change == ABOVE_IT && bounds & BOUNDED_ABOVE) ||
               (change == BELOW_IT && bounds & BOUNDED_BELOW);
    }
    if (expr->kind == EXPR_CASE)
        return branches_descend(proof, expr, bounds);
    expr_each_binder(expr, mark_unrelated, NULL);
    if (expr->kind == EXPR_LET)
        expr->let.var->mark = relation(expr->let.value);
    FOR_EACH_CHILD (child, expr)
        if (!descends(proof, *child, bounds))
            return false;
    return true;
}

static void mark_changing_parameters(const Definition *function, Expr *expr) {
    if (is_call_of(expr, function))
        for (int i = 0; i < function->params.count; i++)
            if (!is_variable(expr->apply.args.items[i], function->params.items[i]))
                function->params.items[i]->mark = UNRELATED;
    FOR_EACH_CHILD (child, expr)
        mark_changing_parameters(function, *child);
}

bool recursion_ends(const Optimizer *optimizer, Definition *function) {
    FOR_EACH (param, function->params)
        (*param)->mark = UNCHANGING;
    mark_changing_parameters(function, function->body);
    for (int i = 0, tried = 0; i < function->params.count && tried < MOST_PARAMETERS_TRIED; i++) {
        Var *param = function->params.items[i];
        if (param->mark == UNCHANGING)
            continue;
        tried++;
        param->mark = THE_MEASURE;
        if (descends(&(Proof){optimizer, function, i}, function->body, 0))
            return true;
        param->mark = UNRELATED;
    }
    return false;
}
