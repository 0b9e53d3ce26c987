// Tries to do the work of a small thunk at once, and makes the thunk only if that meets something unevaluated, an
// error or a large number. Most attempts succeed.
//
// Needs atoms as operands, and leaves speculations, which nothing may simplify. Sound as any attempt is; see
// attempts.c. It takes bounded time, since it has few steps.
#include "optimize/attempts.h"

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
    Attempt attempt = {.sizes = speculator->sizes};
    if (expr->kind == EXPR_DELAY && !is_in_knot && is_small_work(speculator->sizes, expr->operand) &&
        outlook_of(&attempt, expr->operand) && !is_bound_to_fail(speculator, expr->operand)) {
        *place = speculation_of(attempt_at(&attempt, expr->operand, true), expr);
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
