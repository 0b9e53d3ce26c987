// A graph along which closures flow, kept at its least fixed point. closures.c says what the graph of a program is.
#ifndef HFL_LIFT_FLOW_H
#define HFL_LIFT_FLOW_H

#include "core/closures.h"
#include "core/table.h"

typedef struct Holder Holder;
typedef struct Call Call;
typedef VECTOR(Holder *) Holders;

// Somewhere a value can be: a variable, a result, a field.
struct Holder {
    Pairs pairs;
    int passed_on;   // how many of the pairs its successors and calls have seen
    bool holds_data; // it is matched or computed with, so any pairs in it come from imprecision
    Holders successors;
    VECTOR(Call *) calls;
};

typedef struct {
    Holder result;
    int escaped_degree; // the pairs of this function up to this degree have escaped
} FunctionFlow;

typedef struct {
    ClosureAnalysis *analysis;
    Arena *home;             // of the analysis and its sites, which may outlive the graph
    Table variables;         // the holder of each
    FunctionFlow *functions; // by the index of the definition
    Holder escaping;         // what flows here is beyond tracking: it may be called with anything
    Holder anything;         // the source of "anything"
    Holder foreign_results;  // what a Prolog callable can return
    Holders pending;
} Flow;

// The graph is built in the current arena.
Flow *flow_new(const Program *program, Arena *home);
Holder *holder_of(Flow *flow, const Var *var);
Holder *result_of(const Flow *flow, const Definition *definition);

void flow_add(Flow *flow, Holder *holder, Pair pair);
// A NULL holder holds no function.
void flow_connect(Flow *flow, Holder *from, Holder *to);
// Whatever reaches `function` is applied to `args`.
CallSite *flow_call(Flow *flow, Holder *function, Holders args, Holder *result);
void flow_solve(Flow *flow);

// The solved graph of a lifted program.
Flow *flow_of_program(const Program *program, Arena *home);

#endif
