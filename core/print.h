// The core language as text, close to HFL's own syntax. The dumps are made of this.
#ifndef HFL_CORE_PRINT_H
#define HFL_CORE_PRINT_H

#include "core/namer.h"
#include "core/program.h"
#include "core/text.h"

typedef struct {
    Text *out;
    const char **definition_names; // by index
    Namer locals;
    Table local_names; // by variable
} Printer;

Printer printer_new(const Program *program, Text *out);
// Variables are named afresh in each definition.
void printer_forget_variables(Printer *printer);
const char *printer_variable(Printer *printer, const Var *var);
// Starts a line. Indentation stops growing at some depth, or a deep tree would take quadratic space.
void print_line_break(Text *out, int depth);
void print_literal(Text *out, Literal literal);
// What goes before, between and after the fields of a constructor.
typedef struct {
    const char *open, *separator, *close;
} Punctuation;
Punctuation constructor_punctuation(const Constructor *constructor);

void print_definition(Printer *printer, const Definition *definition);
void print_program(const Program *program, Text *out);

#endif
