// From a syntax tree back to HFL that reads the same, with every operation in parentheses.
#ifndef HFL_FRONTEND_HFL_SYNTAX_PRINT_H
#define HFL_FRONTEND_HFL_SYNTAX_PRINT_H

#include "core/text.h"
#include "frontend/hfl/syntax/tree.h"

void print_items(Text *out, Items items);

void print_type(Text *out, const TypeNode *type);
// ` : type`, unless it is NULL.
void print_annotation(Text *out, const TypeNode *type);
void print_type_definitions(Text *out, TypeDefinitions definitions);

#endif
