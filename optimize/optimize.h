// The optimiser. docs/performance.md says what each pass does.
#ifndef HFL_OPTIMIZE_OPTIMIZE_H
#define HFL_OPTIMIZE_OPTIMIZE_H

#include "core/program.h"

// Needs a lifted program, and leaves one with the same meaning. The goal and the exports keep their parameters.
void optimize(Program *program);

#endif
