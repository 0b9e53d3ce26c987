// The order of the optimiser's passes.
#include "optimize/optimize.h"

#include "optimize/optimizer.h"

// Every loop here would end by itself; these bound the time, and the growth of the code.
enum { MOST_ROUNDS = 8, MOST_RETRIES = 3, LEAST_BUDGET = 2500, BUDGET_PER_NODE = 4 };

// What a round does besides simplifying.
typedef enum { ONLY_SIMPLIFY, ALSO_FUSE, ALSO_REMOVE_LAZINESS } Round;

static bool has_news(const Definition *definition) {
    const Summary *summary = summary_of(definition);
    FOR_EACH (mentioned, summary->mentions)
        if (summary_of(*mentioned)->changed_at > summary->simplified_at)
            return true;
    return summary->changed_at > summary->simplified_at;
}

// Specialising comes last, when the closures that inlining made useless are gone.
static void improve(Optimizer *optimizer, Definition *definition, bool fuses) {
    Summary *summary = summary_of(definition);
    if (summary->is_absorbed || !has_news(definition))
        return;
    bool changed = false, again = true;
    int size_before = summary->size - summary->absorbed;
    for (int tries = 0; again && tries < MOST_RETRIES; tries++) {
        changed |= simplify(optimizer, definition, false);
        again = sweep(definition);
        changed |= again;
    }
    summarize(optimizer, definition);
    if (fuses) {
        int before = optimizer->clock;
        fuse(optimizer, definition);
        again |= optimizer->clock != before;
    }
    if (may_specialize(definition) && simplify(optimizer, definition, true)) {
        sweep(definition);
        again = true;
    }
    if (changed || again)
        note_change(optimizer, definition);
    summarize(optimizer, definition);
    if (summary->size - summary->absorbed > size_before)
        optimizer->budget -= summary->size - summary->absorbed - size_before;
    if (!again)
        summary->simplified_at = optimizer->clock;
}

// Callees first, so that what is inlined has been simplified. Returns whether anything changed.
static bool improve_all(Optimizer *optimizer, bool fuses) {
    int started_at = optimizer->clock;
    Definitions *definitions = &optimizer->program->definitions;
    int next_new = definitions->count;
    FOR_EACH (component, optimizer->components) {
        for (int i = 0; i < component->nodes.count; i++)
            improve(optimizer, member_of(optimizer, component, i), fuses);
        while (next_new < definitions->count)
            improve(optimizer, definitions->items[next_new++], fuses);
    }
    survey(optimizer);
    return optimizer->clock != started_at;
}

static void for_each_definition(const Optimizer *optimizer, void (*pass)(Definition *definition)) {
    FOR_EACH (definition, optimizer->program->definitions)
        pass(*definition);
}

// For a pass that adds definitions; it does not visit those.
static void rewrite_each(Optimizer *optimizer, void (*pass)(Optimizer *optimizer, Definition *definition)) {
    for (int i = 0, count = optimizer->program->definitions.count; i < count; i++)
        pass(optimizer, optimizer->program->definitions.items[i]);
    survey(optimizer);
}

static void specialize_again(Optimizer *optimizer, Definition *definition) {
    bool makes_closure = false;
    FOR_EACH (mention, summary_of(definition)->manners)
        makes_closure |= mention->makes_closure;
    if (makes_closure && may_specialize(definition))
        note_change(optimizer, definition);
}

static void tidy(Definition *definition) {
    sink(definition);
    sweep(definition);
}

static void remove_laziness(Optimizer *optimizer) {
    int last_time = optimizer->laziness_removed_at;
    if (last_time == optimizer->clock)
        return;
    optimizer->laziness_removed_at = optimizer->clock;
    FOR_EACH (definition, optimizer->program->definitions)
        if (summary_of(*definition)->changed_at > last_time)
            sink(*definition);
    evaluate_needed_early(optimizer);
    drop_needless_laziness(optimizer);
}

static void settle(Optimizer *optimizer, Round kind) {
    for (int round = 0; round < MOST_ROUNDS; round++) {
        if (kind == ALSO_REMOVE_LAZINESS && optimizer->program->has_thunks)
            remove_laziness(optimizer);
        if (!improve_all(optimizer, kind == ALSO_FUSE))
            break;
    }
}

static void place_with_helpers(Definition *definition, Definitions *ordered) {
    if (definition->index < 0)
        return;
    definition->index = -1;
    PUSH(*ordered, definition);
    FOR_EACH (mentioned, summary_of(definition)->mentions)
        if ((*mentioned)->origin)
            place_with_helpers(*mentioned, ordered);
}

// For the reader: each local function and each copy follows the first definition that uses it.
static void order_by_use(Program *program) {
    Definitions ordered = {0};
    FOR_EACH (definition, program->definitions)
        if (!(*definition)->origin)
            place_with_helpers(*definition, &ordered);
    program->definitions = ordered;
    program_prune(program);
}

void optimize(Program *program) {
    specialize_shapes(program);
    Optimizer *optimizer = &(Optimizer){.program = program, .budget = LEAST_BUDGET};
    start_summaries(optimizer);
    FOR_EACH (definition, program->definitions)
        optimizer->budget += BUDGET_PER_NODE * summary_of(*definition)->size;
    remove_appends(optimizer);
    survey(optimizer);

    settle(optimizer, ONLY_SIMPLIFY);
    // Fusion wants lists still delayed, so comes before strictness.
    rewrite_each(optimizer, fuse);
    settle(optimizer, ALSO_FUSE);
    settle(optimizer, ALSO_REMOVE_LAZINESS);
    // Until now `bind m k` has stayed plain to see, in case the closure was called at once.
    optimizer->flattens_closures = true;
    rewrite_each(optimizer, specialize_again);
    settle(optimizer, ALSO_REMOVE_LAZINESS);
    drop_idle_parameters(optimizer);
    settle(optimizer, ONLY_SIMPLIFY);
    rewrite_each(optimizer, accumulate);
    settle(optimizer, ONLY_SIMPLIFY);
    rewrite_each(optimizer, split_base_case);
    settle(optimizer, ONLY_SIMPLIFY);

    for_each_definition(optimizer, tidy);
    merge_equal_copies(optimizer);
    if (program->has_thunks)
        for_each_definition(optimizer, speculate);
    choose_results(optimizer);
    for_each_definition(optimizer, nest);
    order_by_use(program);
}
