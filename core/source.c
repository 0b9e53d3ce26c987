// From byte offsets to lines and columns.
#include "core/source.h"

#include "core/arena.h"

#include <string.h>

enum { MILESTONE_BYTES = 64 };

static bool starts_character(char byte) {
    return (byte & 0xC0) != 0x80;
}

Source *source_new(const char *name, const char *text, int length) {
    Arena *previous = arena_switch(arena_lasting());
    Source *source = NEW(Source);
    char *copy = memcpy(arena_alloc((size_t)length + 1), text, (size_t)length);
    *source = (Source){.name = lasting_string(name), .text = copy, .length = length};
    PUSH(source->line_starts, 0);
    for (int i = 0, characters = 0; i <= length; i++) {
        if (i % MILESTONE_BYTES == 0)
            PUSH(source->milestones, characters);
        if (i < length && text[i] == '\n')
            PUSH(source->line_starts, i + 1);
        characters += i < length && starts_character(text[i]);
    }
    arena_switch(previous);
    return source;
}

static int characters_before(const Source *source, int offset) {
    int count = source->milestones.items[offset / MILESTONE_BYTES];
    for (int i = offset - offset % MILESTONE_BYTES; i < offset; i++)
        count += starts_character(source->text[i]);
    return count;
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
    int column = 1 + characters_before(span.source, span.start) - characters_before(span.source, starts->items[low]);
    return (Position){low + 1, column};
}

bool span_is_users(Span span) {
    return span.source && !span.source->is_prelude;
}
