// Follows values through a whole program, to find a level for each: the highest of whatever can get there.
//
// A holder is somewhere that a value can be. There is one for each parameter and each function's result, one for each
// field of each constructor, and one for the content of all state variables together. This file knows how values move
// among them. Its clients say what a level means, and at what level each kind of value starts.
#ifndef HFL_CORE_VALUE_FLOW_H
#define HFL_CORE_VALUE_FLOW_H

#include "core/program.h"

// NULL is a holder that stays at level 0.
typedef struct Holder Holder;
typedef struct ValueFlow ValueFlow;

typedef struct {
    // The holder of a value that the node makes, rather than passes on: any literal, closure, data, primitive, DELAY or
    // FORCE, and the application of a closure. `first` and `second` are those of its first two children.
    Holder *(*of_node)(ValueFlow *flow, Expr *node, Holder *first, Holder *second);
    // The holder of a pattern's variable, from those of the subject and of the constructor's field.
    Holder *(*of_field)(ValueFlow *flow, const Expr *subject, Holder *whole, Holder *field);
    int level_from_prolog; // of the arguments of exports and of closures
} FlowRules;

struct ValueFlow {
    const Program *program;
    FlowRules rules;
    const void *client;
    Table holders; // by variable, definition or constructor; a client may add other keys
    Holder *cells, *closure_arguments;
    VECTOR(Holder *) raised; // those whose successors have yet to hear of it
};

ValueFlow *follow_values(const Program *program, FlowRules rules, const void *client);
// Of a variable, or of a definition's result.
int level_of(const ValueFlow *flow, const void *key);

// For the rules.
Holder *holder_at_level(int level);
// Its level is `rule` of the two others', and the rule never falls when they rise.
Holder *holder_by_rule(ValueFlow *flow, int (*rule)(int, int), Holder *first, Holder *second);
Holder *holder_of_field(ValueFlow *flow, const Constructor *constructor, int index);
void flow_into(ValueFlow *flow, Holder *from, Holder *to);
int holder_level(const Holder *holder);

#endif
