// Tokens, and how a file's tokens fall into items.
#ifndef HFL_FRONTEND_HFL_SYNTAX_TOKEN_H
#define HFL_FRONTEND_HFL_SYNTAX_TOKEN_H

#include "frontend/shared/words.h"

// Never fails. What is no token becomes TOKEN_INVALID, which is explained when the parser stops at it.
Tokens scan(const Source *source);

bool is_keyword_token(int kind);
bool is_operator_token(int kind);
bool is_comparison_token(int kind);
// 1 for what opens a bracket or needs an `end`, -1 for what closes one, else 0.
int bracket_change(int kind);

// The index of each item's first token, and then the number of tokens.
Ints item_boundaries(Tokens tokens);

#endif
