// Writes a call's reply as JSON.
#include "cli/json.h"
#include "playground/bridge/bridge.h"

#include <string.h>

static void start_value(Call *call, const char *name) {
    Text *reply = &call->reply;
    if (reply->length && !strchr("{[", reply->bytes[reply->length - 1]))
        text_add_char(reply, ',');
    if (name)
        text_printf(reply, "\"%s\":", name);
}

static void reply_word(Call *call, const char *name, const char *word) {
    start_value(call, name);
    text_add(&call->reply, word);
}

void reply_open(Call *call, const char *name, char bracket) {
    start_value(call, name);
    text_add_char(&call->reply, bracket);
}

void reply_close(Call *call, char bracket) {
    text_add_char(&call->reply, bracket);
}

void reply_bytes(Call *call, const char *name, const char *bytes, size_t length) {
    reply_word(call, name, json_bytes(bytes, length));
}

void reply_string(Call *call, const char *name, const char *string) {
    reply_word(call, name, json_string(string));
}

void reply_strings(Call *call, const char *name, HflStrings strings) {
    reply_open(call, name, '[');
    FOR_EACH (string, strings)
        reply_string(call, NULL, *string);
    reply_close(call, ']');
}

void reply_number(Call *call, const char *name, double number) {
    reply_word(call, name, format_string("%.15g", number));
}

void reply_bool(Call *call, const char *name, bool value) {
    reply_word(call, name, value ? "true" : "false");
}

void reply_span(Call *call, const char *name, HflSpan span) {
    if (!span.source.name || span.source.is_built_in || strcmp(span.source.name, field_named(call, "name").bytes) != 0)
        reply_word(call, name, "null");
    else
        reply_word(
            call, name,
            format_string("[[%d,%d],[%d,%d]]", span.start.line, span.start.column, span.end.line, span.end.column));
}
