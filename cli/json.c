// Quoting for JSON.
#include "cli/json.h"

#include "core/text.h"

#include <string.h>

const char *json_bytes(const char *bytes, size_t length) {
    Text out = {0};
    text_add_char(&out, '"');
    for (const char *end = bytes + length; bytes < end;) {
        uint32_t character = next_character(&bytes, end);
        if (character == '"' || character == '\\')
            text_printf(&out, "\\%c", (char)character);
        else if (character == '\n')
            text_add(&out, "\\n");
        else if (character < ' ')
            text_printf(&out, "\\u%04x", character);
        else
            text_add_code_point(&out, character);
    }
    text_add_char(&out, '"');
    return text_string(&out);
}

const char *json_string(const char *string) {
    return string ? json_bytes(string, strlen(string)) : "null";
}
