// How to find the first clause that matches, by testing one part of the values at a time.
#ifndef HFL_FRONTEND_LOWER_DECISION_H
#define HFL_FRONTEND_LOWER_DECISION_H

#include "core/table.h"
#include "frontend/lower/lowerer.h"

typedef struct Place Place;
typedef struct Decision Decision;
typedef VECTOR(Place *) Places;

// A part of the values that are matched: one of them, or a field that a part has if it has a certain constructor.
struct Place {
    const char *name;          // what the first clause to name it calls it
    Table fields;              // from a constructor's name to its Places
    Var *var;                  // while code is made
    const Decision *tested_by; // while an example is sought: the switch, and which branch was taken
    int branch_taken;          // the number of branches stands for the fallback
};

// A name of a pattern is one place; or, if it stands for all of a constructor's fields, a tuple of several.
typedef struct {
    Symbol *symbol;
    Places places;
} Capture;

typedef struct {
    const Clause *clause;
    VECTOR(Capture) captures;
    int leaves; // how many times the decision comes to it
    Var *shared_guard, *shared_body;
} Arm;

typedef struct {
    const Pattern *pattern; // only its constructor or its literal counts
    Places fields;
    Decision *next;
} Branch;

typedef enum { DECISION_FAIL, DECISION_LEAF, DECISION_SWITCH, DECISION_EITHER } DecisionKind;

struct Decision {
    DecisionKind kind;
    Arm *arm;                // LEAF
    Place *place;            // SWITCH
    VECTOR(Branch) branches; // SWITCH
    Decision *first;         // EITHER
    Decision *otherwise;     // if the guard is false, no branch fits, or `first` fails; NULL if that cannot be
};

typedef struct {
    MatchKind kind;
    Span span;
    const char *name; // of a function
    Places roots;
    VECTOR(Arm) arms;
    Decision *decision;
} Match;

// Fills in `roots`, `arms` and `decision`, and warns of what no clause matches and of clauses that nothing reaches.
void decide(Match *match, Clauses clauses, bool is_lazy);

// What a switch tells apart: the name of the constructor, or the literal as text.
const char *pattern_key(const Pattern *pattern);

// coverage.c. `tree` has no EITHER. If it is not whole, some of its parts are NULL.
void warn_of_coverage(const Match *match, const Decision *tree, bool is_whole);

#endif
