// Pieces of source text: names, tokens, what a scanner is to read, and "did you mean".
#ifndef HFL_FRONTEND_SHARED_WORDS_H
#define HFL_FRONTEND_SHARED_WORDS_H

#include "core/source.h"

typedef struct {
    const char *text;
    Span span;
} Identifier;
typedef VECTOR(Identifier) Identifiers;

typedef struct {
    int kind; // as its grammar numbers them
    Span span;
} Token;
typedef VECTOR(Token) Tokens;

Span span_join(Span first, Span last);
const char *span_text(Span span);

// Whether a line ends between the two.
bool is_on_later_line(Span previous, Span next);
// From 0, with tabs expanded; or with `only_blanks`, that of whatever is first on its line, which may be a comment.
int layout_column(Span span, bool only_blanks);

// Flex sees bytes, so it reads a stand-in for the text: as long, but with each letter from outside ASCII spelt \xFF,
// each unusual space spelt as a plain one, each byte that is not UTF-8 spelt \xFE, and a `#!` line as a comment.
// It ends with the two zero bytes that flex asks for.
char *scanner_stand_in(const Source *source);

// The candidate that `name` is most likely a misspelling of, or NULL. The later wins a tie.
const char *nearest_spelling(const char *name, Names candidates);

#endif
