// Makes text into HTML that shows just that text.
#include "cli/compare/html.h"

#include "core/text.h"
#include "core/unicode.h"

#include <string.h>

const char *escape_bytes(const char *bytes, size_t length) {
    Text out = {0};
    for (const char *end = bytes + length; bytes < end;) {
        uint32_t character = next_character(&bytes, end);
        if (character == '<' || character == '>' || character == '&' || character == '"')
            text_add(&out, character == '<'   ? "&lt;"
                           : character == '>' ? "&gt;"
                           : character == '&' ? "&amp;"
                                              : "&quot;");
        else if (character != '\n' && character != '\t' && unicode_is_control(character))
            text_add_code_point(&out, REPLACEMENT_CHARACTER);
        else
            text_add_code_point(&out, character);
    }
    return text_string(&out);
}

const char *escape(const char *text) {
    return escape_bytes(text, strlen(text));
}

const char *prose(const char *sentence) {
    Text out = {0};
    for (const char *open; (open = strchr(sentence, '`'));) {
        bool is_doubled = has_prefix(open, "`` ");
        const char *start = open + (is_doubled ? 3 : 1), *end = strstr(start, is_doubled ? " ``" : "`");
        if (!end)
            break;
        text_add(&out, escape_bytes(sentence, (size_t)(open - sentence)));
        text_printf(&out, "<code>%s</code>", escape_bytes(start, (size_t)(end - start)));
        sentence = end + (start - open);
    }
    text_add(&out, escape(sentence));
    return text_string(&out);
}

const char *marked(const char *text, int length, int mark_start, int mark_end) {
    int from = mark_start > 0 ? mark_start : 0, to = mark_end < length ? mark_end : length;
    if (from >= to)
        return escape_bytes(text, (size_t)length);
    return format_string("%s<mark>%s</mark>%s", escape_bytes(text, (size_t)from),
                         escape_bytes(text + from, (size_t)(to - from)),
                         escape_bytes(text + to, (size_t)(length - to)));
}
