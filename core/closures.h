// What abstract closure analysis finds out: which closures can reach each call of a function value.
#ifndef HFL_CORE_CLOSURES_H
#define HFL_CORE_CLOSURES_H

#include "core/program.h"

enum { DEGREE_UNKNOWN = 0 };

// The paper's (f, m): a function that holds m arguments and so lacks `degree` more.
// With no function it is "anything": a Prolog callable, which its type gives a degree, or, with DEGREE_UNKNOWN,
// any closure that the analysis has lost track of.
typedef struct {
    Definition *function;
    int degree;
} Pair;
typedef VECTOR(Pair) Pairs;

typedef struct CallSite {
    Pairs targets;
    int arg_count;
    bool is_remainder; // gives the arguments left over by a closure of too low a degree to that closure's result
} CallSite;

typedef struct {
    VECTOR(CallSite *) sites;
    Pairs escaped; // those that Prolog may hold, or that "anything" of unknown degree stands for
} ClosureAnalysis;

int pair_held(Pair pair);
// The degree that all the pairs share, or DEGREE_UNKNOWN.
int common_degree(Pairs pairs);
// The pair that is surely called, and with exactly the arguments that it lacks; otherwise NULL.
const Pair *only_target(const CallSite *site);

#endif
