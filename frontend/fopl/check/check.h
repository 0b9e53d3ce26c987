// FOPL's checker: names, the rules of typing and subtyping (T1 to T17), and purity.
#ifndef HFL_FRONTEND_FOPL_CHECK_CHECK_H
#define HFL_FRONTEND_FOPL_CHECK_CHECK_H

#include "frontend/fopl/checked.h"
#include "frontend/frontend.h"

// Each file comes after those that it imports, so the main file is last. NULL after an error.
// `mentions` may be NULL.
const FoplProgram *fopl_check(WrittenFiles files, Mentions *mentions);

#endif
