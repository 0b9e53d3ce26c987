// Pieces of the sentences that explain a comparison.
#include "libhfl/compare/compare.h"

#include <ctype.h>
#include <string.h>

const char *quote(Span span) {
    const char *start = span.source->text + span.start;
    size_t length = (size_t)(span.end - span.start), first_line = strcspn(start, "\n");
    size_t shown = cut_length(start, length, first_line < MOST_BYTES_QUOTED ? first_line : MOST_BYTES_QUOTED);
    Position position = span_position(span);
    const char *text = format_string("%.*s%s", (int)shown, start, shown < length ? "..." : "");
    return format_string(strchr(text, '`') ? "`` %s `` at %s:%d:%d" : "`%s` at %s:%d:%d", text, span.source->name,
                         position.line, position.column);
}

const char *subject(const HflSide *side) {
    return format_string(side->goal ? "the %s expression" : "%s mode", side->name);
}

const char *capitalised(const char *words) {
    return format_string("%c%s", toupper((unsigned char)*words), words + 1);
}
