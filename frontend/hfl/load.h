// Reads and parses the user's file, and all that it imports.
#ifndef HFL_FRONTEND_HFL_LOAD_H
#define HFL_FRONTEND_HFL_LOAD_H

#include "frontend/frontend.h"
#include "frontend/hfl/scope/resolved.h"

// NULL if `source` is, or if its syntax errors leave nothing worth checking.
Module *parse_module(const Source *source);
// The same for the user's file, without its imports.
Module *load_main(const FrontendInput *input);
// As much of it as those modules may need. The user's file is the last of them.
Module *load_prelude(Modules users);

// Gives `main` and all that it imports, each after its own imports; and lists the files in `program`.
// `path` is that of `main`, or NULL.
Modules load_modules(Module *main, const char *path, Program *program);

#endif
