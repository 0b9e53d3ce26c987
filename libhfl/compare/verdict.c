// Decides whether the modes agree, and finds the sentence that says why not.
#include "libhfl/compare/compare.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_BYTES_QUOTED = 40 };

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

static bool trials_agree(const HflRun *strict, const HflRun *lazy) {
    if (strict->outcome != lazy->outcome)
        return false;
    const HflOutput *left = &strict->output, *right = &lazy->output;
    size_t common = common_start(left, right);
    switch (strict->outcome) {
    case HFL_RUN_VALUE:
        return is_same_output(&strict->output, &lazy->output);
    case HFL_RUN_ERROR: // lazy mode may have begun to print the value that holds the error
        return strcmp(strict->message, lazy->message) == 0 && !has_line_end_after(left, common) &&
               !has_line_end_after(right, common);
    case HFL_RUN_REJECTED:
        return true;
    case HFL_RUN_OUT_OF_MEMORY:
    case HFL_RUN_TIMEOUT:
        return common == left->start_length || common == right->start_length;
    }
    return false;
}

// The source text, on one line, and its place.
static const char *quote(Span span) {
    const char *start = span.source->text + span.start;
    size_t length = (size_t)(span.end - span.start), first_line = strcspn(start, "\n");
    size_t shown = cut_length(start, length, first_line < MOST_BYTES_QUOTED ? first_line : MOST_BYTES_QUOTED);
    Position position = span_position(span);
    return format_string("`%.*s%s` at %s:%d:%d", (int)shown, start, shown < length ? "..." : "", span.source->name,
                         position.line, position.column);
}

static bool is_at_error(Span span, const HflRun *failed) {
    if (!span.source || strcmp(span.source->name, failed->file) != 0)
        return false;
    Position position = span_position(span);
    return position.line == failed->line && position.column == failed->column;
}

// The site of the lazy counting build where strict mode went wrong: where its error is, or else the function that it
// called most beyond lazy mode.
static Site *culprit(const HflComparison *comparison) {
    const HflRun *strict = &comparison->sides[HFL_STRICT].timed;
    const Counters *counters = counters_of(&comparison->sides[HFL_LAZY].counted);
    Site *found = NULL;
    FOR_EACH (site, counters->sites)
        FOR_EACH (operation, (*site)->operations)
            if (strict->file && is_at_error(*operation, strict))
                found = *site;
    FOR_EACH (function, comparison->functions) {
        if (found || function->calls[HFL_STRICT] <= function->calls[HFL_LAZY])
            continue;
        FOR_EACH (site, counters->sites)
            if ((*site)->kind == SITE_FUNCTION && (*site)->span.start == function->span.start.offset &&
                strcmp((*site)->name, function->name) == 0)
                found = *site;
    }
    return found;
}

// How much of a delayed expression lazy mode did without, from the most.
typedef enum { NEVER_NEEDED, SOMETIMES_NEEDED, PARTLY_NEEDED, NOT_SPARED } Sparing;

static Sparing sparing(const Site *site, const int64_t *counts) {
    if (site->kind != SITE_THUNK || !span_is_users(site->span) || counts[site->made] == 0)
        return NOT_SPARED;
    if (counts[site->entered] == 0)
        return NEVER_NEEDED;
    return counts[site->entered] < counts[site->made] ? SOMETIMES_NEEDED : PARTLY_NEEDED;
}

