// Prolog's tokens. No text of the user's reaches a module but through these.
#ifndef HFL_EMIT_SPELLING_H
#define HFL_EMIT_SPELLING_H

#include "core/expr.h"
#include "core/text.h"

void print_quoted(Text *out, const char *text, size_t length, char quote);
// Unlike a name, it can hold a NUL, and `[]` is not the empty list.
void print_atom_literal(Text *out, Literal atom);
bool is_operator_word(const char *name);
void print_atom(Text *out, const char *name);
// Whether it is an ASCII word that Prolog reads as an atom.
bool is_plain_word(const char *name);
// A line that starts with `prefix`. Nothing in the text can end the comment.
void print_comment(Text *out, const char *prefix, const char *text);
// The Prolog variable that stands for an HFL name, which may be NULL.
const char *prolog_variable_name(const char *name);

#endif
