// Finds the variables that too many closures and thunks would have to carry. environments.c shares them.
#ifndef HFL_LIFT_CROWDING_H
#define HFL_LIFT_CROWDING_H

#include "core/program.h"
#include "core/table.h"

// Whether this child will be in a procedure of its own, which is given its free variables: it is inside a function, a
// thunk, a `try` or the branches of a `case`.
bool is_enclosed(const Expr *parent, Expr *const *child);

// Gives each variable to be shared a number other than 0. In nearly every definition there is none. Allocates in the
// current arena.
Table find_crowding(const Definition *definition);

#endif
