// What to say of text that is no token in either language.
#ifndef HFL_FRONTEND_SHARED_STRAY_H
#define HFL_FRONTEND_SHARED_STRAY_H

#include "frontend/shared/literal.h"

// Always has a title. `language` is its name, such as "HFL".
Flaw stray_character(Span token, const char *language);

#endif
