// Making operands and steps, and rearranging finished blocks.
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

// In a CASE that covers every value, a pattern whose fields go unused may as well be the fallback.
void drop_idle_pattern(Step *match);

// If the block ends by putting the result of a call into data, builds the data first, around a hole that the call
// fills. The call is then the last step, and a function such as `map` is a loop.
void block_call_last(Block *block);

#endif
