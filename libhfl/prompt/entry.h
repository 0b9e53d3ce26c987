// What a prompt needs to know of a translation.
#ifndef HFL_LIBHFL_PROMPT_ENTRY_H
#define HFL_LIBHFL_PROMPT_ENTRY_H

#include "frontend/frontend.h"
#include "libhfl/hfl.h"

HflNames public_names(VisibleNames visible);

#endif
