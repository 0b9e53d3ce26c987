// Copies of a function for the forms of its arguments.
#ifndef HFL_OPTIMIZE_COPIES_H
#define HFL_OPTIMIZE_COPIES_H

#include "optimize/optimizer.h"

enum { LAST_COPIED_GENERATION = 10 };

// The application, but of a copy that takes the parts of `forms`: for each argument, the data or closure that it is
// known to be, or NULL. Returns NULL if there is no such copy and none may be made.
Expr *call_of_copy(Optimizer *optimizer, const Expr *application, Exprs forms, bool may_make, bool *is_new);

#endif
