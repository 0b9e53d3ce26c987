// Decides whether the two sides agree, and finds the sentence that says why not.
#include "libhfl/compare/compare.h"

#include <string.h>

static size_t common_start(const HflOutput *left, const HflOutput *right) {
    size_t length = 0;
    while (length < left->start_length && length < right->start_length && left->start[length] == right->start[length])
        length++;
    return length;
}

static bool is_same_output(const HflOutput *left, const HflOutput *right) {
    return left->length == right->length && left->hash_of_rest == right->hash_of_rest &&
           common_start(left, right) == left->start_length;
}

static bool has_line_end_after(const HflOutput *output, size_t offset) {
    return memchr(output->start + offset, '\n', output->start_length - offset);
}

static bool runs_agree(const HflRun *first, const HflRun *second) {
    if (first->outcome != second->outcome)
        return false;
    const HflOutput *left = &first->output, *right = &second->output;
    size_t common = common_start(left, right);
    switch (first->outcome) {
    case HFL_RUN_VALUE:
        return is_same_output(&first->output, &second->output);
    case HFL_RUN_ERROR: // lazy mode may have begun to print the value that holds the error
        return strcmp(first->message, second->message) == 0 && !has_line_end_after(left, common) &&
               !has_line_end_after(right, common);
    case HFL_RUN_REJECTED:
        return true;
    case HFL_RUN_OUT_OF_MEMORY:
    case HFL_RUN_TIMEOUT:
        return common == left->start_length || common == right->start_length;
    }
    return false;
}

static const char *what_happened(const HflComparison *comparison, const HflRun *run) {
    switch (run->outcome) {
    case HFL_RUN_VALUE:
        return "gives a value";
    case HFL_RUN_ERROR: {
        int shown = (int)cut_length(run->message, strlen(run->message), MOST_BYTES_QUOTED);
        return format_string("fails with \"%.*s%s\"", shown, run->message, run->message[shown] ? "..." : "");
    }
    case HFL_RUN_REJECTED:
        return "rejects the program";
    case HFL_RUN_OUT_OF_MEMORY:
        return "runs out of memory";
    case HFL_RUN_TIMEOUT:
        return format_string("does not finish in %g s", comparison->timeout);
    }
    return "";
}

static const char *what_and_where(const HflComparison *comparison, const HflRun *run) {
    const char *what = what_happened(comparison, run);
    if (!run->file)
        return what;
    return format_string("%s at %s:%d:%d", what, run->file, run->line, run->column);
}

// Where one mode gives a value, only two things let the other give another value or an error.
static const char *possible_cause(const HflComparison *comparison, const char *if_try) {
    bool catches_errors = false, calls_prolog = false;
    for (const HflSide *side = comparison->sides; side < comparison->sides + HFL_SIDE_COUNT; side++) {
        catches_errors |= side->counted.translation->catches_errors;
        calls_prolog |= side->counted.translation->calls_prolog;
    }
    if (catches_errors && !calls_prolog)
        return if_try;
    if (!calls_prolog)
        return "hfl cannot tell why.";
    return format_string("hfl cannot tell why: the Prolog that the program calls may answer differently each time%s.",
                         catches_errors ? ", and a `try` catches less in lazy mode" : "");
}

static const char *explain_outputs(const HflComparison *comparison) {
    const HflRun *first = &comparison->sides[0].timed, *second = &comparison->sides[1].timed;
    size_t common = common_start(&first->output, &second->output);
    if (first->outcome != HFL_RUN_VALUE)
        return format_string("They stop alike, but what they printed before differs from byte %zu on.", common + 1);
    const char *fact = format_string("The outputs differ after %zu byte%s.", common, common == 1 ? "" : "s");
    if (comparison->sides[0].goal)
        return fact;
    return format_string("%s %s", fact,
                         possible_cause(comparison, "A `try` catches only the errors in what has been "
                                                    "evaluated, and lazy mode evaluates less, and later."));
}

