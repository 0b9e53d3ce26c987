// From text to a syntax tree.
#ifndef HFL_FRONTEND_HFL_SYNTAX_PARSE_H
#define HFL_FRONTEND_HFL_SYNTAX_PARSE_H

#include "frontend/hfl/syntax/tree.h"

// Each adds to `items`, and returns false if it has reported errors. Some items may then be ITEM_BROKEN.
bool parse_file(const Source *source, Items *items);
// The whole text is one expression, whatever its layout.
bool parse_goal(const Source *source, Items *items);
// Leaves out the items that start with a name, unless that is wanted or an item other than an `export` mentions it.
Items parse_wanted(const Source *source, Names wanted);
// Whether more text could complete the last item or comment.
bool ends_too_soon(const Source *source);

#endif
