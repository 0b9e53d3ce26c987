// A graph along which closures flow, kept at its least fixed point. closures.c says what the graph of a program is.
#ifndef HFL_LIFT_FLOW_H
#define HFL_LIFT_FLOW_H

#include "core/closures.h"
#include "core/table.h"

typedef struct Carrier Carrier;
typedef struct Call Call;
typedef VECTOR(Carrier *) Carriers;

// Somewhere a value can be: a variable, a result, a field.
struct Carrier {
    Pairs pairs;
    int passed_on;   // how many of the pairs its successors and calls have seen
    bool holds_data; // it is matched or computed with, so any pairs in it come from imprecision
    Carriers successors;
    VECTOR(Call *) calls;
};

typedef struct {
    Carrier result;
    int escaped_degree; // the pairs of this function up to this degree have escaped
} FunctionFlow;

typedef struct {
    ClosureAnalysis *analysis;
    Arena *home;             // of the analysis and its sites, which may outlive the graph
    Table variables;         // the carrier of each
    FunctionFlow *functions; // by the index of the definition
    Carrier escaping;        // what flows here is beyond tracking: it may be called with anything
    Carrier anything;        // the source of "anything"
    Carrier foreign_results; // what a Prolog callable can return
    Carriers pending;
} Flow;

// The graph is built in the current arena.
Flow *flow_new(const Program *program, Arena *home);
Carrier *carrier_of(Flow *flow, const Var *var);
Carrier *result_of(const Flow *flow, const Definition *definition);

void flow_add(Flow *flow, Carrier *carrier, Pair pair);
// A NULL carrier holds no function.
void flow_connect(Flow *flow, Carrier *from, Carrier *to);
// Whatever reaches `function` is applied to `args`.
CallSite *flow_call(Flow *flow, Carrier *function, Carriers args, Carrier *result);
void flow_solve(Flow *flow);

// The solved graph of a lifted program.
Flow *flow_of_program(const Program *program, Arena *home);

#endif
