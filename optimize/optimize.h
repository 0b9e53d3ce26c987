// The optimiser, as a list of named passes. docs/performance.md says what each is worth.
#ifndef HFL_OPTIMIZE_OPTIMIZE_H
#define HFL_OPTIMIZE_OPTIMIZE_H

#include "core/check.h"
#include "sequentialize/conventions.h"

typedef struct Optimizer Optimizer;

typedef struct {
    const char *name, *summary;
    bool is_optional;
    Form leaves;
} Optimization;

// In order, from 0. NULL past the last.
const Optimization *optimization_at(int index);

// Needs a lifted and stored program. The goal and the exports keep their parameters and their meaning throughout. With
// `verifies`, the program is checked between the rounds of a pass too.
Optimizer *optimizer_start(Program *program, bool verifies);
// Passes must be run in order. One that is left out is not run again by those after it, either.
void optimizer_run(Optimizer *optimizer, int index);
// Frees the optimiser. The result is in the current arena.
Conventions *optimizer_finish(Optimizer *optimizer);

#endif
