// Strictness analysis: which parameters each function surely forces.
#ifndef HFL_OPTIMIZE_NEEDS_H
#define HFL_OPTIMIZE_NEEDS_H

#include "optimize/optimizer.h"

typedef struct {
    Ints needed;       // the positions of the parameters that every call which returns has forced, first forced first
    bool *is_returned; // for each parameter: forcing it may be the last thing that a call does
} Demand;

// By the definition's index.
Demand *find_demands(const Optimizer *optimizer);

#endif
