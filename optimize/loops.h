// Recognises the functions that make lists and those that consume them, for fuse.c.
#ifndef HFL_OPTIMIZE_LOOPS_H
#define HFL_OPTIMIZE_LOOPS_H

#include "optimize/optimizer.h"

// The place of the `case` on a variable, if all that comes before it may be done again at no cost; otherwise NULL.
Expr **match_on(Expr **place, const Var *list);
// It only matches this parameter, as a list, and does nothing with the rest of the list but go on to it.
bool consumes(const Optimizer *optimizer, Definition *function, int position);
// For each element, such a function takes a few total steps, calls only itself, and multiplies nothing up. So it takes
// about as long as reading the elements does.
bool works_lightly(const Definition *consumer, int position);
// If it is a left fold, the position of its accumulator; otherwise -1. It gives that at the end of the list, evaluates
// it at each element, and passes all else on unchanged. So it may fold one list and then another, instead of their
// `++`.
int accumulator_of(const Optimizer *optimizer, Definition *consumer, int position);

// The call that a `let` names or delays, after any allocation that could as well come before the `let`.
Expr **production_of(Expr *let);
// Some branch gives a list whose rest is a recursive call; or, for a left fold, the `++` of a list and one.
bool produces(const Optimizer *optimizer, const Definition *function, bool is_for_fold);

#endif
