// The names of the variables of one clause.
#ifndef HFL_EMIT_VARIABLES_H
#define HFL_EMIT_VARIABLES_H

#include "core/namer.h"
#include "emit/term.h"

// Occurrences are numbered in the order in which they are printed.
typedef struct {
    int choices_start; // the first in an if-then-else
    int start, end;    // those in the part of it that is being printed
} OpenChoice;

typedef struct {
    Table uses;   // by the variable
    Table owners; // from a name to the last variable that has had it
    Namer namer;
    int counted, printed;
    VECTOR(OpenChoice) open;
} Variables;

Variables survey_variables(Terms clause);
// Must be called for each occurrence in turn.
const char *variable_name(Variables *variables, const Term *occurrence);
// Around each part of an if-then-else, whose first occurrence was number `choices_start`.
void enter_choice(Variables *variables, const Choice *choice, int choices_start);
void leave_choice(Variables *variables);

#endif
