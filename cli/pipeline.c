// The driver: the passes, in order.
#include "cli/pipeline.h"

#include "core/diagnostics.h"
#include "emit/emit.h"
#include "libhfl/passes.h"

#include <pthread.h>

// Address space only: pages are taken as the tree's depth needs them.
static const size_t largest_stack = (size_t)1 << 30, smallest_stack = (size_t)1 << 24;

static void translate_program(const Request *request, Program *program, Translation *translation) {
    static const char *const last_passes[] = {
        [STAGE_LIFT] = "lift",         [STAGE_CLOSURES] = "closures",           [STAGE_CLOSURE_GRAPH] = "closures",
        [STAGE_OPTIMIZE] = "optimize", [STAGE_SEQUENTIALIZE] = "sequentialize", [STAGE_PROLOG] = NULL};
    if (request->goal_only)
        program->exports.count = 0;
    PassOptions options = {.optimize = request->optimize,
                           .verify = request->verify,
                           .skipped = request->skipped,
                           .last = request->last_pass ? request->last_pass : last_passes[request->last_stage],
                           .as_graph = request->last_stage == STAGE_CLOSURE_GRAPH,
                           .counters = request->count ? &translation->counters : NULL};
    const Sequence *sequence = run_passes(program, &options, &translation->output);
    if (sequence)
        emit_module(sequence, &(EmitOptions){request->goal_only, request->module_name, request->output_folder},
                    &translation->output);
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
