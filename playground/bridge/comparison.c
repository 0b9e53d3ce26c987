// The verdict on runs that the page has made, in the words and figures of `hfl compare`.
#include "cli/compare/figures.h"
#include "playground/bridge/bridge.h"

#include <string.h>

// The run's fields start with `label`. Without a report it ran out of time or memory, or has a message of its own.
static HflRun run_named(Call *call, const HflTranslation *translation, const char *label) {
    HflRun run = hfl_run_new(call->library, translation);
    Field output = field_named(call, "%s output", label), report = field_named(call, "%s report", label);
    if (translation->status != HFL_ACCEPTED || !output.bytes)
        return run;
    run.output = (HflOutput){output.bytes, output.length, field_number(field_named(call, "%s length", label)),
                             (uint64_t)field_number(field_named(call, "%s hash", label))};
    if (hfl_read_report(call->library, &run, report.bytes, report.length))
        return run;
    run.message = field_named(call, "%s message", label).bytes;
    run.outcome = run.message                                         ? HFL_RUN_ERROR
                  : field_number(field_named(call, "%s full", label)) ? HFL_RUN_OUT_OF_MEMORY
                                                                      : HFL_RUN_TIMEOUT;
    return run;
}

void tell_outcome(Call *call) {
    HflTranslation uncounted = {.status = HFL_ACCEPTED};
    HflRun run = run_named(call, &uncounted, "run");
    reply_string(call, "outcome", outcome_words(run.outcome));
    reply_string(call, "message", run.message);
    reply_string(call, "file", run.file);
    reply_number(call, "line", run.line);
    reply_number(call, "column", run.column);
}

static void reply_figures(Call *call, const char *name, Figures figures) {
    reply_open(call, name, '[');
    FOR_EACH (figure, figures) {
        reply_open(call, NULL, '{');
        reply_string(call, "label", figure->label);
        reply_string(call, "place", figure->place);
        reply_string(call, "ratio", figure->ratio);
        reply_strings(call, "shown", (HflStrings){figure->shown, HFL_SIDE_COUNT});
        reply_open(call, "shares", '[');
        for (int mode = 0; mode < HFL_SIDE_COUNT; mode++)
            reply_number(call, NULL, figure->share[mode]);
        reply_close(call, ']');
        reply_close(call, '}');
    }
    reply_close(call, ']');
}

// Each point is a share of the top.
static void reply_memory(Call *call, const HflComparison *comparison) {
    int64_t scale = chart_scale(comparison);
    reply_string(call, "memoryTop", scale ? size_words(scale) : NULL);
    reply_open(call, "memory", '[');
    for (const HflSide *side = comparison->sides; side < comparison->sides + HFL_SIDE_COUNT; side++) {
        reply_open(call, NULL, '[');
        for (int i = 0; scale && i < side->point_count; i++)
            reply_number(call, NULL, (double)side->live_bytes[i] / (double)scale);
        reply_close(call, ']');
    }
    reply_close(call, ']');
}

// A browser has only the clock on the wall, and compiles Prolog while it runs, so short times would mislead.
static Figures browser_costs(HflComparison comparison) {
    const double least_seconds = 0.25;
    HflRun *strict = &comparison.sides[HFL_STRICT].timed, *lazy = &comparison.sides[HFL_LAZY].timed;
    if (strict->seconds < least_seconds && lazy->seconds < least_seconds)
        strict->seconds = lazy->seconds = HFL_UNKNOWN;
    Figures figures = cost_figures(&comparison);
    FOR_EACH (figure, figures)
        if (strcmp(figure->label, "CPU time") == 0)
            figure->label = "time";
    return figures;
}

// The verdict needs the translations, which come out the same when they are made again.
void tell_comparison(Call *call) {
    HflComparison comparison = {.timeout = (double)field_number(field_named(call, "seconds"))};
    HflRequest request = request_of(call);
    for (int mode = 0; mode < HFL_SIDE_COUNT; mode++) {
        HflSide *side = &comparison.sides[mode];
        request.lazy = mode == HFL_LAZY;
        request.product = HFL_RUNNABLE;
        side->timed = run_named(call, hfl_translate(call->library, &request), request.lazy ? "lazy" : "strict");
        request.product = HFL_COUNTING;
        side->counted =
            run_named(call, hfl_translate(call->library, &request), request.lazy ? "lazy counted" : "strict counted");
    }
    if (!hfl_compare(call->library, &comparison)) {
        reply_string(call, "trouble", "memory");
        return;
    }
    reply_bool(call, "agree", comparison.agree);
    reply_string(call, "verdict", verdict_words(&comparison));
    reply_string(call, "explanation", comparison.explanation);
    reply_span(call, "blamed", comparison.blamed);
    reply_strings(call, "remarks", comparison.remarks);
    reply_figures(call, "costs", browser_costs(comparison));
    reply_figures(call, "calls", call_figures(&comparison));
    reply_string(call, "note", counts_note(&comparison));
    reply_memory(call, &comparison);
}
