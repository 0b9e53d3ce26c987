// The margin rule: where one item ends and the next begins.
#include "frontend/hfl/syntax/grammar.h"
#include "frontend/hfl/syntax/token.h"

static bool can_start_item(int kind) {
    switch (kind) {
    case TOKEN_NAME:
    case TOKEN_NUMBER:
    case TOKEN_STRING:
    case TOKEN_CONSTANT:
    case TOKEN_LETTER:
    case TOKEN_OPEN_RECORD:
    case TOKEN_OPEN:
    case TOKEN_OPEN_LIST:
    case TOKEN_MINUS:
    case TOKEN_LAMBDA:
    case TOKEN_IF:
    case TOKEN_LET:
    case TOKEN_LETREC:
    case TOKEN_TYPE:
    case TOKEN_CASE:
    case TOKEN_TRY:
    case TOKEN_BEGIN:
    case TOKEN_EXPORT:
    case TOKEN_EXTERN:
    case TOKEN_IMPORT:
        return true;
    default:
        return false;
    }
}

static bool can_end_item(int kind) {
    switch (kind) {
    case TOKEN_NAME:
    case TOKEN_TYPE_VARIABLE:
    case TOKEN_NUMBER:
    case TOKEN_STRING:
    case TOKEN_CONSTANT:
    case TOKEN_LETTER:
    case TOKEN_FIELD:
    case TOKEN_CLOSE_RECORD:
    case TOKEN_CLOSE:
    case TOKEN_CLOSE_LIST:
    case TOKEN_END:
    case TOKEN_STAR:
    case TOKEN_INVALID: // so that the item after a mistake is still checked
        return true;
    default:
        return false;
    }
}

static bool begins_item(Token previous, Token token, int margin) {
    if (token.kind == TOKEN_GOAL)
        return true;
    if (token.kind == TOKEN_LETTER && previous.kind == TOKEN_STAR) // a type variable, in a product
        return false;
    return can_start_item(token.kind) && can_end_item(previous.kind) && is_on_later_line(previous.span, token.span) &&
           layout_column(token.span, true) <= margin;
}

Ints item_boundaries(Tokens tokens) {
    Ints boundaries = {0};
    int margin = tokens.count ? layout_column(tokens.items[0].span, false) : 0;
    for (int i = 0; i < tokens.count; i++)
        if (i == 0 || begins_item(tokens.items[i - 1], tokens.items[i], margin))
            PUSH(boundaries, i);
    PUSH(boundaries, tokens.count);
    return boundaries;
}
