// What the prompt needs from the front end: to know what was typed, and to lay it over what came before.
#ifndef HFL_LIBHFL_PROMPT_OUTLINE_H
#define HFL_LIBHFL_PROMPT_OUTLINE_H

#include "core/vector.h"

#include <stdbool.h>

typedef enum {
    TYPED_NOTHING,
    TYPED_UNFINISHED,  // more lines may complete it
    TYPED_DEFINITIONS, // or something that does not parse
    TYPED_EXPRESSION,
} TypedKind;

typedef struct {
    TypedKind kind;
    Names values, types; // the names that it defines
} Outline;

// Reports nothing.
Outline outline_typed(const char *text);

// Whether the line can only be more of what came before: it starts with `|`, `and`, or an indented operator.
bool continues_typed(const char *line);

#endif
