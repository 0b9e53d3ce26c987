// What the two halves of printing HFL share: hfl.c has data and calls, and hfl_binders.c all that binds names.
#ifndef HFL_STEP_PRINT_HFL_H
#define HFL_STEP_PRINT_HFL_H

#include "step/print/printer.h"

void put_constructor(Printer *printer, const Constructor *constructor);
void note_type(Printer *printer, const Constructor *constructor);

// A `bindST` whose function can be written as the rest of a `begin`.
bool is_statement(const Printer *printer, Term *term);
void put_block(Printer *printer, Term *statement);
// From TERM_FUNCTION on, but for names and calls.
void put_binding_form(Printer *printer, Term *term);

#endif
