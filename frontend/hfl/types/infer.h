// Hindley-Milner inference. It gives each symbol its type, and each overloaded operation the type that it works on.
#ifndef HFL_FRONTEND_HFL_TYPES_INFER_H
#define HFL_FRONTEND_HFL_TYPES_INFER_H

#include "frontend/hfl/scope/resolved.h"

// The prelude and the imports must have had their turn.
void infer_module(Module *module);

#endif
