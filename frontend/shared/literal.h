// Literals, from and to the way they are written.
#ifndef HFL_FRONTEND_SHARED_LITERAL_H
#define HFL_FRONTEND_SHARED_LITERAL_H

#include "core/expr.h"
#include "core/text.h"

// What is wrong with a piece of text.
typedef struct {
    Span span;
    const char *title; // NULL if nothing is
    const char *hint;
} Flaw;

// `span` is a number, a string, a character or an atom, as the scanner found it.
Flaw literal_read(Span span, Literal *literal);
Flaw not_utf8_flaw(Span span);

Literal literal_negate(Literal number);
// As HFL. Two literals of one type have the same text only if they are equal.
const char *literal_text(Literal literal);

#endif
