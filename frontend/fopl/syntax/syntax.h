// From the text of a FOPL file to its phrases, and back.
#ifndef HFL_FRONTEND_FOPL_SYNTAX_SYNTAX_H
#define HFL_FRONTEND_FOPL_SYNTAX_SYNTAX_H

#include "core/text.h"
#include "frontend/fopl/syntax/phrase.h"

// Each gives NULL after an error.
WrittenFile *fopl_parse_file(const Source *source);
// One expression, on however many lines.
Phrase *fopl_parse_goal(const Source *source);

// As FOPL, with every operator's and application's operands grouped.
void fopl_print_file(Text *out, const WrittenFile *file);

#endif
