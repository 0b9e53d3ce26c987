// The checker that runs between passes, so that a fault is blamed on the pass that made it.
#ifndef HFL_CORE_CHECK_H
#define HFL_CORE_CHECK_H

#include "core/program.h"

// What a program is like between two passes. Each form promises what those before it do, unless it says otherwise.
typedef enum {
    FORM_SOURCE,   // as a front end makes it: no DELAY or FORCE, and the mode says what is evaluated
    FORM_DELAYED,  // with DELAY and FORCE, but an action is still built by a primitive
    FORM_EXPLICIT, // evaluated left to right, and what needs a value never gets a thunk
    FORM_LIFTED,   // no LAMBDA or LETREC, and no primitive that builds an action
    FORM_NORMAL,   // arguments, fields and operands are atoms
    FORM_FINAL,    // operands may be nested again, and there may be speculations
} Form;

// Stops with an internal error, which names the pass, unless the program has the form.
void check_program(const Program *program, Form form, const char *after_pass);
// The same, as far as one definition can show it: all but the flow of thunks.
void check_definition(const Program *program, const Definition *definition, Form form, const char *after_pass);

#endif
