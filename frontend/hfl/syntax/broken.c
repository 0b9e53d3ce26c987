// Guesses what a broken item defines. Guessing too much only hides errors until the next run.
#include "frontend/hfl/syntax/broken.h"

#include "frontend/hfl/syntax/grammar.h"
#include "frontend/hfl/syntax/token.h"

#include <string.h>

static void add_names(Names *names, const Token *first, const Token *end) {
    for (const Token *token = first; token < end; token++)
        if (token->kind == TOKEN_NAME)
            PUSH(*names, span_text(token->span));
}

static bool starts_part(const Token *first, const Token *token) {
    return token == first || token[-1].kind == TOKEN_AND || is_on_later_line(token[-1].span, token->span);
}

static bool declares_types(const Token *first, const Token *end) {
    return first->kind == TOKEN_TYPE || (first + 1 < end && first[1].kind == TOKEN_TYPE) || is_word(first, "data") ||
           is_word(first, "datatype") || is_word(first, "newtype");
}

// A part is a line, or what follows `and`. One with an `=` may be a definition.
Item broken_item(const Token *first, const Token *end) {
    Item item = {ITEM_BROKEN, .span = span_join(first->span, end[-1].span)};
    add_names(&item.mentions, first, end);
    bool is_types = declares_types(first, end), has_fields = false;
    const Token *part = NULL;
    for (const Token *token = first; token < end; token++) {
        has_fields |= token->kind == TOKEN_OPEN_RECORD;
        if (starts_part(first, token))
            part = token;
        if (!part || token->kind != TOKEN_EQUALS)
            continue;
        if (is_types)
            add_names(&item.lost_types, part, token);
        else if (part->kind == TOKEN_NAME || part == first)
            add_names(&item.lost_values, part, part->kind == TOKEN_NAME ? part + 1 : token);
        part = NULL;
    }
    if (is_types && !has_fields)
        item.lost_values = item.mentions;
    return item;
}

bool can_check_the_rest(Items items) {
    FOR_EACH (item, items)
        if (item->kind == ITEM_BROKEN && strstr(span_text(item->span), "import"))
            return false;
    return true;
}
