// Making operands and steps, and asking what a block reads.
#ifndef HFL_SEQUENTIALIZE_BLOCKS_H
#define HFL_SEQUENTIALIZE_BLOCKS_H

#include "core/sequence.h"

Vars vars_of_one(Var *only);
Vars fresh_variables(int count, const char *name);

Operand *operand_new(OperandKind kind, Operands parts);
Operand *operand_var(Var *var);
Operand *operand_literal(Literal literal);
Operand *operand_data(const Constructor *constructor, Operands fields);
// A closure, a thunk or a test.
Operand *operand_running(OperandKind kind, Procedure *procedure, Operands parts);
Operands operands_of_vars(Vars vars);

// A CALL or a TRY.
void add_call(Block *block, StepKind kind, Procedure *procedure, Operands args, Vars targets);
void add_bind(Block *block, Var *target, Operand *value);
void add_compute(Block *block, Vars targets, Operand *work);

// The variables that a block reads but does not bind, oldest first.
Vars block_free_variables(Block block);

#endif
