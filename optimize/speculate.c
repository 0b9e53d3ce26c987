// Tries to do the work of a small thunk at once, and makes the thunk only if that meets something unevaluated, an
// error or a large number. Most attempts succeed.
//
// Needs atoms as operands, and leaves speculations, which nothing may simplify. Sound because an attempt evaluates no
// thunk and has no effect, so one that succeeds gives what the thunk would have. It takes bounded time, since it has
// few steps and each operand is either known to be small or tested.
#include "optimize/optimizer.h"
#include "optimize/sizes.h"

enum { LARGEST_ATTEMPTED = 24 };

// A string cannot be tested for its size.
static bool compares_large_strings(const ValueFlow *sizes, const Expr *step) {
    return step->kind == EXPR_PRIMITIVE && step->primitive.shape == SHAPE_ATOM &&
           size_of_atom(sizes, step->primitive.args.items[0]) == LARGE &&
           size_of_atom(sizes, step->primitive.args.items[1]) == LARGE;
}

static bool can_be_attempted(const ValueFlow *sizes, Expr *expr) {
    bool can_give_up = is_raise(expr) || is_primitive(expr, PRIM_CHECK_DIVISOR) || expr->kind == EXPR_FORCE;
    bool is_step = is_total_step(expr) && expr->kind != EXPR_DELAY && !is_primitive(expr, PRIM_CONCATENATE) &&
                   !compares_large_strings(sizes, expr);
    if (expr->kind != EXPR_LET && expr->kind != EXPR_CASE && !can_give_up && !is_step)
        return false;
    FOR_EACH_CHILD (child, expr)
        if (!can_be_attempted(sizes, *child))
            return false;
    return true;
}

static bool is_worth_attempting(const ValueFlow *sizes, Expr *work) {
    if (size_up_to(work, LARGEST_ATTEMPTED) > LARGEST_ATTEMPTED || !can_be_attempted(sizes, work))
        return false;
    Tails tails = tails_of(&work);
    FOR_EACH (tail, tails)
        if (!is_raise(**tail))
            return true;
    return false;
}

// The sizes that tests on the way have shown, innermost first.
typedef struct Known {
    const Var *var;
    int size;
    const struct Known *outer;
} Known;

typedef struct {
    const ValueFlow *sizes;
    Table renamed;
} Attempt;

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

static Expr *tentative_step(Attempt *attempt, const Expr *step) {
    if (is_raise(step))
        return expr_primitive(step->span, PRIM_GIVE_UP, (Exprs){0});
    Expr *copy = copy_expr(&attempt->renamed, step);
    if (is_primitive(step, PRIM_CHECK_DIVISOR)) {
        copy->primitive.op = PRIM_PEEK_NONZERO;
        copy->primitive.args.count = 1; // it needs no position
    }
    return copy;
}

// If all that is left is to force a field, the field itself can stand for the thunk.
static void make_tentative(Attempt *attempt, const Known *known, const Expr *work, Expr **place, bool is_last) {
    const Expr *first = work->kind == EXPR_LET || work->kind == EXPR_CASE ? *expr_child((Expr *)work, 0) : work;
    place = test_operands(attempt, &known, first, place);
    if (work->kind == EXPR_FORCE) {
        Expr *operand = NULL;
        make_tentative(attempt, known, work->operand, &operand, false);
        *place = is_last ? operand : expr_primitive(work->span, PRIM_PEEK, exprs_of_one(operand));
        return;
    }
    if (first == work) {
        *place = tentative_step(attempt, work);
        return;
    }
    Expr *copy = *place = expr_copy_node(work);
    expr_each_binder(copy, rename_binder, &attempt->renamed);
    make_tentative(attempt, known, first, expr_child(copy, 0), false);
    if (work->kind == EXPR_LET && first->kind == EXPR_PRIMITIVE && first->primitive.args.count) {
        int size = size_of_result(first, size_here(attempt, known, first->primitive.args.items[0]),
                                  size_here(attempt, known, LAST(first->primitive.args)));
        known = knowing(known, work->let.var, size);
    }
    for (int i = 1; expr_child(copy, i); i++)
        make_tentative(attempt, known, *expr_child(copy, i), expr_child(copy, i), is_last);
}

typedef struct {
    const ValueFlow *sizes;
    Table made_at; // from a variable that is surely a thunk to how many steps of work had been passed when it was made
    int work_passed;
    bool changed;
} Speculator;

// The thunk that it starts by forcing has only just been made.
static bool is_bound_to_fail(const Speculator *speculator, Expr *work) {
    while (work->kind == EXPR_LET || work->kind == EXPR_CASE)
        work = *expr_child(work, 0);
    return work->kind == EXPR_FORCE && work->operand->kind == EXPR_VAR &&
           table_number_at(&speculator->made_at, work->operand->var) == speculator->work_passed;
}

// The data of a knot must stay delayed.
static void speculate_in(Speculator *speculator, Expr **place, bool is_in_knot) {
    Expr *expr = *place;
    if (expr->kind == EXPR_DELAY && !is_in_knot && is_worth_attempting(speculator->sizes, expr->operand) &&
        !is_bound_to_fail(speculator, expr->operand)) {
        *place = expr_new(EXPR_TRY, expr->span);
        make_tentative(&(Attempt){.sizes = speculator->sizes}, NULL, expr->operand, &(*place)->attempt.body, true);
        (*place)->attempt.error = var_new(NULL);
        (*place)->attempt.handler = expr;
        (*place)->attempt.is_speculation = true;
        speculator->changed = true;
        return;
    }
    int before = speculator->work_passed;
    speculator->work_passed += expr->kind != EXPR_LET && !is_total_step(expr);
    FOR_EACH_CHILD (child, expr) {
        speculator->work_passed += expr->kind == EXPR_DELAY;
        speculate_in(speculator, child, expr->kind == EXPR_KNOT && child != &expr->letrec.body);
        if (expr->kind == EXPR_LET && child == &expr->let.value && (*child)->kind == EXPR_DELAY)
            table_set_number_at(&speculator->made_at, expr->let.var, speculator->work_passed);
    }
    if (expr->kind == EXPR_DELAY)
        speculator->work_passed = before;
}

void speculate(Optimizer *optimizer) {
    const ValueFlow *sizes = find_sizes(optimizer->program);
    FOR_EACH (definition, optimizer->program->definitions) {
        Speculator speculator = {.sizes = sizes, .work_passed = 1};
        speculate_in(&speculator, &(*definition)->body, false);
        if (speculator.changed)
            note_change(optimizer, *definition);
    }
}
