// Traces a failure of strict mode back to the argument, field or `let` value that lazy mode did without.
#include "libhfl/compare/compare.h"

#include <inttypes.h>
#include <string.h>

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
    Site *start = comparison->sides[HFL_LAZY].counts_complete ? culprit(comparison) : NULL;
    if (!start)
        return NULL;
    bool *seen = NEW_ARRAY(bool, counters_of(lazy)->sites.count);
    VECTOR(const Site *) queue = {0};
    PUSH(queue, start);
    const Site *best = start;
    for (int next = 0; next < queue.count; next++) {
        const Site *site = queue.items[next];
        if (sparing(site, lazy->findings->counts) < sparing(best, lazy->findings->counts))
            best = site;
        FOR_EACH (user, site->users)
            if (!seen[(*user)->index]) {
                seen[(*user)->index] = true;
                PUSH(queue, *user);
            }
    }
    return sparing(best, lazy->findings->counts) == NOT_SPARED ? NULL : best;
}

const char *explain_spared(HflComparison *comparison, const char *what_happened) {
    const Site *thunk = spared_thunk(comparison);
    if (!thunk)
        return NULL;
    const int64_t *counts = comparison->sides[HFL_LAZY].counted.findings->counts;
    comparison->blamed = public_span(thunk->span);
    const char *text = quote(thunk->span);
    if (sparing(thunk, counts) == NEVER_NEEDED)
        return format_string("Strict mode %s while evaluating %s, which lazy mode never needed.", what_happened, text);
    if (sparing(thunk, counts) == PARTLY_NEEDED)
        return format_string("Strict mode %s while evaluating all of %s, of which lazy mode needed only a part.",
                             what_happened, text);
    return format_string("Strict mode %s while evaluating %s, which lazy mode needed only %" PRId64 " of %" PRId64
                         " times.",
                         what_happened, text, counts[thunk->entered], counts[thunk->made]);
}
