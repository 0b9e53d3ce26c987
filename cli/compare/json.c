// Writes a comparison as JSON. docs/commands.md describes the fields, which programs rely on.
#include "cli/compare/figures.h"

#include "cli/json.h"

#include <inttypes.h>

// Of the output of a run that was stopped, which may have been printing without end.
enum { MOST_BYTES_UNFINISHED = 4096 };

static const char *const outcome_names[] = {[HFL_RUN_VALUE] = "value",
                                            [HFL_RUN_ERROR] = "error",
                                            [HFL_RUN_REJECTED] = "rejected",
                                            [HFL_RUN_OUT_OF_MEMORY] = "out_of_memory",
                                            [HFL_RUN_TIMEOUT] = "timeout"};

static const char *json_count(int64_t count) {
    return count == HFL_UNKNOWN ? "null" : format_string("%" PRId64, count);
}

static const char *json_bool(bool value) {
    return value ? "true" : "false";
}

static const char *json_place(const char *file, int line, int column) {
    if (!file)
        return "null";
    return format_string("{\"file\": %s, \"line\": %d, \"column\": %d}", json_string(file), line, column);
}

static const char *json_list(Names items) {
    Text out = {0};
    FOR_EACH (item, items)
        text_printf(&out, "%s%s", out.length ? ", " : "", *item);
    return format_string("[%s]", text_string(&out));
}

static void add_field(Text *out, const char *name, const char *value) {
    text_printf(out, ",\n    \"%s\": %s", name, value);
}

static void add_side(Text *out, const HflSide *side) {
    const HflRun *timed = &side->timed;
    const char *output = timed->output.start;
    size_t length = timed->output.start_length;
    if (timed->outcome == HFL_RUN_TIMEOUT || timed->outcome == HFL_RUN_OUT_OF_MEMORY)
        length = cut_length(output, length, MOST_BYTES_UNFINISHED);
    text_printf(out, "  \"%s\": {\n    \"outcome\": \"%s\"", side->name, outcome_names[timed->outcome]);
    add_field(out, "output", json_bytes(output, length));
    add_field(out, "output_cut", json_bool((int64_t)length < timed->output.length));
    add_field(out, "message", json_string(timed->message));
    add_field(out, "position", json_place(timed->file, timed->line, timed->column));
    add_field(out, "cpu_seconds", timed->seconds < 0 ? "null" : format_string("%.6f", timed->seconds));
    add_field(out, "inferences", json_count(timed->inferences));
    add_field(out, "peak_memory_bytes", json_count(timed->peak_bytes));
    add_field(out, "thunks_made", json_count(side->thunks_made));
    add_field(out, "thunks_evaluated", json_count(side->thunks_evaluated));
    add_field(out, "most_thunks_pending", json_count(side->most_thunks_pending));
    add_field(out, "most_live_bytes", json_count(side->most_live_bytes));
    Names points = {0};
    for (int i = 0; i < side->point_count; i++)
        PUSH(points, json_count(side->live_bytes[i]));
    add_field(out, "live_bytes", json_list(points));
    add_field(out, "counts_complete", json_bool(side->counts_complete));
    text_add(out, "\n  },\n");
}

void write_comparison_json(Text *out, const HflComparison *comparison) {
    text_printf(out, "{\n  \"agree\": %s,\n  \"explanation\": %s,\n", json_bool(comparison->agree),
                json_string(comparison->explanation));
    for (int mode = 0; mode < HFL_SIDE_COUNT; mode++)
        add_side(out, &comparison->sides[mode]);
    Names remarks = {0};
    FOR_EACH (remark, comparison->remarks)
        PUSH(remarks, json_string(*remark));
    text_printf(out, "  \"remarks\": %s,\n  \"calls\": [", json_list(remarks));
    FOR_EACH (function, comparison->functions) {
        const char *file = function->span.source.is_built_in ? NULL : function->span.source.name;
        text_printf(out, "%s\n    {\"name\": %s, \"position\": %s, \"%s\": %s, \"%s\": %s}",
                    function == comparison->functions.items ? "" : ",", json_string(function->name),
                    json_place(file, function->span.start.line, function->span.start.column), comparison->sides[0].name,
                    json_count(function->calls[0]), comparison->sides[1].name, json_count(function->calls[1]));
    }
    text_add(out, comparison->functions.count ? "\n  ]\n}\n" : "]\n}\n");
}
