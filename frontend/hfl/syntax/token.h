// Tokens, and how a file's tokens fall into items.
#ifndef HFL_FRONTEND_HFL_SYNTAX_TOKEN_H
#define HFL_FRONTEND_HFL_SYNTAX_TOKEN_H

#include "frontend/shared/words.h"

// Never fails. What is no token becomes TOKEN_INVALID, which is explained when the parser stops at it.
Tokens scan(const Source *source);

// What a token is can depend on the one directly before it, of which it may even be a part.
void add_token(Tokens *tokens, Token token);
// The kind that the grammar is to see: `opaque`, `all` and `test` are words of their own where no name could stand.
int kind_in_item(const Token *first, const Token *token, const Token *end);

bool is_word(const Token *token, const char *word);
bool is_literal_token(int kind);
bool is_keyword_token(int kind);
bool is_operator_token(int kind);
bool is_comparison_token(int kind);
// 1 for what opens a bracket or needs an `end`, -1 for what closes one, else 0.
int bracket_change(int kind);

// The index of each item's first token, and then the number of tokens.
Ints item_boundaries(Tokens tokens);

#endif
