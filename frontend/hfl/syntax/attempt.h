// One run of the grammar over some tokens, and why it failed if it did.
#ifndef HFL_FRONTEND_HFL_SYNTAX_ATTEMPT_H
#define HFL_FRONTEND_HFL_SYNTAX_ATTEMPT_H

#include "frontend/hfl/syntax/token.h"
#include "frontend/hfl/syntax/tree.h"

enum { MAX_TOKEN_KINDS = 80 };

typedef struct {
    const Token *first, *end;
    const Token *current; // the last that the parser asked for, where a failure is; `end` if it ran out
    bool succeeded;
    Item item;
    Names mentions;
    bool is_too_deep;
    const char *expected[MAX_TOKEN_KINDS]; // by kind, the spelling of each token that could have been current
} Attempt;

// Reports the failure. Returns an offset in the source, up to which any more errors would only follow from this one.
int explain_failure(const Attempt *attempt);

#endif
