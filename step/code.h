// A program as the stepper has it, whichever language it was written in.
#ifndef HFL_STEP_CODE_H
#define HFL_STEP_CODE_H

#include "frontend/frontend.h"
#include "step/term.h"

typedef struct {
    bool is_fopl, is_lazy;
    Term *goal;
    VECTOR(Global *) globals; // all that the goal can reach
    Table defined;            // each name that the file can use; a constructor's has itself as its value
    Table own;                // those of them that are not the library's
    Table constructor_names;  // by address, of those that the goal can use
    Table constructors;       // by the name that they print with
    Table local_types;        // from a DataType to the Names of the `type ... in` around its uses
    const DataType *option;
    Table built_in; // the Globals below, by kind and primitive
} Code;

// The program must have been accepted, and have a goal.
void read_hfl_code(Code *code, const FrontendInput *input);
void read_fopl_code(Code *code, const FrontendInput *input);

Global *global_new(Code *code, GlobalKind kind, const char *name, int arity);
// Each exists once.
Global *primitive_global(Code *code, Primitive primitive);
// For the kinds from GLOBAL_SEQ on. Only the ranges have a choice of arity; 0 is the usual one.
Global *built_in_global(Code *code, GlobalKind kind, int arity);

Term *make_throw(Code *code, Term *message, Span span);

#endif
