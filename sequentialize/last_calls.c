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

// `A = B` before a call that binds B is better said by having the call bind A.
static bool retarget(const Translator *translator, const Step *bind, Step *call) {
    if (call->kind == STEP_CASE || bind->subject->kind != OPERAND_VAR || uses_of(translator, bind->subject->var) != 1)
        return false;
    FOR_EACH (target, call->targets) {
        if (*target == bind->subject->var) {
            *target = bind->targets.items[0];
            return true;
        }
    }
    return false;
}

static bool only_stores(const Translator *translator, const Step *call, const Var *var) {
    const Definition *callee = call->procedure->definition;
    for (int i = 0; call->procedure->kind == PROCEDURE_FUNCTION && i < call->args.count; i++)
        if (call->args.items[i]->kind == OPERAND_VAR && call->args.items[i]->var == var)
            return uses_of(translator, var) == 1 &&
                   callee->params.items[i] == convention_of(translator->conventions, callee).only_stored;
    return false;
}

// `f x ++ g y` can copy the first list before the second is known.
static void store_first(const Translator *translator, Block *block) {
    if (block->count < 2)
        return;
    Step last = LAST(*block), *previous = &block->items[block->count - 2];
    if (last.kind == STEP_CALL && previous->kind == STEP_CALL && previous->targets.count == 1 &&
        only_stores(translator, &last, previous->targets.items[0])) {
        LAST(*block) = *previous;
        *previous = last;
    }
}

void put_call_last(const Translator *translator, Block *block) {
    store_first(translator, block);
    int first_bind = block->count;
    while (first_bind > 0 && block->items[first_bind - 1].kind == STEP_BIND)
        first_bind--;
    if (first_bind == 0)
        return;
    Step call = block->items[first_bind - 1];
    if (call.kind != STEP_CALL && call.kind != STEP_APPLY && call.kind != STEP_CASE)
        return;
    bool is_used = false;
    for (int i = first_bind; i < block->count; i++)
        is_used |= uses_result(&block->items[i], &call);
    if (!is_used)
        return;

    call.targets.items = arena_copy(call.targets.items, sizeof(Var *) * (size_t)call.targets.count);
    int end = block->count;
    block->count = first_bind - 1;
    for (int i = first_bind; i < end; i++)
        if (!retarget(translator, &block->items[i], &call))
            PUSH(*block, block->items[i]);
    PUSH(*block, call);
}
