// Walks over the sequential form.
#include "emit/survey.h"

#include "core/context.h"

void block_each_step(Block block, void (*visit)(const Step *step, void *context), void *context) {
    FOR_EACH (step, block) {
        visit(step, context);
        if (step->kind != STEP_CASE)
            continue;
        block_each_step(step->test, visit, context);
        FOR_EACH (branch, step->branches)
            block_each_step(branch->block, visit, context);
    }
}

// Along the last part it is a loop, since a list may be long.
static void each_part(const Operand *operand, void (*visit)(const Operand *operand, void *context), void *context) {
    check_stack();
    for (; operand; operand = operand->parts.count ? LAST(operand->parts) : NULL) {
        visit(operand, context);
        for (int i = 0; i < operand->parts.count - 1; i++)
            each_part(operand->parts.items[i], visit, context);
    }
}

void step_each_operand(const Step *step, void (*visit)(const Operand *operand, void *context), void *context) {
    each_part(step->subject, visit, context);
    FOR_EACH (arg, step->args)
        each_part(*arg, visit, context);
}
