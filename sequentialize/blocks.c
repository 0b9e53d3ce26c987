// Operands and steps, the free variables of a block, and moving a call to its end.
#include "sequentialize/blocks.h"

#include "core/arena.h"

#include <stdlib.h>

Vars vars_of_one(Var *only) {
    Vars vars = {0};
    PUSH(vars, only);
    return vars;
}

Operand *operand_new(OperandKind kind, Operands parts) {
    Operand *operand = NEW(Operand);
    operand->kind = kind;
    operand->parts = parts;
    FOR_EACH (part, parts)
        if ((*part)->depth >= operand->depth)
            operand->depth = (*part)->depth + 1;
    return operand;
}

Operand *operand_var(Var *var) {
    Operand *operand = operand_new(OPERAND_VAR, (Operands){0});
    operand->var = var;
    return operand;
}

Operand *operand_literal(Literal literal) {
    Operand *operand = operand_new(OPERAND_LITERAL, (Operands){0});
    operand->literal = literal;
    return operand;
}

Operand *operand_data(const Constructor *constructor, Operands fields) {
    Operand *operand = operand_new(OPERAND_DATA, fields);
    operand->constructor = constructor;
    if (constructor == cons_constructor() && fields.items[1]->depth > fields.items[0]->depth)
        operand->depth--;
    return operand;
}

Operand *operand_running(OperandKind kind, Procedure *procedure, Operands parts) {
    Operand *operand = operand_new(kind, parts);
    operand->procedure = procedure;
    procedure->callers += kind != OPERAND_CLOSURE;
    return operand;
}

Operands operands_of_vars(Vars vars) {
    Operands operands = {0};
    FOR_EACH (var, vars)
        PUSH(operands, operand_var(*var));
    return operands;
}

void add_call(Block *block, StepKind kind, Procedure *procedure, Operands args, Vars targets) {
    procedure->callers++;
    PUSH(*block, (Step){.kind = kind, .targets = targets, .args = args, .procedure = procedure});
}

void add_bind(Block *block, Var *target, Operand *value) {
    PUSH(*block, (Step){.kind = STEP_BIND, .targets = vars_of_one(target), .subject = value});
}

void add_compute(Block *block, Vars targets, Operand *work) {
    PUSH(*block, (Step){.kind = STEP_COMPUTE, .targets = targets, .subject = work});
}

Vars fresh_variables(int count, const char *name) {
    Vars vars = {0};
    for (int i = 0; i < count; i++)
        PUSH(vars, var_new(name));
    return vars;
}

// A variable's note points at one of two bytes of the current search, so no earlier note can be taken for either.
typedef struct {
    Vars read;
    char is_read, is_bound;
} Search;

static void search_operand(Search *search, const Operand *operand) {
    if (operand->kind == OPERAND_VAR && operand->var->note != &search->is_read &&
        operand->var->note != &search->is_bound) {
        operand->var->note = &search->is_read;
        PUSH(search->read, operand->var);
    }
    FOR_EACH (part, operand->parts)
        search_operand(search, *part);
}

static void search_block(Search *search, Block block) {
    FOR_EACH (step, block) {
        if (step->subject)
            search_operand(search, step->subject);
        FOR_EACH (arg, step->args)
            search_operand(search, *arg);
        FOR_EACH (target, step->targets)
            (*target)->note = &search->is_bound;
        if (step->kind != STEP_CASE)
            continue;
        search_block(search, step->test);
        FOR_EACH (branch, step->branches) {
            if (branch->pattern)
                FOR_EACH (field, branch->pattern->parts)
                    (*field)->var->note = &search->is_bound;
            search_block(search, branch->block);
        }
    }
}

static int compare_ids(const void *left, const void *right) {
    return (*(Var *const *)left)->id - (*(Var *const *)right)->id;
}

Vars block_free_variables(Block block) {
    Search *search = NEW(Search);
    search_block(search, block);
    Vars unbound = {0};
    FOR_EACH (var, search->read)
        if ((*var)->note == &search->is_read)
            PUSH(unbound, *var);
    if (unbound.count)
        qsort(unbound.items, (size_t)unbound.count, sizeof(Var *), compare_ids);
    return unbound;
}

static bool has_idle_fields(const Operand *pattern) {
    FOR_EACH (field, pattern->parts)
        if ((*field)->var->uses)
            return false;
    return pattern->parts.count;
}

void drop_idle_pattern(Step *match) {
    FOR_EACH (branch, match->branches) {
        if (!LAST(match->branches).pattern || !has_idle_fields(branch->pattern))
            continue;
        Block block = branch->block;
        *branch = LAST(match->branches);
        LAST(match->branches) = (Branch){NULL, block};
    }
}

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
static bool retarget(const Step *bind, Step *call) {
    if (call->kind == STEP_CASE || bind->subject->kind != OPERAND_VAR || bind->subject->var->uses != 1)
        return false;
    FOR_EACH (target, call->targets) {
        if (*target == bind->subject->var) {
            *target = bind->targets.items[0];
            return true;
        }
    }
    return false;
}

static bool only_stores(const Step *call, const Var *var) {
    const Definition *callee = call->procedure->definition;
    for (int i = 0; call->procedure->kind == PROCEDURE_FUNCTION && i < call->args.count; i++)
        if (call->args.items[i]->kind == OPERAND_VAR && call->args.items[i]->var == var)
            return var->uses == 1 && callee->params.items[i] == callee->only_stored;
    return false;
}

// `f x ++ g y` can copy the first list before the second is known.
static void store_first(Block *block) {
    if (block->count < 2)
        return;
    Step last = LAST(*block), *previous = &block->items[block->count - 2];
    if (last.kind == STEP_CALL && previous->kind == STEP_CALL && previous->targets.count == 1 &&
        only_stores(&last, previous->targets.items[0])) {
        LAST(*block) = *previous;
        *previous = last;
    }
}

void block_call_last(Block *block) {
    store_first(block);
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
        if (!retarget(&block->items[i], &call))
            PUSH(*block, block->items[i]);
    PUSH(*block, call);
}
