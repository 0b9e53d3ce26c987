// Abstract closure analysis of a lifted program, and two ways to show what it found.
#ifndef HFL_LIFT_CLOSURES_H
#define HFL_LIFT_CLOSURES_H

#include "core/closures.h"
#include "core/text.h"

// Sets `analysis` in each application of something other than a named function to at most its own arguments.
ClosureAnalysis *analyse_closures(Program *program);

// Each of these makes the analysis for itself.
void print_closures(const Program *program, Text *out);
void print_closure_graph(const Program *program, Text *out);

#endif
