// The limits on depth and width, checked before anything recurses over a tree.
#ifndef HFL_FRONTEND_SYNTAX_NESTING_H
#define HFL_FRONTEND_SYNTAX_NESTING_H

#include "frontend/syntax/tree.h"

// If it is not, reports the first place that is past a limit.
bool is_within_limits(const Item *item);

#endif
