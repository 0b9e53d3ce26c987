// What the primitives compute from evaluated terms.
#ifndef HFL_STEP_RUN_VALUES_H
#define HFL_STEP_RUN_VALUES_H

#include "step/run/machine.h"

enum { MOST_TEXT_BYTES = 8 << 20 };

// One of them is NULL; or both, if the run has been ended or only the host can tell.
typedef struct {
    Term *value;
    const char *error;
} Computed;

// ---- primitives.c

// Those that the primitive must have evaluated.
bool needs_operands(Machine *machine, Primitive primitive, Terms operands);
// Of two values of one type, without their fields: negative, zero or positive.
int compare_heads(const Term *left, const Term *right);
// NULL gives `none`.
Term *make_option(const Machine *machine, Term *value);

// ---- numbers.c

// With one operand, both are that.
Computed compute_number(Machine *machine, Primitive primitive, const Term *left, const Term *right);

// ---- strings.c

Computed compute_text(Machine *machine, Primitive primitive, Terms operands);
// Bytes that are not UTF-8 become the replacement character, and each CRLF a line end.
Term *make_valid_string(const char *bytes, size_t length);

// ---- show.c

// The string for a wholly evaluated term. NULL if it is too long, which ends the run.
Term *show_value(Machine *machine, Term *value);

#endif
