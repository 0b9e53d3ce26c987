// Where in a program a thunk can be.
#ifndef HFL_CORE_THUNKS_H
#define HFL_CORE_THUNKS_H

#include "core/value_flow.h"

typedef struct {
    // Maps a DELAY to the Vars that it forces, if its work is to be done at once where none of those can be a thunk.
    Table dispensable;
    // An entry of an environment is a thunk only if the variable that it stands for was, which the checker cannot
    // tell, so takes on trust.
    bool trusts_environments;
} ThunkOptions;

// Needs a program whose actions have been lowered. The options must outlive the result.
ValueFlow *find_thunks(const Program *program, const ThunkOptions *options);
bool may_be_thunk(const ValueFlow *thunks, const Expr *expr);

#endif
