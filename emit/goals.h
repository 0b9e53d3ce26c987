// What clauses.c needs of goals.c.
#ifndef HFL_EMIT_GOALS_H
#define HFL_EMIT_GOALS_H

#include "emit/emitter.h"

typedef struct {
    Emitter *emitter;
    const Table *reads; // how often the clause reads each variable
    const Var *verdict; // the result that is given by succeeding or failing, if any
} Writer;

Terms block_goals(const Writer *writer, Block block);
bool is_bool(const Operand *operand, bool value);

// The variable that a block starts by taking apart, if nothing else in the clause reads it; otherwise NULL.
const Var *first_unpacked(const Writer *writer, Block block);
const Step *take_first(Block *block);
// Replaces the variable by the pattern, wherever it stands in `host`.
void put_in_place(const Writer *writer, Term *host, const Var *var, const Operand *pattern);

#endif
