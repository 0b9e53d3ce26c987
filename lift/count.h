// The counting build: a program that counts its calls and its thunks as it runs.
#ifndef HFL_LIFT_COUNT_H
#define HFL_LIFT_COUNT_H

#include "core/program.h"

typedef enum {
    SITE_VALUE,
    SITE_FUNCTION,
    SITE_THUNK,
    SITE_OPERAND, // a call that waits while the operand before it is evaluated
} SiteKind;

// A top-level value, a named function, or an expression that is delayed.
typedef struct Site {
    SiteKind kind;
    const char *name; // NULL for a thunk or an operand
    Span span;
    int index;                   // among the program's sites
    int entered, made;           // numbers of counters; 0 if not counted. Only thunks are made.
    VECTOR(struct Site *) users; // what leads here: the site around this one, and those that mention it
    VECTOR(Span) operations;     // its own, which are where an error can be placed
} Site;

typedef struct {
    VECTOR(Site *) sites;
    int counter_count; // counters are numbered from 1
} Counters;

// Gives each of the user's top-level functions a site that nothing enters, so that those pruned later are known too.
void list_functions(const Program *program, Counters *counters);
void insert_counters(Program *program, Counters *counters);

#endif
