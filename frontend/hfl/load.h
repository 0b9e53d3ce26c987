// Reads and parses the user's file, and all that it imports.
#ifndef HFL_FRONTEND_HFL_LOAD_H
#define HFL_FRONTEND_HFL_LOAD_H

#include "frontend/frontend.h"
#include "frontend/hfl/scope/resolved.h"

// NULL after an error, or if `source` is.
Module *parse_module(const Source *source);
// Without its imports. NULL after an error.
Module *load_main(const FrontendInput *input);
// As much of it as those modules may need. The user's file is the last of them.
Module *load_prelude(Modules users);

// Gives `main` and all that it imports, each after its own imports; and lists the files in `program`.
// `path` is that of `main`, or NULL.
Modules load_modules(Module *main, const char *path, Program *program);

#endif
