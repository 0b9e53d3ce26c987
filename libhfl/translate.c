// A translation from end to end: a front end, the passes of passes.c, and the back end.
#include "emit/emit.h"
#include "frontend/fopl/fopl.h"
#include "frontend/shared/limits.h"
#include "libhfl/call.h"
#include "libhfl/compare/compare.h"
#include "libhfl/passes.h"
#include "libhfl/prompt/entry.h"
#include "libhfl/prompt/overlay.h"

#include <string.h>

_Static_assert((int)HFL_MAX_FILE_BYTES == MAX_FILE_BYTES && (int)HFL_MAX_DEPTH == MAX_NESTING,
               "hfl.h tells the limits");

typedef struct {
    const HflRequest *request;
    HflTranslation *result;
    const char *fault; // of an attempt that was abandoned, unless for lack of stack
} Job;

HflPass hfl_pass(int index) {
    static const HflPass front_end[] = {{"parse", "reads the text", false}, {"types", "checks the types", false}};
    if (index < LENGTH_OF(front_end))
        return index < 0 ? (HflPass){0} : front_end[index];
    PassInfo pass = pass_info(index - LENGTH_OF(front_end));
    return (HflPass){pass.name, pass.summary, pass.is_optional};
}

static HflPass find_pass(const char *name) {
    int index = 0;
    while (hfl_pass(index).name && strcmp(hfl_pass(index).name, name) != 0)
        index++;
    return hfl_pass(index);
}

static bool is_sensible(const HflRequest *request) {
    const char *last_pass = request->last_pass ? request->last_pass : "";
    if (request->product == HFL_DUMP && !find_pass(last_pass).name)
        report_error((Span){0}, "there is no pass `%s`", last_pass);
    FOR_EACH (name, request->skipped)
        if (!find_pass(*name).is_optional)
            report_error((Span){0}, "there is no optional pass `%s`", *name);
    if (request->product == HFL_LAW_TESTS && request->language != HFL_LANGUAGE_FOPL)
        report_error((Span){0}, "only a FOPL program has laws");
    return !error_count();
}

static const char *source_name(const HflRequest *request) {
    return request->name ? request->name : request->path ? request->path : "<expression>";
}

static bool stops_after(const HflRequest *request, const char *pass) {
    return request->product == HFL_DUMP && strcmp(request->last_pass, pass) == 0;
}

static bool stops_after_types(const HflRequest *request) {
    return request->product == HFL_TYPES || stops_after(request, "types");
}

static Program *read_hfl(const HflRequest *request, const FrontendInput *input, Text *out) {
    if (!stops_after(request, "parse"))
        return frontend_translate(input, stops_after_types(request) ? out : NULL);
    frontend_dump_syntax(input, out);
    return NULL;
}

static Program *read_fopl(const HflRequest *request, const FrontendInput *input, Text *out) {
    if (request->product == HFL_LAW_TESTS)
        return fopl_translate_laws(input);
    if (!stops_after(request, "parse") && !stops_after(request, "types"))
        return fopl_translate(input, request->product == HFL_TYPES ? out : NULL);
    (stops_after(request, "parse") ? fopl_dump_syntax : fopl_dump_derivation)(input, out);
    return NULL;
}

static HflMentions public_mentions(Mentions mentions) {
    HflMention *items = arena_alloc_in(arena_lasting(), sizeof *items * (size_t)mentions.count);
    for (int i = 0; i < mentions.count; i++)
        items[i] = (HflMention){public_span(mentions.items[i].span), mentions.items[i].type};
    return (HflMentions){items, mentions.count};
}

// NULL if it is rejected, or if only a dump is wanted.
static Program *read_program(const HflRequest *request, HflTranslation *result, Text *out) {
    VisibleNames visible = {0};
    Mentions mentions = {0};
    Typed typed = {names_of_strings(request->typed), request->typed_before_file};
    FrontendInput input = {.name = source_name(request),
                           .path = request->path,
                           .bytes = request->bytes,
                           .length = request->length,
                           .goal = request->goal,
                           .lazy = request->lazy,
                           .amend = typed.typed.count ? overlay_typed : NULL,
                           .amend_data = &typed,
                           .visible = request->list_names ? &visible : NULL,
                           .mentions = request->list_mentions ? &mentions : NULL};
    Program *program = (request->language == HFL_LANGUAGE_FOPL ? read_fopl : read_hfl)(request, &input, out);
    result->names = public_names(visible);
    result->mentions = public_mentions(mentions);
    return program;
}

static void describe_program(const Program *program, HflTranslation *result) {
    Names imports = {0};
    FOR_EACH (path, program->source_files)
        PUSH(imports, *path);
    FOR_EACH (path, program->prolog_imports)
        PUSH(imports, *path);
    result->imports = public_strings(imports);
    result->source = public_source(program->source);
    if (!program->goal.definition)
        return;
    result->goal.type = lasting_string(program->goal.type_text);
    result->goal.is_action = program->goal.type->kind == TYPE_ACTION;
    result->goal.span = public_span(program->goal.definition->span);
}

