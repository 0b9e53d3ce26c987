// Runs the passes in order: those of lift/, then those of optimize/, then sequentialization. After each, the program
// may be checked, or printed.
#include "libhfl/passes.h"

#include "core/print.h"
#include "core/storage.h"
#include "lift/closures.h"
#include "lift/lift.h"
#include "lift/selectors.h"
#include "optimize/optimize.h"
#include "sequentialize/sequentialize.h"

#include <string.h>

static const PassInfo closure_analysis = {"closures", "finds the closures that can reach each call", false};
static const PassInfo last_passes[] = {
    {"optimize", "puts the optimised definitions in the order of their use", false},
    {"sequentialize", "names each result and puts the calls in order", false},
};

PassInfo pass_info(int index) {
    for (const LiftingPass *pass = lifting_passes; pass->name; pass++)
        if (index-- == 0)
            return (PassInfo){pass->name, pass->summary, false};
    if (index-- == 0)
        return closure_analysis;
    for (int i = 0; optimization_at(i); i++)
        if (index-- == 0)
            return (PassInfo){optimization_at(i)->name, optimization_at(i)->summary, optimization_at(i)->is_optional};
    return index < LENGTH_OF(last_passes) ? last_passes[index] : (PassInfo){0};
}

static bool is_last(const PassOptions *options, const char *name) {
    return options->last && strcmp(options->last, name) == 0;
}

static bool is_skipped(const PassOptions *options, const char *name) {
    FOR_EACH (skipped, options->skipped)
        if (strcmp(*skipped, name) == 0)
            return true;
    return false;
}

// Afterwards nothing of the program is in the current arena.
static void store_program(Program *program, Form form) {
    Definitions *all = &program->definitions;
    store_definitions(*all, form >= FORM_LIFTED);
    size_t size = sizeof *all->items * (size_t)(all->capacity = all->count);
    Definition **items = arena_alloc_in(arena_lasting(), size);
    all->items = size ? memcpy(items, all->items, size) : items;
}

// These return false if they have come to the last pass that is wanted.

static bool run_lifting(Program *program, const PassOptions *options) {
    if (options->verify)
        check_program(program, FORM_SOURCE, "types");
    Arena *work = program->code ? program->code : arena_new(), *outer = arena_switch(work);
    const LiftingPass *pass = lifting_passes;
    for (;; pass++) {
        pass->run(program, options->counters);
        if (options->verify)
            check_program(program, pass->leaves, pass->name);
        if (!pass[1].name || is_last(options, pass->name))
            break;
    }
    store_program(program, pass->leaves);
    arena_switch(outer);
    arena_free(work);
    program->code = NULL;
    return !is_last(options, pass->name);
}

static bool run_optimizer(Program *program, const PassOptions *options, const Conventions **conventions) {
    Optimizer *optimizer = options->optimize ? optimizer_start(program, options->verify) : NULL;
    bool goes_on = true;
    for (int i = 0; goes_on && optimization_at(i); i++) {
        if (optimizer && !is_skipped(options, optimization_at(i)->name))
            optimizer_run(optimizer, i);
        else if (!optimizer && strcmp(optimization_at(i)->name, "selectors") == 0)
            split_lazy_tuples(program); // the plain scheme needs it too
        goes_on = !is_last(options, optimization_at(i)->name);
    }
    if (optimizer)
        *conventions = optimizer_finish(optimizer);
    if (optimizer && options->verify)
        check_conventions(program, *conventions);
    return goes_on && !is_last(options, "optimize");
}

const Sequence *run_passes(Program *program, const PassOptions *options, Text *dump) {
    bool is_lifted = run_lifting(program, options);
    if (is_last(options, closure_analysis.name)) {
        (options->as_graph ? print_closure_graph : print_closures)(program, dump);
        return NULL;
    }
    const Conventions *conventions = NULL;
    if (!is_lifted || !run_optimizer(program, options, &conventions)) {
        print_program(program, dump);
        return NULL;
    }
    Sequence *sequence = sequentialize(program, analyse_closures(program), conventions);
    if (options->verify)
        check_sequence(sequence);
    if (!options->last)
        return sequence;
    print_sequence(sequence, dump);
    return NULL;
}
