// Makes attempts. One evaluates no thunk and has no effect, so if it succeeds it gives what the original would have.
// Each of its steps takes bounded time, since each operand is either known to be small or tested.
#include "optimize/attempts.h"

enum { LARGEST_SMALL_WORK = 24 };

// A string cannot be tested for its size.
static bool compares_large_strings(const ValueFlow *sizes, const Expr *step) {
    return step->kind == EXPR_PRIMITIVE && step->primitive.shape == SHAPE_ATOM &&
           size_of_atom(sizes, step->primitive.args.items[0]) == LARGE &&
           size_of_atom(sizes, step->primitive.args.items[1]) == LARGE;
}

static bool is_plain_step(const ValueFlow *sizes, const Expr *node) {
    if (is_primitive(node, PRIM_CHECK_DIVISOR) || is_primitive(node, PRIM_CHR_CODE))
        return true;
    return is_total_step(node) && node->kind != EXPR_DELAY && !is_primitive(node, PRIM_CONCATENATE) &&
           !compares_large_strings(sizes, node);
}

static bool has_only_plain_steps(const ValueFlow *sizes, Expr *expr) {
    if (expr->kind != EXPR_LET && expr->kind != EXPR_CASE && expr->kind != EXPR_FORCE && !is_raise(expr) &&
        !is_plain_step(sizes, expr))
        return false;
    FOR_EACH_CHILD (child, expr)
        if (!has_only_plain_steps(sizes, *child))
            return false;
    return true;
}

bool is_small_work(const ValueFlow *sizes, Expr *work) {
    return size_up_to(work, LARGEST_SMALL_WORK) <= LARGEST_SMALL_WORK && has_only_plain_steps(sizes, work);
}

bool is_pending(const Attempt *attempt, const Expr *atom) {
    return atom->kind == EXPR_VAR && table_number_at(&attempt->pending, atom->var);
}

static Outlook better(Outlook first, Outlook second) {
    return first > second ? first : second;
}

Outlook outlook_of(Attempt *attempt, Expr *work) {
    if (work->kind == EXPR_FORCE)
        return is_pending(attempt, work->operand) ? ONLY_GIVES_UP : outlook_of(attempt, work->operand);
    if (work->kind != EXPR_LET && work->kind != EXPR_CASE)
        return is_plain_step(attempt->sizes, work) ? MAY_SUCCEED
               : attempt->outlook_of_other         ? attempt->outlook_of_other(attempt, work)
                                                   : ONLY_GIVES_UP;
    Outlook first = outlook_of(attempt, *expr_child(work, 0)), rest = ONLY_GIVES_UP;
    if (work->kind == EXPR_LET && first == ONLY_MAKES_A_THUNK)
        table_set_number_at(&attempt->pending, work->let.var, true);
    for (int i = 1; first && expr_child(work, i); i++)
        rest = better(rest, outlook_of(attempt, *expr_child(work, i)));
    return rest ? better(first, rest) : ONLY_GIVES_UP;
}

// The sizes that tests on the way have shown, innermost first.
typedef struct Known {
    const Var *var;
    int size;
    const struct Known *outer;
} Known;

static int size_here(const Attempt *attempt, const Known *known, const Expr *atom) {
    for (; known; known = known->outer)
        if (is_variable(atom, known->var))
            return known->size;
    return size_of_atom(attempt->sizes, atom);
}

static const Known *knowing(const Known *known, const Var *var, int size) {
    return arena_copy(&(Known){var, size, known}, sizeof(Known));
}

static bool needs_test(const Attempt *attempt, const Known *known, const Expr *step, int index) {
    Exprs operands = step->primitive.args;
    bool has_small_partner =
        is_comparison(step->primitive.op) && size_here(attempt, known, operands.items[!index]) < LARGE;
    return size_here(attempt, known, operands.items[index]) == LARGE && !has_small_partner;
}

// Adds the tests that an operation on integers needs, and returns the place after them.
static Expr **test_operands(Attempt *attempt, const Known **known, const Expr *step, Expr **place) {
    if (step->kind != EXPR_PRIMITIVE || step->primitive.shape != SHAPE_INT || !is_total_step(step))
        return place;
    for (int i = 0; i < step->primitive.args.count; i++) {
        Expr *operand = step->primitive.args.items[i];
        if (!needs_test(attempt, *known, step, i))
            continue;
        Expr *test = expr_primitive(step->span, PRIM_PEEK_SMALL, exprs_of_one(copy_expr(&attempt->renamed, operand)));
        *place = expr_let(var_new(NULL), test, NULL);
        place = &(*place)->let.body;
        if (operand->kind == EXPR_VAR)
            *known = knowing(*known, operand->var, 1);
    }
    return place;
}

static Expr *attempt_step(Attempt *attempt, Expr *step) {
    if (!is_plain_step(attempt->sizes, step))
        return attempt->attempt_other(attempt, step);
    Expr *copy = copy_expr(&attempt->renamed, step);
    if (is_primitive(step, PRIM_CHECK_DIVISOR) || is_primitive(step, PRIM_CHR_CODE)) {
        copy->primitive.op = is_primitive(step, PRIM_CHR_CODE) ? PRIM_PEEK_CODE : PRIM_PEEK_NONZERO;
        copy->primitive.args.count = 1; // it needs no position
    }
    return copy;
}

static void make_attempt(Attempt *attempt, const Known *known, Expr *work, Expr **place, bool may_give_thunk) {
    Expr *first = work->kind == EXPR_LET || work->kind == EXPR_CASE ? *expr_child(work, 0) : work;
    place = test_operands(attempt, &known, first, place);
    if (work->kind == EXPR_FORCE) {
        Expr *operand = NULL;
        make_attempt(attempt, known, work->operand, &operand, false);
        *place = may_give_thunk ? operand : expr_primitive(work->span, PRIM_PEEK, exprs_of_one(operand));
        return;
    }
    if (first == work) {
        *place = attempt_step(attempt, work);
        return;
    }
    Expr *copy = *place = expr_copy_node(work);
    expr_each_binder(copy, rename_binder, &attempt->renamed);
    make_attempt(attempt, known, first, expr_child(copy, 0), false);
    if (work->kind == EXPR_LET && first->kind == EXPR_PRIMITIVE && first->primitive.args.count) {
        int size = size_of_result(first, size_here(attempt, known, first->primitive.args.items[0]),
                                  size_here(attempt, known, LAST(first->primitive.args)));
        known = knowing(known, work->let.var, size);
    }
    for (int i = 1; expr_child(copy, i); i++) {
        Expr **next = expr_child(copy, i);
        if (work->kind == EXPR_CASE && !outlook_of(attempt, *next))
            *next = expr_primitive((*next)->span, PRIM_GIVE_UP, (Exprs){0});
        else
            make_attempt(attempt, known, *next, next, may_give_thunk);
    }
}

Expr *attempt_at(Attempt *attempt, Expr *work, bool may_give_thunk) {
    Expr *attempted = NULL;
    make_attempt(attempt, NULL, work, &attempted, may_give_thunk);
    return attempted;
}

Expr *speculation_of(Expr *attempted, Expr *otherwise) {
    Expr *speculation = expr_new(EXPR_TRY, otherwise->span);
    speculation->attempt.body = attempted;
    speculation->attempt.error = var_new(NULL);
    speculation->attempt.handler = otherwise;
    speculation->attempt.is_speculation = true;
    return speculation;
}