// Among the user's thunks that lead to the culprit, the nearest of those that were spared most.
static const Site *spared_thunk(const HflComparison *comparison) {
    const HflRun *lazy = &comparison->sides[HFL_LAZY].counted;
    Site *start = lazy->counts ? culprit(comparison) : NULL;
    if (!start)
        return NULL;
    bool *seen = NEW_ARRAY(bool, counters_of(lazy)->sites.count);
    VECTOR(const Site *) queue = {0};
    PUSH(queue, start);
    const Site *best = start;
    for (int next = 0; next < queue.count; next++) {
        const Site *site = queue.items[next];
        if (sparing(site, lazy->counts) < sparing(best, lazy->counts))
            best = site;
        FOR_EACH (user, site->users)
            if (!seen[(*user)->index]) {
                seen[(*user)->index] = true;
                PUSH(queue, *user);
            }
    }
    return sparing(best, lazy->counts) == NOT_SPARED ? NULL : best;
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

static const char *explain_spared(const HflComparison *comparison, const Site *thunk) {
    const int64_t *counts = comparison->sides[HFL_LAZY].counted.counts;
    const char *strict = what_happened(comparison, &comparison->sides[HFL_STRICT].timed), *text = quote(thunk->span);
    if (sparing(thunk, counts) == NEVER_NEEDED)
        return format_string("Strict mode %s while evaluating %s, which lazy mode never needed.", strict, text);
    if (sparing(thunk, counts) == PARTLY_NEEDED)
        return format_string("Strict mode %s while evaluating all of %s, of which lazy mode needed only a part.",
                             strict, text);
    return format_string("Strict mode %s while evaluating %s, which lazy mode needed only %" PRId64 " of %" PRId64
                         " times.",
                         strict, text, counts[thunk->entered], counts[thunk->made]);
}

// The user's expression that has the most thunks waiting, or failing that the most made.
static const Site *busiest_thunk(const HflRun *counted) {
    const Site *busiest = NULL;
    int64_t most_waiting = 0, most_made = 0;
    FOR_EACH (entry, counters_of(counted)->sites) {
        const Site *site = *entry;
        if (site->kind != SITE_THUNK || !span_is_users(site->span))
            continue;
        int64_t made = counted->counts[site->made], waiting = made - counted->counts[site->entered];
        if (waiting > most_waiting || (waiting == most_waiting && made > most_made)) {
            busiest = site;
            most_waiting = waiting;
            most_made = made;
        }
    }
    return busiest;
}

// Strict mode gave a value.
static const char *explain_lazy_failure(const HflComparison *comparison) {
    const HflSide *lazy = &comparison->sides[HFL_LAZY];
    const char *what = what_and_where(comparison, &lazy->timed);
    if (lazy->timed.outcome == HFL_RUN_ERROR)
        return format_string("Lazy mode %s, as it evaluates that only after the `try` around it has ended.", what);
    const Site *thunk = lazy->timed.outcome == HFL_RUN_OUT_OF_MEMORY ? busiest_thunk(&lazy->counted) : NULL;
    if (thunk)
        return format_string("Lazy mode %s, piling up thunks for %s; `seq` can evaluate it at once.", what,
                             quote(thunk->span));
    return format_string("Lazy mode %s, while strict mode gives a value.", what);
}

static const char *explain_outputs(const HflRun *strict, const HflRun *lazy) {
    size_t common = common_start(&strict->output, &lazy->output);
    if (strict->outcome != HFL_RUN_VALUE)
        return format_string("They stop alike, but what they printed before differs from byte %zu on.", common + 1);
    return format_string("The outputs differ after %zu bytes: a `try` catches only the errors in what has been "
                         "evaluated, and lazy mode evaluates less, and later.",
                         common);
}

static const char *explain_difference(const HflComparison *comparison) {
    const HflRun *strict = &comparison->sides[HFL_STRICT].timed, *lazy = &comparison->sides[HFL_LAZY].timed;
    if (strict->outcome == HFL_RUN_REJECTED) {
        const char *error = strstr(strict->message, ": error");
        int place = error ? (int)(error - strict->message) : 0;
        return format_string("Strict mode rejects the recursive value at %.*s, which only lazy mode can define.", place,
                             strict->message);
    }
    if (strict->outcome == lazy->outcome && (!strict->message || strcmp(strict->message, lazy->message) == 0))
        return explain_outputs(strict, lazy);
    if (strict->outcome == HFL_RUN_VALUE)
        return explain_lazy_failure(comparison);
    const Site *thunk = lazy->outcome == HFL_RUN_VALUE ? spared_thunk(comparison) : NULL;
    if (thunk)
        return explain_spared(comparison, thunk);
    return format_string("Strict mode %s, while lazy mode, which evaluates only on demand, %s.",
                         what_and_where(comparison, strict), what_and_where(comparison, lazy));
}

static void reach_verdict(void *data) {
    HflComparison *comparison = data;
    comparison->sides[HFL_STRICT].name = "strict";
    comparison->sides[HFL_LAZY].name = "lazy";
    gather_counts(comparison);
    const HflRun *strict = &comparison->sides[HFL_STRICT].timed;
    comparison->agree = trials_agree(strict, &comparison->sides[HFL_LAZY].timed);
    if (!comparison->agree)
        comparison->explanation = explain_difference(comparison);
    else if (strict->outcome != HFL_RUN_VALUE)
        comparison->explanation = format_string("Each %s.", what_happened(comparison, strict));
}

bool hfl_compare(HflContext *context, HflComparison *comparison) {
    return work_in(context, reach_verdict, comparison) == WORK_DONE;
}
