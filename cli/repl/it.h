// `it`: the last value that the prompt printed. A definition that the user has given that name comes first.
#ifndef HFL_CLI_REPL_IT_H
#define HFL_CLI_REPL_IT_H

#include "cli/repl/session.h"

// After `expression` has printed a value. `printed` is NULL if that was too long to keep.
void remember_it(Session *session, const char *expression, const char *printed, const char *type);

// As session_request, with `it` defined for the goal.
HflRequest request_with_it(const Session *session, const char *goal, HflProduct product);
// As session_define. A definition that needs `it` must not change with it, so the value gets a name of its own.
bool define_with_it(Session *session, const char *text, bool replaces_last);

#endif
