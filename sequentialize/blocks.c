// Making operands and steps.
#include "sequentialize/blocks.h"

#include "core/arena.h"

Vars vars_of_one(Var *only) {
    return (Vars){arena_copy(&only, sizeof(Var *)), 1, 1};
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
    Operands operands = {NEW_ARRAY(Operand *, vars.count), 0, vars.count};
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
