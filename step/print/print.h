// The expression as text, in the language that it was written in.
#ifndef HFL_STEP_PRINT_PRINT_H
#define HFL_STEP_PRINT_PRINT_H

#include "step/code.h"

// Past this many bytes the text is cut short, and is no longer an expression.
enum { MOST_EXPRESSION_BYTES = 1 << 20 };

typedef struct {
    Text expression;
    int mark_start, mark_end;
    Names definitions, variables; // as in HflStep, like the next
    bool stands_alone;
} Printed;

// `marked` may be NULL. It is all in the current arena, but for the names that it gives to shared terms.
Printed print_expression(const Code *code, Term *root, const Term *marked);
// With its definitions in front.
const char *closed_text(const Code *code, Term *root);

#endif
