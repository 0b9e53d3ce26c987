// Source texts and places in them. A span is byte offsets; it becomes a line and a column only when shown.
#ifndef HFL_CORE_SOURCE_H
#define HFL_CORE_SOURCE_H

#include "core/vector.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *name; // as shown in messages: the path as given, "<stdin>", "<expression>"
    const char *text; // decoded: no byte-order mark, and every line end is "\n"
    int length;
    Ints line_starts;
    Ints milestones; // how many characters come before every so many bytes, so that a long line costs no more
    bool is_prelude;
} Source;

// A span without a source is unknown.
typedef struct {
    const Source *source;
    int start, end;
} Span;

// Both count from 1; the column counts characters.
typedef struct {
    int line, column;
} Position;

// In the lasting arena, with copies of the name and the text.
Source *source_new(const char *name, const char *text, int length);
Position span_position(Span span);
// Known, and not in the prelude.
bool span_is_users(Span span);

#endif
