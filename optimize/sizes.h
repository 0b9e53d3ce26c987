// Which values are sure to be small, so that an operation on them takes bounded time and space.
#ifndef HFL_OPTIMIZE_SIZES_H
#define HFL_OPTIMIZE_SIZES_H

#include "core/value_flow.h"

// A value of size n fits in about 2n machine words. LARGE is any more, or not known.
enum { LARGE = 9 };

// The level of each variable is its size.
ValueFlow *find_sizes(const Program *program);
int size_of_atom(const ValueFlow *sizes, const Expr *atom);
// Of the result of a primitive, from those of its first two operands.
int size_of_result(const Expr *operation, int first, int second);

#endif
