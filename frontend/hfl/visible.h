// Describes the names that a checked file can use, for the prompt.
#ifndef HFL_FRONTEND_HFL_VISIBLE_H
#define HFL_FRONTEND_HFL_VISIBLE_H

#include "frontend/frontend.h"
#include "frontend/hfl/scope/resolved.h"

VisibleNames visible_names(const Module *module);

#endif
