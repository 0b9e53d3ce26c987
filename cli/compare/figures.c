// Puts a comparison's numbers and outcomes into words.
#include "cli/compare/figures.h"

#include <math.h>
#include <string.h>

const char *count_words(const HflSide *side, int64_t count) {
    return count == HFL_UNKNOWN ? "-" : format_string("%s%s", with_commas(count), side->counts_complete ? "" : "+");
}

static const char *ratio_words(double strict, double lazy) {
    if (strict <= 0 || lazy <= 0)
        return "";
    double ratio = lazy / strict;
    if (ratio < 0.01)
        return format_string("1/%s", with_commas(llround(1 / ratio)));
    return ratio < 100 ? format_string("%.2f×", ratio) : format_string("%s×", with_commas(llround(ratio)));
}

static Figure figure_new(const char *label, const double *amounts, double scale) {
    Figure figure = {.label = label, .place = "", .ratio = ratio_words(amounts[HFL_STRICT], amounts[HFL_LAZY])};
    for (int mode = 0; mode < HFL_SIDE_COUNT; mode++)
        figure.share[mode] = amounts[mode] > 0 ? amounts[mode] / scale : 0;
    return figure;
}

// From COST_LIVE on, they come from the counting build.
typedef enum {
    COST_TIME,
    COST_INFERENCES,
    COST_MEMORY,
    COST_LIVE,
    COST_THUNKS_MADE,
    COST_THUNKS_EVALUATED,
    COST_THUNKS_PENDING
} Cost;
static const char *const cost_labels[] = {"CPU time",    "inferences",       "peak memory",        "most live memory",
                                          "thunks made", "thunks evaluated", "most thunks pending"};

static double cost_amount(const HflSide *side, Cost cost, const char **shown) {
    const HflRun *timed = &side->timed;
    switch (cost) {
    case COST_TIME:
        *shown = timed->seconds < 1 ? format_string("%.2f ms", timed->seconds * 1e3)
                                    : format_string("%.2f s", timed->seconds);
        return timed->seconds;
    case COST_INFERENCES:
        *shown = with_commas(timed->inferences);
        return (double)timed->inferences;
    case COST_MEMORY:
        *shown = size_words(timed->peak_bytes);
        return (double)timed->peak_bytes;
    case COST_LIVE:
        *shown = format_string("%s%s", size_words(side->most_live_bytes), side->counts_complete ? "" : "+");
        return (double)side->most_live_bytes;
    case COST_THUNKS_PENDING:
        *shown = count_words(side, side->most_thunks_pending);
        return (double)side->most_thunks_pending;
    case COST_THUNKS_MADE:
        *shown = count_words(side, side->thunks_made);
        return (double)side->thunks_made;
    case COST_THUNKS_EVALUATED:
        *shown = count_words(side, side->thunks_evaluated);
        return (double)side->thunks_evaluated;
    }
    return HFL_UNKNOWN;
}

static bool are_counts_complete(const HflComparison *comparison) {
    return comparison->sides[HFL_STRICT].counts_complete && comparison->sides[HFL_LAZY].counts_complete;
}

Figures cost_figures(const HflComparison *comparison) {
    Figures figures = {0};
    for (int cost = 0; cost < LENGTH_OF(cost_labels); cost++) {
        double amounts[HFL_SIDE_COUNT];
        const char *shown[HFL_SIDE_COUNT] = {0};
        for (int mode = 0; mode < HFL_SIDE_COUNT; mode++)
            amounts[mode] = cost_amount(&comparison->sides[mode], (Cost)cost, &shown[mode]);
        if (amounts[HFL_STRICT] < 0 && amounts[HFL_LAZY] < 0)
            continue;
        PUSH(figures, figure_new(cost_labels[cost], amounts, fmax(amounts[HFL_STRICT], amounts[HFL_LAZY])));
        if (cost >= COST_LIVE && !are_counts_complete(comparison))
            LAST(figures).ratio = "";
        for (int mode = 0; mode < HFL_SIDE_COUNT; mode++)
            LAST(figures).shown[mode] = amounts[mode] < 0 ? "-" : shown[mode];
    }
    return figures;
}

