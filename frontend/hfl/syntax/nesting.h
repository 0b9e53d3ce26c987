// The limits on depth and width, checked before anything recurses over a tree.
#ifndef HFL_FRONTEND_HFL_SYNTAX_NESTING_H
#define HFL_FRONTEND_HFL_SYNTAX_NESTING_H

#include "frontend/hfl/syntax/tree.h"

// If it is not, reports the first place that is past a limit.
bool is_within_limits(const Item *item);

#endif
