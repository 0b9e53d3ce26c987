// Classes of tokens. grammar.y declares the tokens of each class together.
#include "frontend/syntax/token.h"

#include "grammar.h"

bool is_comparison_token(int kind) {
    return kind >= TOKEN_EQUAL && kind <= TOKEN_GREATER_EQUAL;
}

bool is_operator_token(int kind) {
    return kind >= TOKEN_PIPE && kind <= TOKEN_MOD;
}

bool is_keyword_token(int kind) {
    return (kind >= TOKEN_AND && kind <= TOKEN_WHEN) || kind == TOKEN_DIV || kind == TOKEN_MOD;
}
