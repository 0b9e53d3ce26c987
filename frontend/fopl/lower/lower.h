// From checked FOPL to the core language.
#ifndef HFL_FRONTEND_FOPL_LOWER_LOWER_H
#define HFL_FRONTEND_FOPL_LOWER_LOWER_H

#include "core/program.h"
#include "frontend/fopl/checked.h"

// Gives the program its definitions, its exports and its goal. Warns of equations, as for HFL's clauses.
void fopl_lower(const FoplProgram *checked, Program *program);
// The same definitions, no exports, and a goal that tests the laws.
void fopl_lower_laws(const FoplProgram *checked, Program *program);

#endif
