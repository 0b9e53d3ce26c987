// Propagates pairs through the flow graph with a work list. Each pair crosses each edge once.
#include "lift/flow.h"

#include "core/arena.h"

// Beyond this a set is no use to emit, and tracking it could take quadratic time.
enum { MOST_PAIRS = 48 };

struct Call {
    CallSite *site;
    Carriers args;
    Carrier *result;
    Carrier **remainders; // by degree: the function that the rest of the arguments go to
};

Flow *flow_new(const Program *program, Arena *home) {
    Flow *flow = NEW(Flow);
    flow->analysis = NEW_IN(home, ClosureAnalysis);
    flow->home = home;
    flow->functions = NEW_ARRAY(FunctionFlow, program->definitions.count);
    flow_add(flow, &flow->anything, (Pair){NULL, DEGREE_UNKNOWN});
    return flow;
}

Carrier *carrier_of(Flow *flow, const Var *var) {
    Carrier *carrier = table_get_at(&flow->variables, var);
    if (!carrier) {
        carrier = NEW(Carrier);
        table_put_at(&flow->variables, var, carrier);
    }
    return carrier;
}

Carrier *result_of(const Flow *flow, const Definition *definition) {
    return &flow->functions[definition->index].result;
}

static void record(Flow *flow, Carrier *carrier, Pair pair) {
    if (carrier->passed_on == carrier->pairs.count)
        PUSH(flow->pending, carrier);
    PUSH(carrier->pairs, pair);
}

// A closure can be given some more arguments out of sight, so the pairs of lower degree escape with it.
static void escape(Flow *flow, Pair pair) {
    if (!pair.function)
        return;
    FunctionFlow *function = &flow->functions[pair.function->index];
    while (function->escaped_degree < pair.degree)
        record(flow, &flow->escaping, (Pair){pair.function, ++function->escaped_degree});
}

void flow_add(Flow *flow, Carrier *carrier, Pair pair) {
    if (carrier == &flow->escaping) {
        escape(flow, pair);
        return;
    }
    FOR_EACH (known, carrier->pairs)
        if (known->function == pair.function && known->degree == pair.degree)
            return;
    if (carrier->pairs.count < MOST_PAIRS || !pair.function) {
        record(flow, carrier, pair);
        return;
    }
    escape(flow, pair);
    flow_add(flow, carrier, (Pair){NULL, DEGREE_UNKNOWN});
}

void flow_connect(Flow *flow, Carrier *from, Carrier *to) {
    if (!from || !to || from == to)
        return;
    PUSH(from->successors, to);
    for (int i = 0; i < from->passed_on; i++)
        flow_add(flow, to, from->pairs.items[i]);
}

// Where the result of a closure of this degree goes.
static Carrier *after_arguments(Flow *flow, Call *call, int degree) {
    if (degree == call->args.count)
        return call->result;
    if (!call->remainders[degree]) {
        call->remainders[degree] = NEW(Carrier);
        Carriers rest = {call->args.items + degree, call->args.count - degree, 0};
        flow_call(flow, call->remainders[degree], rest, call->result)->is_remainder = true;
    }
    return call->remainders[degree];
}

static void apply_pair(Flow *flow, Call *call, Pair pair) {
    PUSH(call->site->targets, pair);
    int given = call->args.count;
    int taken = pair.degree != DEGREE_UNKNOWN && pair.degree < given ? pair.degree : given;
    for (int i = 0; i < taken; i++) {
        Carrier *param =
            pair.function ? carrier_of(flow, pair.function->params.items[pair_held(pair) + i]) : &flow->escaping;
        flow_connect(flow, call->args.items[i], param);
    }
    if (pair.degree == DEGREE_UNKNOWN)
        flow_add(flow, call->result, pair);
    else if (pair.degree > given)
        flow_add(flow, call->result, (Pair){pair.function, pair.degree - given});
    else
        flow_connect(flow, pair.function ? result_of(flow, pair.function) : &flow->foreign_results,
                     after_arguments(flow, call, taken));
}

CallSite *flow_call(Flow *flow, Carrier *function, Carriers args, Carrier *result) {
    Call *call = NEW(Call);
    *call = (Call){NEW_IN(flow->home, CallSite), args, result, NEW_ARRAY(Carrier *, args.count)};
    call->site->arg_count = args.count;
    PUSH(flow->analysis->sites, call->site);
    if (!function)
        return call->site;
    PUSH(function->calls, call);
    for (int i = 0; i < function->passed_on; i++)
        apply_pair(flow, call, function->pairs.items[i]);
    return call->site;
}

static void pass_on(Flow *flow, Carrier *carrier, Pair pair) {
    if (carrier == &flow->escaping) {
        flow_add(flow, carrier_of(flow, pair.function->params.items[pair_held(pair)]), (Pair){NULL, DEGREE_UNKNOWN});
        if (pair.degree == 1)
            flow_connect(flow, result_of(flow, pair.function), &flow->escaping);
        return;
    }
    // Edges that are added meanwhile get the pair as they are added.
    int successors = carrier->successors.count, calls = carrier->calls.count;
    for (int i = 0; i < successors; i++)
        flow_add(flow, carrier->successors.items[i], pair);
    for (int i = 0; i < calls; i++)
        apply_pair(flow, carrier->calls.items[i], pair);
}

// Copies a vector's items to the current arena.
#define MOVE_ITEMS(vector)                                                                                             \
    ((vector).capacity = (vector).count,                                                                               \
     (vector).items = arena_copy((vector).items, sizeof(__typeof__(*(vector).items)[1]) * (size_t)(vector).count))

void flow_solve(Flow *flow) {
    while (flow->pending.count) {
        Carrier *carrier = POP(flow->pending);
        while (carrier->passed_on < carrier->pairs.count)
            pass_on(flow, carrier, carrier->pairs.items[carrier->passed_on++]);
    }
    ClosureAnalysis *analysis = flow->analysis;
    analysis->escaped = flow->escaping.pairs;
    Arena *previous = arena_switch(flow->home);
    MOVE_ITEMS(analysis->escaped);
    MOVE_ITEMS(analysis->sites);
    FOR_EACH (site, analysis->sites)
        MOVE_ITEMS((*site)->targets);
    arena_switch(previous);
}
