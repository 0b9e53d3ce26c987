// The margin rule: where one item ends and the next begins.
#include "core/text.h"
#include "core/unicode.h"
#include "frontend/grammar.h"
#include "frontend/syntax/token.h"

#include <string.h>

enum { TAB_STOP = 8 };

static bool can_start_item(int kind) {
    switch (kind) {
    case TOKEN_NAME:
    case TOKEN_NUMBER:
    case TOKEN_STRING:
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

bool starts_line(Token previous, Token token) {
    return memchr(token.span.source->text + previous.span.end, '\n', (size_t)(token.span.start - previous.span.end));
}

// The token's column, from 0; or with `only_blanks`, that of whatever is first on its line, which may be a comment.
static int column_of(Span span, bool only_blanks) {
    const char *text = span.source->text;
    int offset = span.start, column = 0;
    while (offset > 0 && text[offset - 1] != '\n')
        offset--;
    while (offset < span.start) {
        uint32_t character = 0;
        int length = utf8_decode(text + offset, (size_t)(span.start - offset), &character);
        if (only_blanks && character != ' ' && character != '\t' && !unicode_is_space(character))
            break;
        column += character == '\t' ? TAB_STOP - column % TAB_STOP : unicode_width(character) > 0;
        offset += length ? length : 1;
    }
    return column;
}

static bool begins_item(Token previous, Token token, int margin) {
    if (token.kind == TOKEN_GOAL)
        return true;
    return can_start_item(token.kind) && can_end_item(previous.kind) && starts_line(previous, token) &&
           column_of(token.span, true) <= margin;
}

Ints item_boundaries(Tokens tokens) {
    Ints boundaries = {0};
    int margin = tokens.count ? column_of(tokens.items[0].span, false) : 0;
    for (int i = 0; i < tokens.count; i++)
        if (i == 0 || begins_item(tokens.items[i - 1], tokens.items[i], margin))
            PUSH(boundaries, i);
    PUSH(boundaries, tokens.count);
    return boundaries;
}
