// Propagates pairs through the flow graph with a work list. Each pair crosses each edge once.
#include "lift/flow.h"

#include "core/arena.h"

// Beyond this a set is no use to emit, and tracking it could take quadratic time.
enum { MOST_PAIRS = 48 };

struct Call {
    CallSite *site;
    Places args;
    Place *result;
    Place **remainders; // by degree: the function that the rest of the arguments go to
};

Flow *flow_new(void) {
    Flow *flow = NEW(Flow);
    flow->analysis = NEW(ClosureAnalysis);
    flow_add(flow, &flow->anything, (Pair){NULL, DEGREE_UNKNOWN});
    return flow;
}

Place *place_of(Var *var) {
    return var->note;
}

Place *result_of(const Definition *definition) {
    return &((FunctionFlow *)definition->note)->result;
}

static void record(Flow *flow, Place *place, Pair pair) {
    if (place->passed_on == place->pairs.count)
        PUSH(flow->pending, place);
    PUSH(place->pairs, pair);
}

// A closure can be given some more arguments out of sight, so the pairs of lower degree escape with it.
static void escape(Flow *flow, Pair pair) {
    if (!pair.function)
        return;
    FunctionFlow *function = pair.function->note;
    while (function->escaped_degree < pair.degree)
        record(flow, &flow->escaping, (Pair){pair.function, ++function->escaped_degree});
}

void flow_add(Flow *flow, Place *place, Pair pair) {
    if (place == &flow->escaping) {
        escape(flow, pair);
        return;
    }
    FOR_EACH (known, place->pairs)
        if (known->function == pair.function && known->degree == pair.degree)
            return;
    if (place->pairs.count < MOST_PAIRS || !pair.function) {
        record(flow, place, pair);
        return;
    }
    escape(flow, pair);
    flow_add(flow, place, (Pair){NULL, DEGREE_UNKNOWN});
}

void flow_connect(Flow *flow, Place *from, Place *to) {
    if (!from || !to || from == to)
        return;
    PUSH(from->successors, to);
    for (int i = 0; i < from->passed_on; i++)
        flow_add(flow, to, from->pairs.items[i]);
}

// Where the result of a closure of this degree goes.
static Place *after_arguments(Flow *flow, Call *call, int degree) {
    if (degree == call->args.count)
        return call->result;
    if (!call->remainders[degree]) {
        call->remainders[degree] = NEW(Place);
        Places rest = {call->args.items + degree, call->args.count - degree, 0};
        flow_call(flow, call->remainders[degree], rest, call->result)->is_remainder = true;
    }
    return call->remainders[degree];
}

static void apply_pair(Flow *flow, Call *call, Pair pair) {
    PUSH(call->site->targets, pair);
    int given = call->args.count;
    int taken = pair.degree != DEGREE_UNKNOWN && pair.degree < given ? pair.degree : given;
    for (int i = 0; i < taken; i++) {
        Place *param = pair.function ? place_of(pair.function->params.items[pair_held(pair) + i]) : &flow->escaping;
        flow_connect(flow, call->args.items[i], param);
    }
    if (pair.degree == DEGREE_UNKNOWN)
        flow_add(flow, call->result, pair);
    else if (pair.degree > given)
        flow_add(flow, call->result, (Pair){pair.function, pair.degree - given});
    else
        flow_connect(flow, pair.function ? result_of(pair.function) : &flow->foreign_results,
                     after_arguments(flow, call, taken));
}

CallSite *flow_call(Flow *flow, Place *function, Places args, Place *result) {
    Call *call = NEW(Call);
    *call = (Call){NEW(CallSite), args, result, NEW_ARRAY(Place *, args.count)};
    call->site->arg_count = args.count;
    PUSH(flow->analysis->sites, call->site);
    if (!function)
        return call->site;
    PUSH(function->calls, call);
    for (int i = 0; i < function->passed_on; i++)
        apply_pair(flow, call, function->pairs.items[i]);
    return call->site;
}

static void pass_on(Flow *flow, Place *place, Pair pair) {
    if (place == &flow->escaping) {
        flow_add(flow, place_of(pair.function->params.items[pair_held(pair)]), (Pair){NULL, DEGREE_UNKNOWN});
        if (pair.degree == 1)
            flow_connect(flow, result_of(pair.function), &flow->escaping);
        return;
    }
    // Edges that are added meanwhile get the pair as they are added.
    int successors = place->successors.count, calls = place->calls.count;
    for (int i = 0; i < successors; i++)
        flow_add(flow, place->successors.items[i], pair);
    for (int i = 0; i < calls; i++)
        apply_pair(flow, place->calls.items[i], pair);
}

void flow_solve(Flow *flow) {
    while (flow->pending.count) {
        Place *place = POP(flow->pending);
        while (place->passed_on < place->pairs.count)
            pass_on(flow, place, place->pairs.items[place->passed_on++]);
    }
    flow->analysis->escaped = flow->escaping.pairs;
}
