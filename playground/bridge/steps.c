// The steps of `hfl step`. Prolog is in another worker and cannot be waited for, so a goal that only it can answer ends
// the steps; the page runs that goal, and calls again with the answer among the fields.
#include "playground/bridge/bridge.h"

#include <string.h>

typedef struct {
    const Call *call;
    int asked;
    const char *wanted;
} Questions;

static HflAnswer answer_goal(void *data, const char *goal) {
    Questions *questions = data;
    int number = questions->asked++;
    Field value = field_named(questions->call, "value %d", number);
    Field error = field_named(questions->call, "error %d", number);
    if (value.bytes || error.bytes)
        return value.bytes ? (HflAnswer){HFL_RUN_VALUE, value.bytes} : (HflAnswer){HFL_RUN_ERROR, error.bytes};
    questions->wanted = format_string("%s", goal);
    return (HflAnswer){HFL_RUN_TIMEOUT, "Prolog has not answered"};
}

static Names words_of(const char *text) {
    Names words = {0};
    while (*(text += strspn(text, ", "))) {
        int length = (int)strcspn(text, ", ");
        PUSH(words, format_string("%.*s", length, text));
        text += length;
    }
    return words;
}

// The expression goes in three parts, and the output in pieces, so that the page need not count bytes.
static void reply_step(Call *call, const HflStep *step, const char *output, size_t output_before) {
    reply_open(call, NULL, '{');
    reply_bytes(call, "before", step->expression, (size_t)step->mark_start);
    reply_bytes(call, "marked", step->expression + step->mark_start, (size_t)(step->mark_end - step->mark_start));
    reply_string(call, "after", step->expression + step->mark_end);
    reply_string(call, "reason", step->reason);
    reply_span(call, "span", step->span);
    reply_bool(call, "citesRule", step->cites_rule);
    reply_strings(call, "definitions", step->definitions);
    reply_strings(call, "variables", step->variables);
    reply_bytes(call, "written", output + output_before, step->output_length - output_before);
    reply_close(call, '}');
}

void tell_steps(Call *call) {
    static const char *const ends[] = {[HFL_STEPS_VALUE] = "value",
                                       [HFL_STEPS_ERROR] = "error",
                                       [HFL_STEPS_LIMIT] = "limit",
                                       [HFL_STEPS_STOPPED] = "stopped",
                                       [HFL_STEPS_REJECTED] = "rejected"};
    HflRequest request = request_of(call);
    Questions questions = {.call = call};
    Names over = words_of(field_named(call, "over").bytes);
    HflStepOptions options = {.most_steps = (int)field_number(field_named(call, "most")),
                              .over = {over.items, over.count},
                              .input = field_named(call, "input").bytes,
                              .run_goal = answer_goal,
                              .data = &questions};
    const HflSteps *steps = hfl_step(call->library, &request, &options);
    reply_string(call, "end", ends[steps->end]);
    reply_string(call, "result", steps->result);
    reply_string(call, "wanted", questions.wanted);
    reply_string(call, "messages", hfl_format_diagnostics(call->library, steps->translation->diagnostics, false));
    reply_open(call, "steps", '[');
    for (int i = 0; i < steps->count; i++)
        reply_step(call, &steps->items[i], steps->output, i ? steps->items[i - 1].output_length : 0);
    reply_close(call, ']');
}
