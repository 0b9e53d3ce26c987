// What clauses.c, goals.c and nests.c share.
#ifndef HFL_EMIT_GOALS_H
#define HFL_EMIT_GOALS_H

#include "emit/emitter.h"

typedef struct {
    Emitter *emitter;
    const Table *reads; // how often the clause reads each variable
    const Table *flat;  // those that it uses as numbers, or as other values with no parts
    const Var *verdict; // the result that is given by succeeding or failing, if any
} Writer;

Terms block_goals(const Writer *writer, Block block);
bool is_bool(const Operand *operand, bool value);

// The variable that a block starts by taking apart, if nothing else in the clause reads it; otherwise NULL.
const Var *first_unpacked(const Writer *writer, Block block);
const Step *take_first(Block *block);
// Replaces the variable by the pattern, wherever it stands in `host`.
void put_in_place(const Writer *writer, Term *host, const Var *var, const Operand *pattern);

// nests.c
// May move a test out of the choice's goals into its condition. If the condition fails, `otherwise` must be what runs.
// Either binds the results.
void flatten_nest(const Writer *writer, Choice *choice, Terms otherwise, Vars results);

#endif