static void note_effects(Expr *expr, HflTranslation *result) {
    if (expr->kind == EXPR_PRIMITIVE) {
        result->reads_input |= expr->primitive.op == PRIM_READ_LINE || expr->primitive.op == PRIM_READ_ALL;
        result->calls_prolog |= expr->primitive.op == PRIM_EXTERN;
    }
    result->catches_errors |= expr->kind == EXPR_TRY && !expr->attempt.is_speculation;
    FOR_EACH_CHILD (child, expr)
        note_effects(*child, result);
}

static void write_prolog(const HflRequest *request, Program *program, HflTranslation *result, Text *out) {
    HflProduct product = request->product;
    bool is_runnable = product == HFL_RUNNABLE || product == HFL_COUNTING || product == HFL_LAW_TESTS;
    if (is_runnable)
        program->exports.count = 0;
    struct HflCounters *counters = product == HFL_COUNTING ? NEW_IN(arena_lasting(), struct HflCounters) : NULL;
    Arena *previous = arena_switch(arena_lasting());
    PassOptions options = {.optimize = request->optimize && !counters,
                           .verify = request->verify,
                           .skipped = names_of_strings(request->skipped),
                           .last = product == HFL_CLOSURE_GRAPH ? "closures"
                                   : product == HFL_DUMP        ? request->last_pass
                                                                : NULL,
                           .as_graph = product == HFL_CLOSURE_GRAPH,
                           .counters = counters ? &counters->inner : NULL};
    arena_switch(previous);
    const Sequence *sequence = run_passes(program, &options, out);
    if (!sequence)
        return;
    for (int i = 0; is_runnable && i < program->definitions.count; i++)
        note_effects(program->definitions.items[i]->body, result);
    if (counters) {
        counters->language = request->language;
        result->counters = counters;
        result->counter_count = counters->inner.counter_count;
    }
    EmitOptions emitting = {.goal_only = is_runnable,
                            .module_name = request->module_name ? request->module_name : "main",
                            .unchecked = request->unchecked,
                            .output_folder = request->output_folder};
    emit_module(sequence, &emitting, out);
}

static HflTranslation *translation_new(HflStatus status) {
    HflTranslation *result = NEW_IN(arena_lasting(), HflTranslation);
    *result =
        (HflTranslation){.status = status, .diagnostics = public_diagnostics(diagnostics_collect()), .output = ""};
    return result;
}

static void translate(void *data) {
    Job *job = data;
    const HflRequest *request = job->request;
    HflTranslation result = {.status = HFL_ACCEPTED};
    Text out = {.arena = arena_lasting()};
    Program *program = is_sensible(request) ? read_program(request, &result, &out) : NULL;
    if (program)
        describe_program(program, &result);
    if (program && !stops_after_types(request))
        write_prolog(request, program, &result, &out);
    if (error_count()) {
        job->result = translation_new(HFL_REJECTED);
        job->result->mentions = result.mentions;
        return;
    }
    result.output = text_string(&out);
    result.length = out.length;
    result.diagnostics = public_diagnostics(diagnostics_collect());
    job->result = memcpy(NEW_IN(arena_lasting(), HflTranslation), &result, sizeof result);
}

// Nesting is refused where it is written. This is for what only grows deep later, such as a long chain of definitions.
static void refuse_as_too_deep(void *data) {
    Job *job = data;
    Span file = {.source = source_new(source_name(job->request), "", 0)};
    Diagnostic *error = report_error(file, "this is nested too deeply");
    diagnostic_note(error, "Translating it takes more stack than there is.");
    diagnostic_hint(error, "shorten its longest expression, or its longest chain of definitions or imports");
    job->result = translation_new(HFL_REJECTED);
}

static void confess_fault(void *data) {
    Job *job = data;
    const char *line = job->fault;
    int length = (int)strcspn(line, "\n");
    Diagnostic *error = report_error((Span){0}, "%.*s", length, line);
    while (line[length] && line[length + 1]) {
        line += length + 1;
        length = (int)strcspn(line, "\n");
        diagnostic_note(error, "%.*s", length, line);
    }
    diagnostic_note(error, "This is a fault in hfl, not in your program.");
    HflTranslation *result = translation_new(HFL_FAULTY);
    HflDiagnostic *only = arena_copy(result->diagnostics.items, sizeof *only);
    only->severity = HFL_INTERNAL_ERROR;
    result->diagnostics.items = only;
    job->result = result;
}

const HflTranslation *hfl_translate(HflContext *context, const HflRequest *request) {
    static const HflDiagnostic no_memory = {.severity = HFL_ERROR, .title = OUT_OF_MEMORY_TITLE};
    static const HflTranslation out_of_memory = {
        .status = HFL_OUT_OF_MEMORY, .diagnostics = {&no_memory, 1}, .output = ""};
    Job job = {.request = request};
    WorkEnd end = work_in(context, translate, &job);
    job.fault = last_fault(context);
    if (end == WORK_OUT_OF_STACK || end == WORK_FAULTY)
        end = work_in(context, end == WORK_FAULTY ? confess_fault : refuse_as_too_deep, &job);
    return end == WORK_DONE ? job.result : &out_of_memory;
}
