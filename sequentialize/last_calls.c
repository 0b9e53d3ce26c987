// If a block ends by putting the result of a call into data, builds the data first, around a hole that the call fills.
// The call is then the last step, and a function such as `map` is a loop. Earlier steps fill holes too, which is
// quicker.
//
// Sound because building cannot fail, and nothing reads the data before the call has returned. That does not hold of a
// thunk's value, which a cyclic force could see half built, nor in a test, where binding the result may fail and so
// skip the call.
#include "sequentialize/translator.h"

#include <string.h>

enum { FARTHEST_MOVE = 8 };

static bool mentions(const Operand *operand, const Var *var) {
    FOR_EACH (part, operand->parts)
        if (mentions(*part, var))
            return true;
    return operand->kind == OPERAND_VAR && operand->var == var;
}

static bool uses_result(Block binds, const Step *step) {
    FOR_EACH (bind, binds)
        FOR_EACH (target, step->targets)
            if (mentions(bind->subject, *target))
                return true;
    return false;
}

// Prolog has one instruction for `V is N + 1`, but only where V is new.
static bool is_long_arithmetic(const Step *step) {
    const Operand *work = step->subject;
    if (step->kind != STEP_COMPUTE || work->kind != OPERAND_OPERATION || !is_arithmetic(work->operation.op))
        return false;
    bool adds = work->operation.op == PRIM_ADD || work->operation.op == PRIM_SUBTRACT;
    int variables = 0, literals = 0;
    FOR_EACH (part, work->parts) {
        variables += (*part)->kind == OPERAND_VAR;
        literals += (*part)->kind == OPERAND_LITERAL;
    }
    return !adds || !variables || !literals;
}

// The first of the steps that had better fill a hole than give a value to be copied.
static int place_for(Block binds, const Step *steps, int count) {
    int place = count;
    for (int i = count - 1; i >= 0 && i >= count - FARTHEST_MOVE; i--) {
        const Step *step = &steps[i];
        if (!uses_result(binds, step))
            continue;
        if (step->kind != STEP_CALL && step->kind != STEP_APPLY && !is_long_arithmetic(step) &&
            !(step->kind == STEP_CASE && i == count - 1))
            break;
        place = i;
    }
    return place;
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

    Block binds = {block->items + first_bind, block->count - first_bind, 0};
    int place = place_for(binds, block->items, first_bind);
    binds.items = arena_copy(binds.items, sizeof(Step) * (size_t)binds.count);
    memmove(block->items + place + binds.count, block->items + place, sizeof(Step) * (size_t)(first_bind - place));
    memcpy(block->items + place, binds.items, sizeof(Step) * (size_t)binds.count);
}
