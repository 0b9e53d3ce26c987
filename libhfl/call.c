// The caller's context, and the conversions at the library's edge.
#include "libhfl/call.h"

#include <locale.h>
#include <stdlib.h>

struct HflContext {
    Context *inner;
    HflFileReader *reader;
    void *reader_data;
    HflLimits limits;
    locale_t c_locale;
};

const char *hfl_version(void) {
    return HFL_VERSION;
}

HflContext *hfl_context_new(HflFileReader *reader, void *data) {
    HflContext *context = malloc(sizeof *context);
    if (!context)
        return NULL;
    *context = (HflContext){context_new(), reader, data, {0}, newlocale(LC_ALL_MASK, "C", (locale_t)0)};
    if (context->inner && context->c_locale)
        return context;
    hfl_context_free(context);
    return NULL;
}

void hfl_context_free(HflContext *context) {
    if (!context)
        return;
    context_free(context->inner);
    if (context->c_locale)
        freelocale(context->c_locale);
    free(context);
}

void hfl_set_limits(HflContext *context, HflLimits limits) {
    context->limits = limits;
}

static HostFile find_file(void *data, const char *path, size_t most_bytes) {
    const HflContext *context = data;
    if (!context->reader)
        return (HostFile){.obstacle = "there is no such file"};
    HflFile file = context->reader(context->reader_data, path, most_bytes);
    return (HostFile){file.obstacle, file.real_path, file.bytes, most_bytes ? file.length : 0};
}

static Resources resources_of(HflContext *context) {
    HflLimits limits = context->limits;
    size_t stack_bytes = limits.stack_bytes ? limits.stack_bytes : HFL_DEFAULT_STACK_BYTES;
    size_t wanted = limits.depth > 0 && limits.depth < HFL_MAX_DEPTH ? (size_t)limits.depth : HFL_MAX_DEPTH;
    size_t room = stack_bytes / HFL_STACK_BYTES_A_LEVEL;
    return (Resources){find_file, context, (int)(wanted < room ? wanted : room), stack_bytes, limits.memory_bytes};
}

// In the caller's locale, the C library might read and write reals with a comma.
WorkEnd work_in(HflContext *context, void (*work)(void *data), void *data) {
    locale_t callers = uselocale(context->c_locale);
    WorkEnd end = context_run(context->inner, resources_of(context), work, data);
    uselocale(callers);
    return end;
}

const char *last_fault(const HflContext *context) {
    return context_fault(context->inner);
}

HflStrings public_strings(Names names) {
    const char **items = arena_alloc_in(arena_lasting(), sizeof *items * (size_t)names.count);
    for (int i = 0; i < names.count; i++)
        items[i] = lasting_string(names.items[i]);
    return (HflStrings){items, names.count};
}

Names names_of_strings(HflStrings strings) {
    Names names = {0};
    FOR_EACH (string, strings)
        PUSH(names, *string);
    return names;
}

HflSource public_source(const Source *source) {
    return source ? (HflSource){source->name, source->text, source->length, source->is_prelude} : (HflSource){0};
}

static HflPosition public_position(const Source *source, int offset) {
    Position position = span_position((Span){source, offset, offset});
    return (HflPosition){offset, position.line, position.column};
}

HflSpan public_span(Span span) {
    if (!span.source)
        return (HflSpan){0};
    return (HflSpan){public_source(span.source), public_position(span.source, span.start),
                     public_position(span.source, span.end)};
}

HflDiagnostics public_diagnostics(Diagnostics diagnostics) {
    HflDiagnostic *items = arena_alloc_in(arena_lasting(), sizeof *items * (size_t)diagnostics.count);
    for (int i = 0; i < diagnostics.count; i++) {
        const Diagnostic *inner = diagnostics.items[i];
        items[i] = (HflDiagnostic){inner->is_error ? HFL_ERROR : HFL_WARNING,
                                   public_span(inner->span),
                                   inner->title,
                                   {inner->notes.items, inner->notes.count},
                                   {inner->hints.items, inner->hints.count}};
    }
    return (HflDiagnostics){items, diagnostics.count};
}
