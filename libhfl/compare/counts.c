// Adds up the counters of the two counting builds, and pairs their functions by where they stand in the source.
#include "core/table.h"
#include "libhfl/compare/compare.h"

#include <stdlib.h>
#include <string.h>

const Counters *counters_of(const HflRun *counted) {
    static const Counters none;
    return counted->findings && counted->translation->counters ? &counted->translation->counters->inner : &none;
}

static void add_up_thunks(HflSide *side) {
    const HflRun *counted = &side->counted;
    side->thunks_made = side->thunks_evaluated = counted->findings ? 0 : HFL_UNKNOWN;
    side->counts_complete =
        counted->findings && (counted->outcome == HFL_RUN_VALUE || counted->outcome == HFL_RUN_ERROR);
    FOR_EACH (site, counters_of(counted)->sites)
        if ((*site)->kind == SITE_THUNK) {
            side->thunks_made += counted->findings->counts[(*site)->made];
            side->thunks_evaluated += counted->findings->counts[(*site)->entered];
        }
}

static void chart_memory(HflSide *side) {
    const struct HflFindings *findings = side->counted.findings;
    side->most_thunks_pending = findings ? findings->most_pending : HFL_UNKNOWN;
    side->most_live_bytes = findings ? 0 : HFL_UNKNOWN;
    side->point_count = findings ? findings->point_count : 0;
    for (int i = 0; i < side->point_count; i++) {
        side->live_bytes[i] = findings->points[side->point_count - 1 - i];
        if (side->live_bytes[i] > side->most_live_bytes)
            side->most_live_bytes = side->live_bytes[i];
    }
}

typedef VECTOR(HflCalls *) Rows;

static HflCalls *row_for(const HflComparison *comparison, const Site *site, Table *by_place, Rows *rows) {
    const char *place = format_string("%d %s %s", site->span.start, site->name, site->span.source->name);
    HflCalls *row = table_get(by_place, place);
    if (row)
        return row;
    row = NEW(HflCalls);
    *row = (HflCalls){.name = site->name, .span = public_span(site->span)};
    for (int side = 0; side < HFL_SIDE_COUNT; side++)
        row->calls[side] = comparison->sides[side].counted.findings ? 0 : HFL_UNKNOWN;
    table_put(by_place, place, row);
    PUSH(*rows, row);
    return row;
}

static int64_t difference(const HflCalls *function) {
    bool are_known = function->calls[0] != HFL_UNKNOWN && function->calls[1] != HFL_UNKNOWN;
    return are_known ? llabs(function->calls[0] - function->calls[1]) : 0;
}

static int64_t most_calls(const HflCalls *function) {
    return function->calls[function->calls[0] < function->calls[1]];
}

static int largest_difference_first(const void *left_item, const void *right_item) {
    const HflCalls *left = left_item, *right = right_item;
    if (difference(left) != difference(right))
        return difference(left) > difference(right) ? -1 : 1;
    if (most_calls(left) != most_calls(right))
        return most_calls(left) > most_calls(right) ? -1 : 1;
    int by_name = strcmp(left->name, right->name);
    return by_name ? by_name : left->span.start.offset - right->span.start.offset;
}

void gather_counts(HflComparison *comparison) {
    Table by_place = {0};
    Rows rows = {0};
    for (int side = 0; side < HFL_SIDE_COUNT; side++) {
        const HflRun *counted = &comparison->sides[side].counted;
        add_up_thunks(&comparison->sides[side]);
        chart_memory(&comparison->sides[side]);
        FOR_EACH (site, counters_of(counted)->sites)
            if ((*site)->kind == SITE_FUNCTION && (*site)->span.source)
                row_for(comparison, *site, &by_place, &rows)->calls[side] +=
                    counted->findings->counts[(*site)->entered];
    }
    VECTOR(HflCalls) functions = {0};
    FOR_EACH (row, rows)
        if (!(*row)->span.source.is_built_in || most_calls(*row) > 0)
            PUSH(functions, **row);
    if (functions.count)
        qsort(functions.items, (size_t)functions.count, sizeof(HflCalls), largest_difference_first);
    comparison->functions.items = functions.items;
    comparison->functions.count = functions.count;
}
