// At the prompt a new definition replaces an old one, where in a file it would be an error.
#ifndef HFL_FRONTEND_SYNTAX_OVERLAY_H
#define HFL_FRONTEND_SYNTAX_OVERLAY_H

#include "frontend/syntax/tree.h"

typedef struct {
    Names values, types; // each once, in order
} DefinedNames;

DefinedNames defined_names(Items items);

// The newer items, after those older ones that they do not replace. An older goal is dropped too.
Items overlay_items(Items older, Items newer);

#endif