// What is known of why the side ended as it did, after a space; or "".
static const char *cause_of_end(HflComparison *comparison, const HflSide *side) {
    enum { BYTES_THAT_SLOW_A_RUN = 16 << 20 };
    if (side->timed.outcome == HFL_RUN_OUT_OF_MEMORY)
        return format_string(" %s", explain_memory(comparison, side, "that memory"));
    if (side->timed.outcome != HFL_RUN_TIMEOUT || side->most_live_bytes < BYTES_THAT_SLOW_A_RUN)
        return "";
    return format_string(" As written, %s holds at least %s at once. %s", subject(side),
                         size_words(side->most_live_bytes), explain_memory(comparison, side, "that memory"));
}

static const char *contrast(HflComparison *comparison) {
    bool second_leads = comparison->sides[0].timed.outcome == HFL_RUN_VALUE;
    const HflSide *leading = &comparison->sides[second_leads], *other = &comparison->sides[!second_leads];
    const char *cause = cause_of_end(comparison, leading);
    return format_string("%s %s, while %s %s.%s", capitalised(subject(leading)),
                         what_and_where(comparison, &leading->timed), subject(other),
                         what_and_where(comparison, &other->timed), *cause ? cause : cause_of_end(comparison, other));
}

// Or NULL.
static const char *explain_rejection(const HflRun *strict, const HflRun *lazy) {
    if (strict->translation->status != HFL_REJECTED || lazy->translation->status != HFL_ACCEPTED)
        return NULL;
    HflSpan span = strict->translation->diagnostics.items[0].span;
    if (!span.source.name || !strstr(strict->translation->diagnostics.items[0].title, "before it has a value"))
        return NULL;
    return format_string("Strict mode rejects the recursive value at %s:%d:%d, which only lazy mode can define.",
                         span.source.name, span.start.line, span.start.column);
}

// A sentence that draws on how the modes differ, or NULL.
static const char *explain_by_modes(HflComparison *comparison) {
    const HflRun *strict = &comparison->sides[HFL_STRICT].timed, *lazy = &comparison->sides[HFL_LAZY].timed;
    if (strict->outcome == HFL_RUN_REJECTED)
        return explain_rejection(strict, lazy);
    if (strict->outcome == HFL_RUN_VALUE && lazy->outcome == HFL_RUN_ERROR)
        return format_string("%s %s", contrast(comparison),
                             possible_cause(comparison,
                                            "Lazy mode may evaluate a part of what a `try` gives only after "
                                            "the `try` has ended, and then nothing catches its error."));
    return lazy->outcome == HFL_RUN_VALUE ? explain_spared(comparison, what_happened(comparison, strict)) : NULL;
}

static const char *explain_difference(HflComparison *comparison) {
    const HflRun *first = &comparison->sides[0].timed, *second = &comparison->sides[1].timed;
    if (first->outcome == second->outcome && (!first->message || strcmp(first->message, second->message) == 0))
        return explain_outputs(comparison);
    const char *by_modes = comparison->sides[0].goal ? NULL : explain_by_modes(comparison);
    return by_modes ? by_modes : contrast(comparison);
}

static const char *explain_same_failure(HflComparison *comparison) {
    const HflSide *second = &comparison->sides[1];
    const char *fact = format_string("Each %s.", what_happened(comparison, &second->timed));
    if (second->timed.outcome != HFL_RUN_OUT_OF_MEMORY)
        return format_string("%s%s", fact, cause_of_end(comparison, second));
    return format_string("%s %s", fact,
                         explain_memory(comparison, second, format_string("the memory of %s", subject(second))));
}

static void reach_verdict(void *data) {
    HflComparison *comparison = data;
    HflSide *sides = comparison->sides;
    sides[0].name = sides[0].goal ? "first" : "strict";
    sides[1].name = sides[0].goal ? "second" : "lazy";
    gather_counts(comparison);
    comparison->agree = runs_agree(&sides[0].timed, &sides[1].timed);
    comparison->explanation = NULL;
    comparison->blamed = (HflSpan){0};
    comparison->remarks = (HflStrings){0};
    if (!comparison->agree)
        comparison->explanation = explain_difference(comparison);
    else if (sides[0].timed.outcome != HFL_RUN_VALUE)
        comparison->explanation = explain_same_failure(comparison);
    else
        remark_on_costs(comparison);
}

bool hfl_compare(HflContext *context, HflComparison *comparison) {
    return work_in(context, reach_verdict, comparison) == WORK_DONE;
}