Figures call_figures(const HflComparison *comparison) {
    const HflSide *sides = comparison->sides;
    const char *main_name = sides[!sides[0].timed.translation->source.name].timed.translation->source.name;
    double scale = 0;
    FOR_EACH (function, comparison->functions)
        scale = fmax(scale, fmax((double)function->calls[HFL_STRICT], (double)function->calls[HFL_LAZY]));
    Figures figures = {0};
    FOR_EACH (function, comparison->functions) {
        double amounts[] = {(double)function->calls[HFL_STRICT], (double)function->calls[HFL_LAZY]};
        if (amounts[HFL_STRICT] <= 0 && amounts[HFL_LAZY] <= 0)
            continue;
        Figure figure = figure_new(function->name, amounts, scale);
        figure.ratio = are_counts_complete(comparison) ? figure.ratio : "";
        const HflSource *source = &function->span.source;
        int line = function->span.start.line;
        if (source->is_built_in)
            figure.place = "prelude";
        else if (strcmp(source->name, main_name) == 0)
            figure.place = format_string("line %d", line);
        else
            figure.place = format_string("%s:%d", source->name, line);
        for (int mode = 0; mode < HFL_SIDE_COUNT; mode++)
            figure.shown[mode] = count_words(&comparison->sides[mode], function->calls[mode]);
        PUSH(figures, figure);
    }
    return figures;
}

int64_t chart_scale(const HflComparison *comparison) {
    enum { LEAST_SCALE = 4096 }; // so that a few frames more or less do not look like growth
    int64_t scale = 0;
    for (const HflSide *side = comparison->sides; side < comparison->sides + HFL_SIDE_COUNT; side++)
        if (side->point_count > 1 && side->most_live_bytes >= scale)
            scale = side->most_live_bytes > LEAST_SCALE ? side->most_live_bytes : LEAST_SCALE;
    return scale;
}

const char *ratio_heading(const HflComparison *comparison) {
    return comparison->sides[0].goal ? "2nd/1st" : "lazy/strict";
}

const char *counts_note(const HflComparison *comparison) {
    const HflSide *sides = comparison->sides;
    if (!sides[HFL_STRICT].counted.findings && !sides[HFL_LAZY].counted.findings)
        return NULL;
    bool was_stopped = false;
    for (int mode = 0; mode < HFL_SIDE_COUNT; mode++)
        was_stopped |= sides[mode].counted.findings && !sides[mode].counts_complete;
    return format_string("Live memory, thunks and calls are those of the program as written, not as optimised.%s",
                         was_stopped ? "\n+ means at least: counting was stopped for lack of time or memory." : "");
}

const char *verdict_words(const HflComparison *comparison) {
    return format_string("The %s %s.", comparison->sides[0].goal ? "expressions" : "modes",
                         comparison->agree ? "agree" : "differ");
}

const char *outcome_words(HflOutcome outcome) {
    switch (outcome) {
    case HFL_RUN_VALUE:
        return "value";
    case HFL_RUN_ERROR:
        return "error";
    case HFL_RUN_REJECTED:
        return "rejected";
    case HFL_RUN_OUT_OF_MEMORY:
        return "out of memory";
    case HFL_RUN_TIMEOUT:
        return "timed out";
    }
    return "";
}

const char *result_words(const HflRun *run, size_t most) {
    Text words = {0};
    if (run->message)
        text_printf(&words, "%.*s", (int)strcspn(run->message, run->translation->status == HFL_ACCEPTED ? "" : "\n"),
                    run->message);
    if (run->file)
        text_printf(&words, "\n%s:%d:%d", run->file, run->line, run->column);
    const HflOutput *output = &run->output;
    if (output->length && run->outcome != HFL_RUN_VALUE)
        text_add(&words, words.length ? "\nafter printing " : "after printing ");
    size_t length = output->start_length - (output->start_length && output->start[output->start_length - 1] == '\n');
    size_t shown = cut_length(output->start, length, most);
    for (size_t i = 0; i < shown; i++)
        text_add_char(&words,
                      (char)(output->start[i] ? output->start[i] : 1)); // another control character stands for NUL
    if (shown < length)
        text_printf(&words, "... (%s bytes)", with_commas(run->output.length));
    return text_string(&words);
}
