// Where one entry ends and the next begins.
#include "frontend/fopl/syntax/fopl_grammar.h"

typedef struct {
    const Token *entry; // its first token; NULL between entries
    int column;         // of that token; negative until it is asked for
    int open_brackets;
    bool is_in_head;
} Layout;

bool fopl_is_structure(int kind) {
    return kind >= WORD_TYPE && kind <= WORD_METHODS;
}

int fopl_bracket_change(int kind) {
    return (kind == WORD_OPEN || kind == WORD_OPEN_SQUARE) - (kind == WORD_CLOSE || kind == WORD_CLOSE_SQUARE);
}

Token fopl_break_after(Token token) {
    return (Token){WORD_BREAK, {token.span.source, token.span.end, token.span.end}};
}

// Stray text counts, so that the entry after a mistake is still checked.
static bool can_end_entry(int kind) {
    return kind == WORD_NAME || kind == WORD_NUMBER || kind == WORD_STRING || kind == WORD_NEW ||
           kind == WORD_INVALID || fopl_bracket_change(kind) < 0;
}

static bool ends_entry(Layout *layout, const Token *token) {
    if (fopl_is_structure(token->kind))
        return true;
    if (layout->open_brackets > 0 || !can_end_entry(token[-1].kind) || !is_on_later_line(token[-1].span, token->span))
        return false;
    if (layout->entry->kind == WORD_FUNCTION)
        return token->kind == WORD_NAME;
    if (layout->column < 0)
        layout->column = layout_column(layout->entry->span, false);
    return layout_column(token->span, true) <= layout->column;
}

Tokens fopl_with_breaks(Tokens tokens) {
    Tokens broken = {0};
    Layout layout = {0};
    FOR_EACH (token, tokens) {
        if (layout.entry && ends_entry(&layout, token)) {
            PUSH(broken, fopl_break_after(token[-1]));
            layout.entry = NULL;
        }
        if (fopl_is_structure(token->kind))
            layout.is_in_head = token->kind == WORD_TYPE || token->kind == WORD_CLASS;
        bool is_in_entry = token->kind == WORD_FUNCTION || !(fopl_is_structure(token->kind) || layout.is_in_head);
        if (is_in_entry && !layout.entry)
            layout = (Layout){.entry = token, .column = -1};
        layout.open_brackets += fopl_bracket_change(token->kind);
        PUSH(broken, *token);
    }
    if (layout.entry)
        PUSH(broken, fopl_break_after(LAST(tokens)));
    return broken;
}
