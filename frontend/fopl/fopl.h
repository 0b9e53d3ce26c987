// The front end for FOPL: from the bytes of a file to a checked program, and on to the core language.
#ifndef HFL_FRONTEND_FOPL_FOPL_H
#define HFL_FRONTEND_FOPL_FOPL_H

#include "frontend/fopl/checked.h"
#include "frontend/frontend.h"

// Each reports what is wrong through core/diagnostics.h, and then gives NULL or false.

// `types`, unless NULL, gets a line `name :: type` for each function and operation of the file.
Program *fopl_translate(const FrontendInput *input, Text *types);
// A program whose goal tests the laws. It prints a report, and raises an error unless they all hold.
Program *fopl_translate_laws(const FrontendInput *input);
// Only checks. The result is in the current arena.
const FoplProgram *fopl_read(const FrontendInput *input);

// Only parses, and writes the file back as FOPL with its grouping made plain.
bool fopl_dump_syntax(const FrontendInput *input, Text *out);
// Writes each part of the goal with its type, the rule that gave it, and whether it is pure.
bool fopl_dump_derivation(const FrontendInput *input, Text *out);

#endif
