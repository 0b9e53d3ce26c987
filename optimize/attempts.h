// Attempts: copies of code that give up wherever the original would evaluate a thunk, fail or take long.
#ifndef HFL_OPTIMIZE_ATTEMPTS_H
#define HFL_OPTIMIZE_ATTEMPTS_H

#include "optimize/optimizer.h"
#include "optimize/sizes.h"

// The best that can come of an attempt.
typedef enum { ONLY_GIVES_UP, ONLY_MAKES_A_THUNK, MAY_SUCCEED, MAY_RUN_AHEAD } Outlook;

typedef struct Attempt Attempt;
struct Attempt {
    const ValueFlow *sizes;
    Table renamed;
    Table pending; // the variables that outlook_of has seen bound to new thunks
    // For the nodes that are not plain steps: calls, thunks and whatever else. Without these, each gives up.
    Outlook (*outlook_of_other)(Attempt *attempt, Expr *node);
    Expr *(*attempt_other)(Attempt *attempt, Expr *node);
    void *client;
};

// A few plain steps: each is total, or an attempt has a test to put in its place.
bool is_small_work(const ValueFlow *sizes, Expr *work);
bool is_pending(const Attempt *attempt, const Expr *atom);
Outlook outlook_of(Attempt *attempt, Expr *work);
// Gives the value of the work. With `may_give_thunk`, a last force is left to whoever uses that.
Expr *attempt_at(Attempt *attempt, Expr *work, bool may_give_thunk);
Expr *speculation_of(Expr *attempted, Expr *otherwise);

#endif
