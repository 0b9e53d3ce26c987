// Adds up the counters of the two counting builds, and pairs their functions by where they stand in the source.
#include "cli/compare/comparison.h"

#include "core/arena.h"
#include "core/table.h"

#include <stdlib.h>
#include <string.h>

static void add_up_thunks(Side *side) {
    const Trial *counted = &side->counted;
    side->thunks_made = side->thunks_evaluated = counted->counts ? 0 : UNKNOWN;
    if (!counted->counts)
        return;
    side->counts_complete = counted->outcome == OUTCOME_VALUE || counted->outcome == OUTCOME_ERROR;
    FOR_EACH (site, counted->translation.counters.sites)
        if ((*site)->kind == SITE_THUNK) {
            side->thunks_made += counted->counts[(*site)->made];
            side->thunks_evaluated += counted->counts[(*site)->entered];
        }
}

typedef VECTOR(FunctionCalls *) Rows;

static FunctionCalls *row_for(const Comparison *comparison, const Site *site, Table *by_place, Rows *rows) {
    const char *place = format_string("%d %s %s", site->span.start, site->name, site->span.source->name);
    FunctionCalls *row = table_get(by_place, place);
    if (row)
        return row;
    row = NEW(FunctionCalls);
    *row = (FunctionCalls){.name = site->name, .span = site->span};
    for (int mode = 0; mode < MODE_COUNT; mode++)
        row->calls[mode] = comparison->sides[mode].counted.counts ? 0 : UNKNOWN;
    table_put(by_place, place, row);
    PUSH(*rows, row);
    return row;
}

static int64_t difference(const FunctionCalls *function) {
    bool are_known = function->calls[STRICT] != UNKNOWN && function->calls[LAZY] != UNKNOWN;
    return are_known ? llabs(function->calls[STRICT] - function->calls[LAZY]) : 0;
}

static int64_t most_calls(const FunctionCalls *function) {
    return function->calls[function->calls[STRICT] > function->calls[LAZY] ? STRICT : LAZY];
}

static int largest_difference_first(const void *left_item, const void *right_item) {
    const FunctionCalls *left = left_item, *right = right_item;
    if (difference(left) != difference(right))
        return difference(left) > difference(right) ? -1 : 1;
    if (most_calls(left) != most_calls(right))
        return most_calls(left) > most_calls(right) ? -1 : 1;
    int by_name = strcmp(left->name, right->name);
    return by_name ? by_name : left->span.start - right->span.start;
}

void gather_counts(Comparison *comparison) {
    Table by_place = {0};
    Rows rows = {0};
    for (int mode = 0; mode < MODE_COUNT; mode++) {
        const Trial *counted = &comparison->sides[mode].counted;
        add_up_thunks(&comparison->sides[mode]);
        FOR_EACH (site, counted->translation.counters.sites)
            if (counted->counts && (*site)->kind == SITE_FUNCTION && (*site)->span.source)
                row_for(comparison, *site, &by_place, &rows)->calls[mode] += counted->counts[(*site)->entered];
    }
    FOR_EACH (row, rows)
        if (span_is_users((*row)->span) || most_calls(*row) > 0)
            PUSH(comparison->functions, **row);
    if (comparison->functions.count)
        qsort(comparison->functions.items, (size_t)comparison->functions.count, sizeof(FunctionCalls),
              largest_difference_first);
}
