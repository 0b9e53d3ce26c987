// Questions about the results of closure analysis.
#include "core/closures.h"

int pair_held(Pair pair) {
    return pair.function->params.count - pair.degree;
}

int common_degree(Pairs pairs) {
    FOR_EACH (pair, pairs)
        if (pair->degree != pairs.items[0].degree)
            return DEGREE_UNKNOWN;
    return pairs.count ? pairs.items[0].degree : DEGREE_UNKNOWN;
}

const Pair *only_target(const CallSite *site) {
    const Pair *pair = site->targets.items;
    bool is_sure = site->targets.count == 1 && pair->function && pair->degree == site->arg_count;
    return is_sure && !site->is_remainder ? pair : NULL;
}
