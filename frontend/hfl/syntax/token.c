// Kinds and classes of tokens. grammar.y declares the tokens of each class together.
#include "frontend/hfl/syntax/token.h"

#include "core/text.h"
#include "frontend/hfl/syntax/grammar.h"

#include <string.h>

static bool is_letter_in_quotes(Span span) {
    const char *inside = span.source->text + span.start + 1, *last = span.source->text + span.end - 1;
    next_character(&inside, last + 1);
    return inside == last && *last == '\'';
}

static bool has_dot(Span span) {
    return memchr(span.source->text + span.start, '.', (size_t)(span.end - span.start));
}

// `a.b` is one name, until scope/ sees whether `a` is a qualifier or a record.
void add_token(Tokens *tokens, Token token) {
    Token *touched = tokens->count && LAST(*tokens).span.end == token.span.start ? &LAST(*tokens) : NULL;
    int before = touched ? touched->kind : TOKEN_NO_MORE;
    if (token.kind == TOKEN_SELECTOR && before == TOKEN_NAME && !has_dot(touched->span)) {
        touched->span.end = token.span.end;
        return;
    }
    if (token.kind == TOKEN_SELECTOR && before == TOKEN_NUMBER)
        token.kind = TOKEN_INVALID;
    else if (token.kind == TOKEN_SELECTOR && touched && before != TOKEN_OPEN && before != TOKEN_OPEN_AFTER_NAME)
        token.kind = TOKEN_FIELD;
    else if (token.kind == TOKEN_OPEN && (before == TOKEN_NAME || before == TOKEN_FIELD))
        token.kind = TOKEN_OPEN_AFTER_NAME;
    else if (token.kind == TOKEN_TYPE_VARIABLE && is_letter_in_quotes(token.span))
        token.kind = TOKEN_LETTER;
    PUSH(*tokens, token);
}

bool is_word(const Token *token, const char *word) {
    size_t length = strlen(word);
    return token->kind == TOKEN_NAME && (size_t)(token->span.end - token->span.start) == length &&
           memcmp(token->span.source->text + token->span.start, word, length) == 0;
}

int kind_in_item(const Token *first, const Token *token, const Token *end) {
    if (token->kind != TOKEN_NAME || token + 1 == end)
        return token->kind;
    int next = token[1].kind;
    bool modifies_export = first->kind == TOKEN_EXPORT && next == TOKEN_NAME;
    if (token == first && next == TOKEN_TYPE && is_word(token, "opaque"))
        return TOKEN_OPAQUE;
    if ((modifies_export || (first->kind == TOKEN_EXTERN && next == TOKEN_STRING)) && is_word(token, "all"))
        return TOKEN_ALL;
    return modifies_export && is_word(token, "test") ? TOKEN_TEST : TOKEN_NAME;
}

bool is_literal_token(int kind) {
    return kind == TOKEN_NUMBER || kind == TOKEN_STRING || kind == TOKEN_CONSTANT;
}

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
    if (kind == TOKEN_CLOSE || kind == TOKEN_CLOSE_LIST || kind == TOKEN_CLOSE_RECORD || kind == TOKEN_END)
        return -1;
    return kind == TOKEN_OPEN || kind == TOKEN_OPEN_AFTER_NAME || kind == TOKEN_OPEN_LIST ||
           kind == TOKEN_OPEN_RECORD || kind == TOKEN_CASE || kind == TOKEN_TRY || kind == TOKEN_BEGIN;
}
