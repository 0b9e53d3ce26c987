// What the two halves of reading HFL share: hfl_globals.c has the definitions, and hfl_terms.c their bodies.
#ifndef HFL_STEP_READ_HFL_READER_H
#define HFL_STEP_READ_HFL_READER_H

#include "frontend/hfl/scope/resolved.h"
#include "step/code.h"

// What a definition's body mentions, which decides whether the library's is one step.
typedef struct {
    bool calls, computes, names_primitive, names_helper;
} Vocabulary;

typedef struct {
    Code *code;
    Table names;   // from a Symbol to what the goal calls it
    Table homes;   // from the Symbol of a top-level definition to its Module
    Table globals; // from a Symbol
    Table binders;
    Table patterns;      // from a top-level Bind to its PATTERN
    Symbols unread;      // their Globals have no body yet
    Names local_types;   // around what is being read
    Vocabulary mentions; // of what is being read
} HflReader;

// NULL for a local.
Global *global_of_symbol(HflReader *reader, Symbol *symbol);

Term *read_hfl_term(HflReader *reader, const Node *node);
const TermPattern *read_hfl_pattern(HflReader *reader, const Pattern *pattern);
Rules read_hfl_rules(HflReader *reader, Clauses clauses);

#endif
