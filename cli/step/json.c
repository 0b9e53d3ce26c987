// Writes steps as JSON. docs/commands.md describes the fields, which programs rely on.
#include "cli/json.h"

#include "cli/step/trace.h"

static const char *const end_names[] = {[HFL_STEPS_VALUE] = "value",
                                        [HFL_STEPS_ERROR] = "error",
                                        [HFL_STEPS_LIMIT] = "limit",
                                        [HFL_STEPS_STOPPED] = "stopped",
                                        [HFL_STEPS_REJECTED] = "rejected"};

static int characters_in(const char *text, size_t length) {
    int count = 0;
    for (const char *end = text + length; text < end; count++)
        next_character(&text, end);
    return count;
}

static const char *position_json(HflSpan span) {
    if (!span.source.name)
        return "null";
    return format_string("{\"file\": %s, \"line\": %d, \"column\": %d}", json_string(span.source.name), span.start.line,
                         span.start.column);
}

// The expression has its definitions in front, so that it stands by itself.
static void write_step(Text *out, const HflSteps *steps, const HflStep *step) {
    Text expression = {0};
    FOR_EACH (definition, step->definitions)
        text_printf(&expression, "%s ", *definition);
    size_t before = expression.length;
    text_add(&expression, step->expression);
    text_printf(out, "{\"expression\": %s, \"reason\": %s, \"position\": %s, \"mark\": ", json_string(expression.bytes),
                json_string(step->reason), position_json(step->span));
    if (step->mark_start == step->mark_end)
        text_add(out, "null");
    else
        text_printf(out, "[%d, %d]", characters_in(expression.bytes, before + (size_t)step->mark_start),
                    characters_in(expression.bytes, before + (size_t)step->mark_end));
    text_add(out, ", \"variables\": [");
    for (int i = 0; i < step->variables.count; i++)
        text_printf(out, "%s%s", i ? ", " : "", json_string(step->variables.items[i]));
    size_t written = (step == &LAST(*steps) ? step : step + 1)->output_length - step->output_length;
    text_printf(out, "], \"writes\": %s, \"stands_alone\": %s}",
                json_bytes(steps->output + step->output_length, written), step->stands_alone ? "true" : "false");
}

static void write_trace(Text *out, Trace trace) {
    const HflSteps *steps = trace.steps;
    text_printf(out, "{\"mode\": \"%s\", \"action\": %s, \"steps\": [", trace.mode,
                steps->translation->goal.is_action ? "true" : "false");
    FOR_EACH (step, *steps) {
        text_add(out, step == steps->items ? "\n  " : ",\n  ");
        write_step(out, steps, step);
    }
    text_printf(out, "\n], \"outcome\": \"%s\", \"result\": %s, \"output\": %s}", end_names[steps->end],
                json_string(steps->result), json_bytes(steps->output, steps->output_length));
}

void write_traces_json(Text *out, Traces traces) {
    for (int i = 0; i < traces.count; i++) {
        if (traces.count > 1)
            text_printf(out, "%s\"%s\": ", i ? ",\n" : "{", traces.items[i].mode);
        write_trace(out, traces.items[i]);
    }
    text_add(out, traces.count > 1 ? "}\n" : "\n");
}
