// How functions are called and return, where the optimiser has chosen other than the plain way.
#ifndef HFL_SEQUENTIALIZE_CONVENTIONS_H
#define HFL_SEQUENTIALIZE_CONVENTIONS_H

#include "core/program.h"

typedef struct {
    bool is_test;                      // it succeeds or fails instead of giving a bool
    const Constructor *returns_fields; // it gives the fields of this constructor
} Convention;

// Zeroed, it is the plain way for all.
typedef struct {
    Table by_definition;
    Table conditions; // each CASE whose subject is to succeed or fail
} Conventions;

Convention convention_of(const Conventions *conventions, const Definition *definition);
void set_convention(Conventions *conventions, const Definition *definition, Convention convention);
// Stops with an internal error unless each tail of a function fits its way of returning.
void check_conventions(const Program *program, const Conventions *conventions);

#endif
