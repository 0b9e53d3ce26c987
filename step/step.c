// hfl_step: checks the program, reads it as terms, runs the machine, and keeps the expression before each step.
#include "libhfl/call.h"
#include "libhfl/prompt/overlay.h"
#include "step/print/print.h"
#include "step/run/machine.h"

#include <string.h>

enum { MOST_KEPT_BYTES = 256 << 20 };

static const char TOO_LARGE[] = "The expression has grown too large to show.";

// What must outlive the work, which may be abandoned at any point, is in the lasting arena.
typedef struct {
    const HflRequest *request;
    HflStepOptions options;
    HflSteps *result;
    VECTOR(HflStep) steps;
    Arena *scratch;
    size_t kept_bytes;
    bool last_is_minor;
} Recording;

static void publish(Recording *recording, const Machine *machine) {
    HflSteps *result = recording->result;
    result->items = recording->steps.items;
    result->count = recording->steps.count;
    result->output = text_string(&machine->output);
    result->output_length = machine->output.length;
}

static void keep_step(Recording *recording, const Machine *machine, const Printed *printed, Reason reason) {
    Arena *outer = arena_switch(arena_lasting());
    size_t before = arena_size(arena_lasting());
    PUSH(recording->steps,
         (HflStep){lasting_string(text_string(&printed->expression)), printed->mark_start, printed->mark_end,
                   lasting_string(reason.text), public_span(reason.span), reason.cites_rule,
                   public_strings(printed->definitions), public_strings(printed->variables), machine->output.length,
                   printed->stands_alone});
    recording->kept_bytes += arena_size(arena_lasting()) - before;
    recording->last_is_minor = reason.is_minor;
    arena_switch(outer);
    publish(recording, machine);
}

static bool shows_no_change(const Recording *recording, const Machine *machine, const Printed *printed) {
    const HflStep *last = recording->last_is_minor ? &LAST(recording->steps) : NULL;
    return last && last->output_length == machine->output.length &&
           strcmp(last->expression, text_string(&printed->expression)) == 0;
}

// With no `changing`, this is the last.
static void record(Machine *machine, Term *changing, Reason reason) {
    Recording *recording = machine->observer;
    Arena *outer = arena_switch(recording->scratch);
    Printed printed = print_expression(machine->code, machine->root, changing);
    recording->steps.count -= shows_no_change(recording, machine, &printed);
    bool is_at_limit = changing && recording->steps.count == recording->options.most_steps;
    bool is_too_large = printed.expression.length > MOST_EXPRESSION_BYTES || recording->kept_bytes > MOST_KEPT_BYTES;
    if (is_at_limit)
        printed.mark_start = printed.mark_end = 0;
    if (!is_too_large)
        keep_step(recording, machine, &printed, is_at_limit ? (Reason){.text = ""} : reason);
    spend(machine, (int64_t)printed.expression.length / 16);
    arena_switch(outer);
    arena_clear(recording->scratch);
    int most = recording->options.most_steps;
    machine->has_ended &= !is_too_large; // steps that lack their last must not seem whole
    if (is_too_large)
        end_run(machine, HFL_STEPS_STOPPED, TOO_LARGE);
    else if (is_at_limit)
        end_run(machine, HFL_STEPS_LIMIT,
                format_string("Stopped after %s step%s.", with_commas(most), most == 1 ? "" : "s"));
    if (is_too_large || is_at_limit)
        machine->observe = NULL;
}

// A FOPL operation may be named without its class. Returns a name that means nothing, if there is one.
static const char *choose_calls_to_step_over(Code *code, HflStrings names) {
    FOR_EACH (name, names) {
        bool is_known = table_get(&code->defined, *name);
        FOR_EACH (global, code->globals) {
            const char *dollar = strchr((*global)->name, '$');
            bool is_meant = strcmp((*global)->name, *name) == 0 || (dollar && strcmp(dollar + 1, *name) == 0);
            (*global)->is_over |= is_meant && (*global)->kind <= GLOBAL_INHERITED;
            is_known |= is_meant;
        }
        if (!is_known)
            return *name;
    }
    return NULL;
}

static void read_code(Code *code, const HflRequest *request, const HflTranslation *translation) {
    Typed typed = {names_of_strings(request->typed), request->typed_before_file};
    FrontendInput input = {.name = translation->source.name,
                           .path = request->path,
                           .bytes = request->bytes,
                           .length = request->length,
                           .goal = request->goal,
                           .lazy = request->lazy,
                           .amend = typed.typed.count ? overlay_typed : NULL,
                           .amend_data = &typed};
    *code = (Code){.is_fopl = request->language == HFL_LANGUAGE_FOPL, .is_lazy = request->lazy};
    (code->is_fopl ? read_fopl_code : read_hfl_code)(code, &input);
}

static void conclude(HflSteps *result, HflStepsEnd end, const char *text) {
    result->result = lasting_string(text);
    result->end = end;
}

static void take_steps(void *data) {
    Recording *recording = data;
    HflSteps *result = recording->result;
    const HflStepOptions *options = &recording->options;
    recording->scratch = arena_new();
    Arena *work = arena_new();
    arena_switch(work);
    Code code;
    read_code(&code, recording->request, result->translation);
    const char *unknown = choose_calls_to_step_over(&code, options->over);
    if (unknown) {
        conclude(result, HFL_STEPS_REJECTED, format_string("there is no function `%s` to step over", unknown));
        return;
    }
    Machine machine = {&code,     options, options->only_answer ? NULL : record,
                       recording, work,    .output.arena = arena_lasting()};
    text_add(&machine.input, options->input ? options->input : "");
    run_machine(&machine, result->translation->goal.is_action);
    publish(recording, &machine);
    if (machine.observe)
        record(&machine, NULL, (Reason){.text = ""});
    conclude(result, machine.end, machine.result);
}

static void begin_result(void *data) {
    Recording *recording = data;
    recording->result = NEW_IN(arena_lasting(), HflSteps);
}

const HflSteps *hfl_step(HflContext *context, const HflRequest *request, const HflStepOptions *options) {
    static const HflTranslation untranslated = {.status = HFL_OUT_OF_MEMORY, .output = ""};
    static const HflSteps no_memory = {&untranslated, .end = HFL_STEPS_REJECTED, OUT_OF_MEMORY_TITLE, ""};
    HflRequest checking = *request;
    checking.product = HFL_TYPES;
    Recording recording = {request, .options = *options};
    recording.options.most_steps = options->most_steps > 0 ? options->most_steps : HFL_DEFAULT_STEPS;
    if (work_in(context, begin_result, &recording) != WORK_DONE)
        return &no_memory;
    HflSteps *result = recording.result;
    *result = (HflSteps){hfl_translate(context, &checking), .end = HFL_STEPS_REJECTED, "the program is rejected", ""};
    if (result->translation->status != HFL_ACCEPTED)
        return result;
    result->result = "there is no goal";
    WorkEnd end = result->translation->goal.type ? work_in(context, take_steps, &recording) : WORK_DONE;
    if (end != WORK_DONE && result->end == HFL_STEPS_REJECTED) {
        result->end = HFL_STEPS_STOPPED;
        result->result = end == WORK_FAULTY ? last_fault(context) : TOO_LARGE;
    }
    return result;
}
