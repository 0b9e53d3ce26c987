// The one pass of this folder that comes after the optimiser has had its chance.
#ifndef HFL_LIFT_SELECTORS_H
#define HFL_LIFT_SELECTORS_H

#include "core/program.h"

// Lazy mode: where a delayed tuple is taken apart in several places, gives each field a thunk that does not hold the
// others. Returns the definitions that it has changed.
Definitions split_lazy_tuples(Program *program);

#endif
