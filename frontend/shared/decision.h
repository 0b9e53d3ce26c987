// How to find the first clause that matches, by testing one part of the values at a time.
#ifndef HFL_FRONTEND_SHARED_DECISION_H
#define HFL_FRONTEND_SHARED_DECISION_H

#include "core/table.h"
#include "frontend/shared/match.h"

typedef struct Part Part;
typedef struct Decision Decision;
typedef VECTOR(Part *) Parts;

// A part of the values that are matched: one of them, or a field that a part has if it has a certain constructor.
struct Part {
    const char *name;          // what the first clause to name it calls it
    bool is_tested;            // by some clause
    Table fields;              // from a constructor's name to its Parts
    Var *var;                  // while code is made
    const Decision *tested_by; // while an example is sought: the switch, and which branch was taken
    int branch_taken;          // the number of branches stands for the fallback
};

// A name of a pattern is one part; or, if it stands for all of a constructor's fields, a tuple of several.
typedef struct {
    const MatchName *name;
    Parts parts;
} Capture;

typedef struct {
    const MatchClause *clause;
    VECTOR(Capture) captures;
    int leaves; // how many times the decision comes to it
    Var *shared_guard, *shared_body;
} Arm;

typedef struct {
    const MatchPattern *pattern; // only its constructor or its literal counts
    Parts fields;
    Decision *next;
} Branch;

typedef enum { DECISION_FAIL, DECISION_LEAF, DECISION_SWITCH, DECISION_EITHER } DecisionKind;

struct Decision {
    DecisionKind kind;
    Arm *arm;                // LEAF
    Part *part;              // SWITCH
    VECTOR(Branch) branches; // SWITCH
    Decision *first;         // EITHER
    Decision *otherwise;     // if the guard is false, no branch fits, or `first` fails; NULL if that cannot be
};

typedef enum { MATCH_FUNCTION, MATCH_PATTERN, MATCH_CASE, MATCH_CATCH } MatchKind;

typedef struct {
    Match match;
    MatchKind kind;
    const char *name; // of a function
    Parts roots;
    VECTOR(Arm) arms;
    Decision *decision;
    bool may_fail;
} Plan;

// Fills in all from `roots` on, and warns of what no clause matches and of clauses that nothing reaches.
void decide(Plan *plan);

// What a switch tells apart: the name of the constructor, or the literal as text.
const char *pattern_key(const MatchPattern *pattern);

// coverage.c. `tree` has no EITHER. If it is not whole, some of its parts are NULL.
void warn_of_coverage(const Plan *plan, const Decision *tree, bool is_whole);

#endif
