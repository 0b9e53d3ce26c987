// Where the parser stopped, and what it was in the middle of.
#ifndef HFL_FRONTEND_HFL_SYNTAX_FAILURE_H
#define HFL_FRONTEND_HFL_SYNTAX_FAILURE_H

#include "frontend/hfl/syntax/attempt.h"
#include "frontend/shared/literal.h"

// A construct that has begun and waits for a word or a bracket.
typedef struct {
    const Token *opener;
    int awaits;
} Open;

typedef struct {
    const Attempt *attempt;
    int found, previous; // kinds of token; TOKEN_NO_MORE if there is none
    Span span;           // of what was found, or just after the item
    Open inner;          // the innermost; it has no opener if there is none
} Failure;

Failure describe_failure(const Attempt *attempt);
bool expects(const Failure *failure, int kind);
bool is_inside(const Failure *failure, int opener);
bool is_after_expression(const Failure *failure);
// The first token of the line that the failure is on, unless the item began on that line.
const Token *start_of_later_line(const Failure *failure);
bool is_first_on_line(const Failure *failure);
// A flaw in what was found.
Flaw here(const Failure *failure, const char *title, const char *hint);

// mistakes.c and bracketed.c. Each gives a flaw with no title if it recognises nothing.
Flaw known_mistake(const Failure *failure);
Flaw mistake_in_list(const Failure *failure);
Flaw mistake_in_record(const Failure *failure);
Flaw colon_for_list_cell(const Failure *failure);

#endif
