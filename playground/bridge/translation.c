// A translation, and the list of passes.
#include "playground/bridge/bridge.h"

#include <string.h>

static HflProduct product_named(const char *name) {
    static const char *const names[] = {
        [HFL_MODULE] = "module",  [HFL_RUNNABLE] = "runnable", [HFL_COUNTING] = "counting",
        [HFL_LAW_TESTS] = "laws", [HFL_TYPES] = "types",       [HFL_DUMP] = "dump"};
    for (int product = 0; product < LENGTH_OF(names); product++)
        if (strcmp(names[product], name) == 0)
            return (HflProduct)product;
    return HFL_MODULE;
}

static void reply_diagnostics(Call *call, HflDiagnostics diagnostics) {
    reply_string(call, "messages", hfl_format_diagnostics(call->library, diagnostics, false));
    reply_open(call, "diagnostics", '[');
    FOR_EACH (diagnostic, diagnostics) {
        reply_open(call, NULL, '{');
        reply_bool(call, "isError", diagnostic->severity != HFL_WARNING);
        reply_string(call, "file", diagnostic->span.source.name);
        reply_span(call, "span", diagnostic->span);
        reply_string(call, "title", diagnostic->title);
        reply_strings(call, "notes", diagnostic->notes);
        reply_strings(call, "hints", diagnostic->hints);
        reply_close(call, '}');
    }
    reply_close(call, ']');
}

void tell_translation(Call *call) {
    HflRequest request = request_of(call);
    request.product = product_named(field_named(call, "product").bytes);
    request.last_pass = field_named(call, "pass").bytes;
    request.module_name = field_named(call, "module").bytes;
    request.output_folder = field_named(call, "folder").bytes;
    request.list_mentions = field_number(field_named(call, "mentions"));
    const HflTranslation *translation = hfl_translate(call->library, &request);
    reply_bool(call, "accepted", translation->status == HFL_ACCEPTED);
    reply_bytes(call, "output", translation->output, translation->length);
    reply_string(call, "goalType", translation->goal.type);
    reply_number(call, "counters", translation->counter_count);
    reply_bool(call, "readsInput", translation->reads_input);
    reply_diagnostics(call, translation->diagnostics);
    reply_open(call, "mentions", '[');
    FOR_EACH (mention, translation->mentions) {
        reply_open(call, NULL, '{');
        reply_span(call, "span", mention->span);
        reply_string(call, "type", mention->type);
        reply_close(call, '}');
    }
    reply_close(call, ']');
}

void tell_passes(Call *call) {
    reply_open(call, "passes", '[');
    HflPass pass;
    for (int i = 0; (pass = hfl_pass(i)).name; i++) {
        reply_open(call, NULL, '{');
        reply_string(call, "name", pass.name);
        reply_string(call, "summary", pass.summary);
        reply_close(call, '}');
    }
    reply_close(call, ']');
}
