// The driver: the passes, in order.
#include "cli/pipeline.h"

#include "core/check.h"
#include "core/diagnostics.h"
#include "core/print.h"
#include "emit/emit.h"
#include "lift/closures.h"
#include "lift/lift.h"
#include "optimize/optimize.h"
#include "sequentialize/sequentialize.h"

#include <pthread.h>

// Address space only: pages are taken as the tree's depth needs them.
static const size_t largest_stack = (size_t)1 << 30, smallest_stack = (size_t)1 << 24;

static void lift(Program *program, Counters *counters) {
    if (counters)
        list_functions(program, counters);
    make_goal_function(program);
    program_prune(program);
    make_delays_explicit(program);
    if (counters)
        insert_counters(program, counters);
    check_divisors(program);
    lift_lambdas(program);
    check_program(program, "lifting");
}

static void translate_program(const Request *request, Program *program, Translation *translation) {
    Text *out = &translation->output;
    Stage last = request->last_stage;
    if (request->goal_only)
        program->exports.count = 0;

    lift(program, request->count ? &translation->counters : NULL);
    if (last == STAGE_LIFT) {
        print_program(program, out);
        return;
    }

    if (last == STAGE_CLOSURES || last == STAGE_CLOSURE_GRAPH) {
        analyse_closures(program);
        (last == STAGE_CLOSURES ? print_closures : print_closure_graph)(program, out);
        return;
    }

    if (request->optimize) {
        optimize(program);
        check_program(program, "optimisation");
    }
    if (last == STAGE_OPTIMIZE) {
        print_program(program, out);
        return;
    }

    Sequence *sequence = sequentialize(program, analyse_closures(program), request->optimize);
    if (last == STAGE_SEQUENTIALIZE) {
        print_sequence(sequence, out);
        return;
    }

    emit_module(sequence, &(EmitOptions){request->goal_only, request->module_name, request->output_folder}, out);
}

typedef struct {
    const Request *request;
    Translation translation;
} Job;

static void *run_job(void *context) {
    const Request *request = ((Job *)context)->request;
    Translation *translation = &((Job *)context)->translation;
    Text *out = &translation->output;
    if (request->last_stage == STAGE_PARSE) {
        translation->accepted = frontend_dump_syntax(&request->input, out);
        return NULL;
    }
    int earlier_errors = error_count();
    Program *program = frontend_translate(&request->input, request->last_stage == STAGE_TYPES ? out : NULL);
    if (program && request->last_stage != STAGE_TYPES)
        translate_program(request, program, translation);
    translation->accepted = program && error_count() == earlier_errors;
    translation->program = translation->accepted ? program : NULL;
    return NULL;
}

static bool run_on_stack(Job *job, size_t size) {
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    bool started =
        pthread_attr_setstacksize(&attributes, size) == 0 && pthread_create(&thread, &attributes, run_job, job) == 0;
    pthread_attr_destroy(&attributes);
    if (started)
        pthread_join(thread, NULL);
    return started;
}

Translation translate(const Request *request) {
    Job job = {.request = request};
    for (size_t size = largest_stack; size >= smallest_stack; size /= 2)
        if (run_on_stack(&job, size))
            return job.translation;
    run_job(&job);
    return job.translation;
}
