// A graph along which closures flow, kept at its least fixed point. closures.c says what the graph of a program is.
#ifndef HFL_LIFT_FLOW_H
#define HFL_LIFT_FLOW_H

#include "core/closures.h"

typedef struct Place Place;
typedef struct Call Call;
typedef VECTOR(Place *) Places;

// Somewhere a value can be: a variable, a result, a field. It is the note of a Var.
struct Place {
    Pairs pairs;
    int passed_on;   // how many of the pairs its successors and calls have seen
    bool holds_data; // it is matched or computed with, so any pairs in it come from imprecision
    Places successors;
    VECTOR(Call *) calls;
};

// The note of a Definition.
typedef struct {
    Place result;
    int escaped_degree; // the pairs of this function up to this degree have escaped
} FunctionFlow;

typedef struct {
    ClosureAnalysis *analysis;
    Place escaping;        // what flows here is beyond tracking: it may be called with anything
    Place anything;        // the source of "anything"
    Place foreign_results; // what a Prolog callable can return
    Places pending;
} Flow;

Flow *flow_new(void);
Place *place_of(Var *var);
Place *result_of(const Definition *definition);

void flow_add(Flow *flow, Place *place, Pair pair);
// A NULL place holds no function.
void flow_connect(Flow *flow, Place *from, Place *to);
// Whatever reaches `function` is applied to `args`.
CallSite *flow_call(Flow *flow, Place *function, Places args, Place *result);
void flow_solve(Flow *flow);

#endif
