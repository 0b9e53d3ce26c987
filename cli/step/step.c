// Asks the library for the steps in each mode, serves it input and Prolog's answers, and shows what comes.
#include "cli/step/step.h"

#include "cli/compare/trial.h"
#include "cli/step/trace.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

// The library calls back in the middle of its own work. Each mode gets the input that the one before has read.
typedef struct {
    HflRequest request;
    const Options *options;
    Feed input;
} Host;

static const char *read_more_input(void *data) {
    Feed *input = &((Host *)data)->input;
    char bytes[BUFSIZ];
    ssize_t count = input->source < 0 ? 0 : read(input->source, bytes, sizeof bytes);
    if (count <= 0) {
        input->source = -1;
        return NULL;
    }
    text_add_bytes(&input->bytes, bytes, (size_t)count);
    return input->bytes.bytes + input->bytes.length - count;
}

static const char *answer_text(const HflRun *run, const Trial *trial) {
    switch (run->outcome) {
    case HFL_RUN_VALUE:
        return text_string(&trial->output);
    case HFL_RUN_ERROR:
        return run->message;
    case HFL_RUN_OUT_OF_MEMORY:
        return "it ran out of memory";
    case HFL_RUN_TIMEOUT:
        return "it ran out of time";
    case HFL_RUN_REJECTED:
        break;
    }
    return "it could not be asked";
}

static HflAnswer run_goal(void *data, const char *goal) {
    Host *host = data;
    HflContext *library = open_library();
    HflRequest request = host->request;
    request.goal = goal;
    request.product = HFL_RUNNABLE;
    HflRun run = hfl_run_new(library, hfl_translate(library, &request));
    Trial trial = {.label = "Prolog", .lazy = request.lazy, .run = &run};
    if (run.translation->status != HFL_ACCEPTED ||
        !run_trials(library, (Trials){&trial, 1, 1}, &(Feed){.source = -1}, host->options))
        run.outcome = HFL_RUN_REJECTED;
    HflAnswer answer = {run.outcome, format_string("%s", answer_text(&run, &trial))};
    hfl_context_free(library);
    return answer;
}

static Trace trace_of(HflContext *library, Host *host, bool lazy) {
    const Options *options = host->options;
    host->request.lazy = lazy;
    HflStepOptions stepping = {.most_steps = options->most_steps,
                               .only_answer = options->only_answer,
                               .over = {options->over.items, options->over.count},
                               .arguments = {options->arguments.items, options->arguments.count},
                               .input = text_string(&host->input.bytes),
                               .more_input = read_more_input,
                               .run_goal = run_goal,
                               .data = host};
    return (Trace){lazy ? "lazy" : "strict", hfl_step(library, &host->request, &stepping)};
}

// Success if there are steps to show in some mode.
static Status report_obstacles(HflContext *library, Traces traces, const Options *options) {
    const char *shown = "";
    const HflSteps *best = traces.items[0].steps;
    FOR_EACH (trace, traces) {
        const char *text = diagnostics_text(library, trace->steps->translation->diagnostics, options);
        fputs(strstr(shown, text) ? "" : text, stderr);
        shown = text;
        best = trace->steps->translation->status == HFL_ACCEPTED ? trace->steps : best;
    }
    if (best->translation->status != HFL_ACCEPTED)
        return status_of(best->translation);
    if (!require_goal(best->translation, options) || (best->end == HFL_STEPS_REJECTED && !complain("%s", best->result)))
        return STATUS_USAGE;
    return STATUS_SUCCESS;
}

// What `hfl run` would print.
static void write_answer(Text *out, const HflSteps *steps) {
    text_add_bytes(out, steps->output, steps->output_length);
    if (steps->end == HFL_STEPS_VALUE && !(steps->translation->goal.is_action && strcmp(steps->result, "()") == 0))
        text_printf(out, "%s\n", steps->result);
}

static Status ending_status(const HflSteps *steps, const Options *options) {
    if (options->only_answer && !options->json && steps->end == HFL_STEPS_ERROR)
        fprintf(stderr, "error: %s\n", steps->result);
    if (options->only_answer && steps->end == HFL_STEPS_STOPPED && !complain("%s", steps->result))
        return STATUS_USAGE;
    return steps->end == HFL_STEPS_ERROR && !options->both ? STATUS_RUN_TIME_ERROR : STATUS_SUCCESS;
}

Status show_steps(HflContext *library, HflRequest request, const Options *options, int input) {
    if (options->interactive && !is_capable_terminal(STDOUT_FILENO) && !complain("--interactive needs a terminal"))
        return STATUS_USAGE;
    Host host = {request, options, .input.source = input};
    Traces traces = {0};
    PUSH(traces, trace_of(library, &host, request.lazy && !options->both));
    if (options->both)
        PUSH(traces, trace_of(library, &host, true));
    Status status = report_obstacles(library, traces, options);
    if (status != STATUS_SUCCESS)
        return status;
    if (options->interactive)
        return view_traces(traces) ? STATUS_SUCCESS : STATUS_USAGE;
    Text out = {0};
    if (options->json)
        write_traces_json(&out, traces);
    else if (options->only_answer)
        write_answer(&out, traces.items[0].steps);
    else
        write_traces(&out, traces, page_for_output());
    return write_file("-", bytes_of(&out), NULL) ? ending_status(traces.items[0].steps, options) : STATUS_USAGE;
}
