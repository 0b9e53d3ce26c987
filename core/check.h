// The checker that runs between passes, so that a fault is blamed on the pass that made it.
#ifndef HFL_CORE_CHECK_H
#define HFL_CORE_CHECK_H

#include "core/program.h"

// Stops with an internal error unless each variable has one binder and is used only inside it, and each constructor
// has its fields.
void check_program(const Program *program, const char *after_pass);

#endif
