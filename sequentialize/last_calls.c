// If a block ends by putting the result of a call into data, builds the data first, around a hole that the call fills.
// The call is then the last step, and a function such as `map` is a loop.
//
// Sound because building cannot fail, and nothing reads the data before the call has returned. That does not hold of a
// thunk's value, which a cyclic force could see half built, nor in a test, where binding the result may fail and so
// skip the call.
#include "sequentialize/translator.h"

static bool mentions(const Operand *operand, const Var *var) {
    FOR_EACH (part, operand->parts)
        if (mentions(*part, var))
            return true;
    return operand->kind == OPERAND_VAR && operand->var == var;
}

static bool uses_result(const Step *bind, const Step *call) {
    FOR_EACH (target, call->targets)
        if (mentions(bind->subject, *target))
            return true;
    return false;
}

static bool rename_target(Step *step, const Var *old, Var *new) {
    bool found = false;
    for (int i = 0; i < step->targets.count; i++) {
        if (step->targets.items[i] != old)
            continue;
        step->targets.items = arena_copy(step->targets.items, sizeof(Var *) * (size_t)step->targets.count);
        step->targets.items[i] = new;
        found = true;
    }
    if (found && step->kind == STEP_CASE)
        FOR_EACH (branch, step->branches)
            FOR_EACH (inner, branch->block)
                rename_target(inner, old, new);
    return found;
}

// `A = B` is better said by having the step that binds B bind A, if nothing else reads B.
static bool retarget(const Translator *translator, const Step *bind, Block before) {
    if (bind->subject->kind != OPERAND_VAR || uses_of(translator, bind->subject->var) != 1)
        return false;
    for (int i = before.count - 1; i >= 0; i--)
        if (before.items[i].kind != STEP_UNPACK &&
            rename_target(&before.items[i], bind->subject->var, bind->targets.items[0]))
            return true;
    return false;
}

void put_call_last(const Translator *translator, Block *block) {
    int end = block->count, first_bind = end;
    while (first_bind > 0 && block->items[first_bind - 1].kind == STEP_BIND)
        first_bind--;
    if (first_bind == 0)
        return;
    block->count = first_bind;
    for (int i = first_bind; i < end; i++)
        if (!retarget(translator, &block->items[i], *block))
            block->items[block->count++] = block->items[i];

    Step call = block->items[first_bind - 1];
    bool is_used = false;
    for (int i = first_bind; i < block->count; i++)
        is_used |= uses_result(&block->items[i], &call);
    if (!is_used || (call.kind != STEP_CALL && call.kind != STEP_APPLY && call.kind != STEP_CASE))
        return;
    for (int i = first_bind; i < block->count; i++)
        block->items[i - 1] = block->items[i];
    LAST(*block) = call;
}
