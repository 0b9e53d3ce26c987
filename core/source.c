// From byte offsets to lines and columns.
#include "core/source.h"

#include "core/arena.h"

Source *source_new(const char *name, const char *text, int length) {
    Source *source = NEW(Source);
    *source = (Source){.name = name, .text = text, .length = length};
    PUSH(source->line_starts, 0);
    for (int i = 0; i < length; i++)
        if (text[i] == '\n')
            PUSH(source->line_starts, i + 1);
    return source;
}

Position span_position(Span span) {
    const Ints *starts = &span.source->line_starts;
    int low = 0, high = starts->count - 1;
    while (low < high) {
        int middle = (low + high + 1) / 2;
        if (starts->items[middle] <= span.start)
            low = middle;
        else
            high = middle - 1;
    }
    int column = 1;
    for (int i = starts->items[low]; i < span.start; i++)
        column += (span.source->text[i] & 0xC0) != 0x80;
    return (Position){low + 1, column};
}

bool span_is_users(Span span) {
    return span.source && !span.source->is_prelude;
}
