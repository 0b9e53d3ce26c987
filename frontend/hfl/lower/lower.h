// From checked modules to the core language.
#ifndef HFL_FRONTEND_HFL_LOWER_LOWER_H
#define HFL_FRONTEND_HFL_LOWER_LOWER_H

#include "frontend/hfl/scope/resolved.h"

// `modules` starts with the user's file and ends with the prelude. Reports what only lowering finds out: warnings
// about matches, and cycles of values that strict mode cannot build.
void lower_program(Program *program, Modules modules);

#endif
