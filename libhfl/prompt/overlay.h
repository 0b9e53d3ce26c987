// At the prompt a new definition replaces an old one, where in a file it would be an error.
#ifndef HFL_LIBHFL_PROMPT_OVERLAY_H
#define HFL_LIBHFL_PROMPT_OVERLAY_H

#include "frontend/hfl/scope/resolved.h"

typedef struct {
    Names values, types; // each once, in order
} DefinedNames;

DefinedNames defined_names(Items items);

// What was typed, oldest first, with the file's turn among it.
typedef struct {
    Names typed;
    int typed_before_file;
} Typed;

// For FrontendInput.amend, with a Typed as its data.
bool overlay_typed(void *data, Module *main);

#endif
