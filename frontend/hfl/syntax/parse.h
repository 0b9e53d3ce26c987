// From text to a syntax tree, and back.
#ifndef HFL_FRONTEND_HFL_SYNTAX_PARSE_H
#define HFL_FRONTEND_HFL_SYNTAX_PARSE_H

#include "core/text.h"
#include "frontend/hfl/syntax/tree.h"

// Each adds to `items`, or reports errors and returns false.
bool parse_file(const Source *source, Items *items);
// The whole text is one expression, whatever its layout.
bool parse_goal(const Source *source, Items *items);
// Whether more text could complete the last item or comment.
bool ends_too_soon(const Source *source);

// As HFL, with every operation in parentheses.
void print_items(Text *out, Items items);

#endif
