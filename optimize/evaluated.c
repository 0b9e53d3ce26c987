// Follows thunks through the whole program. Where none can come, a force is dropped; and a thunk for a short
// calculation on such places is not made, which keeps the places after it free of thunks too.
//
// Needs and keeps atoms as operands. Dropping a force is sound because forcing a value gives that value. Calculating
// early is sound because the steps cannot fail, and it costs little because they are few and their operands small.
// Afterwards a function may count on what its present callers pass, so no copy of one is found for a new call.
#include "core/thunks.h"
#include "optimize/optimizer.h"
#include "optimize/sizes.h"

enum { MOST_EARLY_STEPS = 12 };

static bool has_small_operands(const ValueFlow *sizes, const Expr *operation) {
    int large = 0;
    FOR_EACH (operand, operation->primitive.args)
        large += size_of_atom(sizes, *operand) == LARGE;
    // A comparison reads no further than the shorter.
    return large <= is_comparison(operation->primitive.op);
}

// Adds the variables that it forces to `forced`.
static bool is_short_calculation(const ValueFlow *sizes, const Expr *work, Vars *forced) {
    for (int steps = 0; steps < MOST_EARLY_STEPS; steps++, work = work->let.body) {
        const Expr *step = work->kind == EXPR_LET ? work->let.value : work;
        if (step->kind == EXPR_FORCE && step->operand->kind == EXPR_VAR)
            PUSH(*forced, step->operand->var);
        else if (!takes_constant_time(step) && !is_primitive(step, PRIM_FENCE) &&
                 !(is_total_step(step) && has_small_operands(sizes, step)))
            return false;
        if (step == work)
            return true;
    }
    return false;
}

// The data of a knot must stay delayed.
static void find_short_calculations(const ValueFlow *sizes, Expr *expr, Table *found) {
    FOR_EACH_CHILD (child, expr) {
        Vars forced = {0};
        if ((*child)->kind == EXPR_DELAY && (expr->kind != EXPR_KNOT || child == &expr->letrec.body) &&
            is_short_calculation(sizes, (*child)->operand, &forced))
            table_put_at(found, *child, arena_copy(&forced, sizeof forced));
        find_short_calculations(sizes, *child, found);
    }
}

static bool drop_in(const ValueFlow *thunks, Expr **place) {
    Expr *expr = *place;
    bool is_needless = (expr->kind == EXPR_DELAY && !may_be_thunk(thunks, expr)) ||
                       (expr->kind == EXPR_FORCE && !may_be_thunk(thunks, expr->operand));
    bool changed = is_needless;
    FOR_EACH_CHILD (child, expr)
        changed |= drop_in(thunks, child);
    if (is_needless)
        *place = expr->operand;
    return changed;
}

void drop_needless_laziness(Optimizer *optimizer) {
    const Program *program = optimizer->program;
    ThunkOptions options = {0};
    Arena *for_sizes = arena_new();
    arena_switch(for_sizes);
    const ValueFlow *sizes = find_sizes(program);
    arena_switch(optimizer->scratch);
    FOR_EACH (definition, program->definitions)
        find_short_calculations(sizes, (*definition)->body, &options.dispensable);
    arena_free(for_sizes);

    const ValueFlow *thunks = find_thunks(program, &options);
    FOR_EACH (definition, program->definitions) {
        if (drop_in(thunks, &(*definition)->body)) {
            note_change(optimizer, *definition);
            forget_copies(optimizer);
        }
    }
}
