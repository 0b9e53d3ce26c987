// Small questions about expressions, and copying.
#include "optimize/tree.h"

#include "core/arena.h"

enum { MOST_CHEAP_STEPS = 12 };

bool is_atom(const Expr *expr) {
    return expr->kind == EXPR_VAR || expr->kind == EXPR_LITERAL ||
           (expr->kind == EXPR_GLOBAL && expr->global->is_function) ||
           (expr->kind == EXPR_CONSTRUCT && !expr->construct.fields.count);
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

bool only_allocates(const Expr *expr) {
    return is_atom(expr) || expr->kind == EXPR_CONSTRUCT || expr->kind == EXPR_DELAY || is_partial_application(expr);
}

// Reals can overflow, and comparing structures can force thunks or not end.
static bool is_sure_operation(const Expr *expr) {
    if (expr->kind != EXPR_PRIMITIVE)
        return false;
    if (is_comparison(expr->primitive.op))
        return expr->primitive.shape != SHAPE_ANY && expr->primitive.shape != SHAPE_PLAIN;
    return is_arithmetic(expr->primitive.op) && expr->primitive.shape == SHAPE_INT;
}

bool is_quick(const Expr *expr) {
    return only_allocates(expr) || is_sure_operation(expr) || is_primitive(expr, PRIM_MESSAGE);
}

bool is_movable(const Expr *expr) {
    return is_quick(expr) || is_primitive(expr, PRIM_CONCATENATE);
}

bool may_grow_fast(const Expr *expr) {
    return is_primitive(expr, PRIM_MULTIPLY) && expr->primitive.args.items[0]->kind != EXPR_LITERAL &&
           expr->primitive.args.items[1]->kind != EXPR_LITERAL;
}

bool bounds_growth(const Expr *expr) {
    return expr->kind == EXPR_PRIMITIVE && (expr->primitive.op == PRIM_MOD || is_comparison(expr->primitive.op));
}

bool is_cheap(const Expr *expr, Vars *forced) {
    bool grows = false;
    for (int steps = 0; steps < MOST_CHEAP_STEPS; steps++, expr = expr->let.body) {
        const Expr *step = expr->kind == EXPR_LET ? expr->let.value : expr;
        if (forced && step->kind == EXPR_FORCE && step->operand->kind == EXPR_VAR)
            PUSH(*forced, step->operand->var);
        else if (!is_quick(step))
            return false;
        grows |= may_grow_fast(step);
        if (step == expr)
            return !grows || bounds_growth(step);
    }
    return false;
}

Exprs arguments_of(const Expr *expr) {
    return expr->kind == EXPR_APPLY ? expr->apply.args : (Exprs){0};
}

int size_up_to(Expr *expr, int limit) {
    int size = !is_atom(expr) && expr->kind != EXPR_LET;
    if (expr->kind == EXPR_CASE)
        size += expr->match.alternatives.count / 2;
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

static void add_tails(Expr **place, Tails *tails) {
    Expr *expr = *place;
    if (expr->kind == EXPR_LET) {
        add_tails(&expr->let.body, tails);
    } else if (expr->kind == EXPR_KNOT) {
        add_tails(&expr->letrec.body, tails);
    } else if (expr->kind == EXPR_CASE) {
        FOR_EACH_CHILD (child, expr)
            if (child != &expr->match.subject)
                add_tails(child, tails);
    } else {
        PUSH(*tails, place);
    }
}

Tails tails_of(Expr **expr) {
    Tails tails = {0};
    add_tails(expr, &tails);
    return tails;
}

static void rename_binder(Var **binder, void *unused) {
    (void)unused;
    Var *copy = var_new((*binder)->name);
    (*binder)->note = expr_var((Span){0}, copy);
    *binder = copy;
}

#define UNSHARE(vector)                                                                                                \
    ((vector).items = arena_copy((vector).items, sizeof *(vector).items * (size_t)((vector).capacity = (vector).count)))

Vars copy_variables(Vars vars) {
    UNSHARE(vars);
    FOR_EACH (var, vars)
        rename_binder(var, NULL);
    return vars;
}

static void unshare_vectors(Expr *expr) {
    if (expr->kind == EXPR_APPLY) {
        UNSHARE(expr->apply.args);
    } else if (expr->kind == EXPR_CONSTRUCT) {
        UNSHARE(expr->construct.fields);
    } else if (expr->kind == EXPR_PRIMITIVE) {
        UNSHARE(expr->primitive.args);
    } else if (expr->kind == EXPR_KNOT) {
        UNSHARE(expr->letrec.bindings);
    } else if (expr->kind == EXPR_CASE) {
        UNSHARE(expr->match.alternatives);
        FOR_EACH (alternative, expr->match.alternatives)
            UNSHARE(alternative->fields);
    }
}

Expr *copy_expr(const Expr *expr) {
    if (expr->kind == EXPR_VAR)
        return expr->var->note;
    Expr *copy = arena_copy(expr, sizeof *expr);
    unshare_vectors(copy);
    expr_each_binder(copy, rename_binder, NULL);
    FOR_EACH_CHILD (child, copy)
        *child = copy_expr(*child);
    return copy;
}

static void stand_for_themselves(Expr *expr) {
    if (expr->kind == EXPR_VAR)
        expr->var->note = expr;
    FOR_EACH_CHILD (child, expr)
        stand_for_themselves(*child);
}

Expr *duplicate_expr(Expr *expr) {
    stand_for_themselves(expr);
    return copy_expr(expr);
}

Expr *call_of(Definition *function, Exprs args) {
    return expr_apply(function->span, expr_global(function->span, function), args);
}
