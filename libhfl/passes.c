// Runs the passes in order.
#include "libhfl/passes.h"

#include "core/print.h"
#include "lift/closures.h"
#include "lift/lift.h"
#include "optimize/optimize.h"
#include "sequentialize/sequentialize.h"

#include <string.h>

PassInfo pass_info(int index) {
    static const PassInfo later[] = {{"closures", "finds the closures that reach each call", false},
                                     {"optimize", "all the optimisations", false},
                                     {"sequentialize", "names each result and puts the calls in order", false}};
    for (const LiftingPass *pass = lifting_passes; pass->name; pass++)
        if (index-- == 0)
            return (PassInfo){pass->name, pass->summary, false};
    return index < LENGTH_OF(later) ? later[index] : (PassInfo){0};
}

static bool is_last(const PassOptions *options, const char *name) {
    return options->last && strcmp(options->last, name) == 0;
}

const Sequence *run_passes(Program *program, const PassOptions *options, Text *dump) {
    for (const LiftingPass *pass = lifting_passes; pass->name; pass++) {
        pass->run(program, options->counters);
        if (is_last(options, pass->name)) {
            print_program(program, dump);
            return NULL;
        }
    }
    if (is_last(options, "closures")) {
        analyse_closures(program);
        (options->as_graph ? print_closure_graph : print_closures)(program, dump);
        return NULL;
    }
    if (options->optimize)
        optimize(program);
    if (is_last(options, "optimize")) {
        print_program(program, dump);
        return NULL;
    }
    Sequence *sequence = sequentialize(program, analyse_closures(program), options->optimize);
    if (!options->last)
        return sequence;
    print_sequence(sequence, dump);
    return NULL;
}
