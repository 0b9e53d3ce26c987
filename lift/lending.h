// Whether Prolog can get hold of what a program has not yet evaluated.
#ifndef HFL_LIFT_LENDING_H
#define HFL_LIFT_LENDING_H

#include "core/program.h"

// Data is evaluated on its way out, but not what is inside a function, an action, a variable or a handle.
bool lends_thunks(const Program *program);

#endif
