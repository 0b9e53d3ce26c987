// Describes the names that a checked file can use, and those that it does, for prompts and editors.
#ifndef HFL_FRONTEND_HFL_VISIBLE_H
#define HFL_FRONTEND_HFL_VISIBLE_H

#include "frontend/frontend.h"
#include "frontend/hfl/scope/resolved.h"

VisibleNames visible_names(const Module *module);
Mentions typed_mentions(const Module *module);

#endif
