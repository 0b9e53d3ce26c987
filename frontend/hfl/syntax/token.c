// Classes of tokens. grammar.y declares the tokens of each class together.
#include "frontend/hfl/syntax/token.h"

#include "frontend/hfl/syntax/grammar.h"

bool is_comparison_token(int kind) {
    return kind >= TOKEN_EQUAL && kind <= TOKEN_GREATER_EQUAL;
}

bool is_operator_token(int kind) {
    return kind >= TOKEN_PIPE && kind <= TOKEN_MOD;
}

bool is_keyword_token(int kind) {
    return (kind >= TOKEN_AND && kind <= TOKEN_WHEN) || kind == TOKEN_DIV || kind == TOKEN_MOD;
}

int bracket_change(int kind) {
    if (kind == TOKEN_CLOSE || kind == TOKEN_CLOSE_LIST || kind == TOKEN_END)
        return -1;
    return kind == TOKEN_OPEN || kind == TOKEN_OPEN_AFTER_NAME || kind == TOKEN_OPEN_LIST || kind == TOKEN_CASE ||
           kind == TOKEN_TRY || kind == TOKEN_BEGIN;
}
