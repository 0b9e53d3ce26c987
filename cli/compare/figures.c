// Puts a comparison's numbers and outcomes into words.
#include "cli/compare/figures.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

static const char *with_commas(int64_t count) {
    if (count < 1000)
        return format_string("%" PRId64, count);
    return format_string("%s,%03d", with_commas(count / 1000), (int)(count % 1000));
}

const char *count_words(const Side *side, int64_t count) {
    return count == UNKNOWN ? "-" : format_string("%s%s", with_commas(count), side->counts_complete ? "" : "+");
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
    Figure figure = {.label = label, .place = "", .ratio = ratio_words(amounts[STRICT], amounts[LAZY])};
    for (int mode = 0; mode < MODE_COUNT; mode++)
        figure.share[mode] = amounts[mode] > 0 ? amounts[mode] / scale : 0;
    return figure;
}

typedef enum { COST_TIME, COST_INFERENCES, COST_MEMORY, COST_THUNKS_MADE, COST_THUNKS_EVALUATED } Cost;
static const char *const cost_labels[] = {"CPU time", "inferences", "peak memory", "thunks made", "thunks evaluated"};

static double cost_amount(const Side *side, Cost cost, const char **shown) {
    const Trial *timed = &side->timed;
    switch (cost) {
    case COST_TIME:
        *shown = timed->seconds < 1 ? format_string("%.2f ms", timed->seconds * 1e3)
                                    : format_string("%.2f s", timed->seconds);
        return timed->seconds;
    case COST_INFERENCES:
        *shown = with_commas(timed->inferences);
        return (double)timed->inferences;
    case COST_MEMORY:
        *shown = format_string("%.1f MB", (double)timed->peak_bytes / (1 << 20));
        return (double)timed->peak_bytes;
    case COST_THUNKS_MADE:
        *shown = count_words(side, side->thunks_made);
        return (double)side->thunks_made;
    case COST_THUNKS_EVALUATED:
        *shown = count_words(side, side->thunks_evaluated);
        return (double)side->thunks_evaluated;
    }
    return UNKNOWN;
}

static bool are_counts_complete(const Comparison *comparison) {
    return comparison->sides[STRICT].counts_complete && comparison->sides[LAZY].counts_complete;
}

Figures cost_figures(const Comparison *comparison) {
    Figures figures = {0};
    for (int cost = 0; cost < LENGTH_OF(cost_labels); cost++) {
        double amounts[MODE_COUNT];
        const char *shown[MODE_COUNT] = {0};
        for (int mode = 0; mode < MODE_COUNT; mode++)
            amounts[mode] = cost_amount(&comparison->sides[mode], (Cost)cost, &shown[mode]);
        if (amounts[STRICT] < 0 && amounts[LAZY] < 0)
            continue;
        PUSH(figures, figure_new(cost_labels[cost], amounts, fmax(amounts[STRICT], amounts[LAZY])));
        for (int mode = 0; mode < MODE_COUNT; mode++)
            LAST(figures).shown[mode] = amounts[mode] < 0 ? "-" : shown[mode];
    }
    return figures;
}

Figures call_figures(const Comparison *comparison) {
    double scale = 0;
    FOR_EACH (function, comparison->functions)
        scale = fmax(scale, fmax((double)function->calls[STRICT], (double)function->calls[LAZY]));
    Figures figures = {0};
    FOR_EACH (function, comparison->functions) {
        double amounts[] = {(double)function->calls[STRICT], (double)function->calls[LAZY]};
        if (amounts[STRICT] <= 0 && amounts[LAZY] <= 0)
            continue;
        Figure figure = figure_new(function->name, amounts, scale);
        figure.ratio = are_counts_complete(comparison) ? figure.ratio : "";
        const Source *source = function->span.source;
        int line = span_position(function->span).line;
        if (source->is_prelude)
            figure.place = "prelude";
        else if (strcmp(source->name, comparison->request.input.name) == 0)
            figure.place = format_string("line %d", line);
        else
            figure.place = format_string("%s:%d", source->name, line);
        for (int mode = 0; mode < MODE_COUNT; mode++)
            figure.shown[mode] = count_words(&comparison->sides[mode], function->calls[mode]);
        PUSH(figures, figure);
    }
    return figures;
}

const char *counts_note(const Comparison *comparison) {
    const Side *sides = comparison->sides;
    if (!sides[STRICT].counted.counts && !sides[LAZY].counted.counts)
        return NULL;
    bool was_stopped = false;
    for (int mode = 0; mode < MODE_COUNT; mode++)
        was_stopped |= sides[mode].counted.counts && !sides[mode].counts_complete;
    return format_string("Thunks and calls are counted in the program as written, not as optimised.%s",
                         was_stopped ? "\n+ means at least: counting was stopped for lack of time or memory." : "");
}

const char *verdict_words(const Comparison *comparison) {
    return comparison->agree ? "The modes agree." : "The modes differ.";
}

const char *outcome_words(Outcome outcome) {
    switch (outcome) {
    case OUTCOME_VALUE:
        return "value";
    case OUTCOME_ERROR:
        return "error";
    case OUTCOME_REJECTED:
        return "rejected";
    case OUTCOME_OUT_OF_MEMORY:
        return "out of memory";
    case OUTCOME_TIMEOUT:
        return "timed out";
    }
    return "";
}

size_t cut_length(const char *bytes, size_t length, size_t most) {
    if (length <= most)
        return length;
    while (most && (bytes[most] & 0xC0) == 0x80)
        most--;
    return most;
}

const char *result_words(const Trial *trial, size_t most) {
    Text words = {0};
    if (trial->message)
        text_printf(&words, "%.*s", (int)strcspn(trial->message, trial->translation.accepted ? "" : "\n"),
                    trial->message);
    if (trial->file)
        text_printf(&words, "\n%s:%d:%d", trial->file, trial->position.line, trial->position.column);
    const Text *output = &trial->output.start;
    if (output->length && trial->outcome != OUTCOME_VALUE)
        text_add(&words, words.length ? "\nafter printing " : "after printing ");
    size_t length = output->length - (output->length && output->bytes[output->length - 1] == '\n');
    size_t shown = cut_length(output->bytes, length, most);
    for (size_t i = 0; i < shown; i++)
        text_add_char(&words,
                      (char)(output->bytes[i] ? output->bytes[i] : 1)); // another control character stands for NUL
    if (shown < length)
        text_printf(&words, "... (%s bytes)", with_commas(trial->output.length));
    return text_string(&words);
}

const char *place_words(Span span) {
    Position position = span_position(span);
    return format_string("%s:%d:%d", span.source->name, position.line, position.column);
}
