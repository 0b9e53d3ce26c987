// What the files of syntax/ share: tokens, and one run of the grammar over some of them.
#ifndef HFL_FRONTEND_FOPL_SYNTAX_READING_H
#define HFL_FRONTEND_FOPL_SYNTAX_READING_H

#include "frontend/fopl/syntax/phrase.h"

enum { MAX_WORD_KINDS = 64 };

typedef struct {
    const Token *first, *end;
    const Token *current; // the last that the parser asked for, where a failure is; `end` if it ran out
    WrittenFile *file;    // gets what is read,
    Phrase *goal;         // except an expression
    FoplRole section;
    bool is_too_deep;
    const char *expected[MAX_WORD_KINDS]; // by kind, the spelling of each token that could have been current
} Reading;

// fopl_scanner.l. The kinds are the WORD_s of the grammar. What is no token becomes WORD_INVALID.
Tokens fopl_scan(const Source *source);

// layout.c
// The same tokens, with a WORD_BREAK after each entry.
Tokens fopl_with_breaks(Tokens tokens);
Token fopl_break_after(Token token);
// `Type`, `Class`, `Function`, `Laws`, `End` or a section's word.
bool fopl_is_structure(int kind);
// 1 for what opens a bracket, -1 for what closes one, else 0.
int fopl_bracket_change(int kind);

// parse.c. Gives the equation to the component's last signature.
void fopl_add_equation(WrittenComponent *component, WrittenEquation equation);

// explain.c
void fopl_explain_failure(const Reading *reading);
// The keyword that differs from the name only in the case of its letters, or NULL.
const char *fopl_keyword_like(Span name);

#endif
