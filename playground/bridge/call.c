// Reads a call's fields, and gives its command a library that finds imported files among them.
#include "core/context.h"
#include "playground/bridge/bridge.h"

#include <stdlib.h>
#include <string.h>

// A browser limits the depth of calls by a stack of its own, which C cannot measure.
enum { DEPTH = 500, STACK_BYTES = 8 << 20, MEMORY_BYTES = 512 << 20 };

Field field_named(const Call *call, const char *format, ...) {
    Text name = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&name, format, arguments);
    va_end(arguments);
    const Field *field = call->fields;
    while (field->name && strcmp(field->name, text_string(&name)) != 0)
        field++;
    return *field;
}

int64_t field_number(Field field) {
    return field.bytes ? strtoll(field.bytes, NULL, 10) : 0;
}

HflRequest request_of(const Call *call) {
    const char *name = field_named(call, "name").bytes;
    Field text = field_named(call, "text");
    return (HflRequest){.language = ends_with(name, ".fopl") ? HFL_LANGUAGE_FOPL : HFL_LANGUAGE_HFL,
                        .name = name,
                        .path = field_named(call, "path").bytes,
                        .bytes = text.bytes,
                        .length = text.length,
                        .goal = field_named(call, "goal").bytes,
                        .lazy = field_number(field_named(call, "lazy")),
                        .optimize = field_number(field_named(call, "optimize"))};
}

static const char *without_dots(const char *path) {
    Names parts = {0};
    for (size_t length; *path; path += length + (path[length] == '/')) {
        length = strcspn(path, "/");
        const char *part = format_string("%.*s", (int)length, path);
        if (strcmp(part, "..") == 0)
            parts.count -= parts.count > 0;
        else if (length && strcmp(part, ".") != 0)
            PUSH(parts, part);
    }
    Text plain = {0};
    FOR_EACH (part, parts)
        text_printf(&plain, "/%s", *part);
    return text_string(&plain);
}

static HflFile find_file(void *data, const char *path, size_t most_bytes) {
    (void)most_bytes;
    const char *real_path = without_dots(path);
    Field file = field_named(data, "file %s", real_path);
    if (!file.bytes)
        return (HflFile){.obstacle = "the playground has no files but the examples"};
    return (HflFile){NULL, real_path, file.bytes, file.length};
}

static void obey(void *data) {
    static const struct {
        const char *name;
        void (*tell)(Call *call);
    } commands[] = {{"translate", tell_translation},
                    {"passes", tell_passes},
                    {"outcome", tell_outcome},
                    {"compare", tell_comparison},
                    {"step", tell_steps}};
    Call *call = data;
    reply_open(call, NULL, '{');
    for (int i = 0; i < LENGTH_OF(commands); i++)
        if (strcmp(field_named(call, "command").bytes, commands[i].name) == 0)
            commands[i].tell(call);
    reply_close(call, '}');
}

char *playground_call(const Field *fields) {
    Call call = {.fields = fields};
    call.library = hfl_context_new(find_file, &call);
    Context *own = context_new();
    char *reply = NULL;
    if (call.library && own) {
        hfl_set_limits(call.library, (HflLimits){DEPTH, STACK_BYTES, MEMORY_BYTES});
        if (context_run(own, (Resources){.memory_bytes = MEMORY_BYTES}, obey, &call) == WORK_DONE)
            reply = strdup(text_string(&call.reply));
    }
    hfl_context_free(call.library);
    context_free(own);
    return reply;
}
