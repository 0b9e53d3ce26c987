// The library as the playground's worker sees it: one function, from named fields to JSON. It keeps nothing between
// calls. src/engine/replies.ts has the shape of each reply.
#ifndef HFL_PLAYGROUND_BRIDGE_BRIDGE_H
#define HFL_PLAYGROUND_BRIDGE_BRIDGE_H

#include "core/text.h"
#include "core/vector.h"
#include "libhfl/hfl.h"

// The bytes are followed by a NUL.
typedef struct {
    const char *name, *bytes;
    size_t length;
} Field;

// The fields end with one that has no name. The caller frees the reply, which is NULL if there is no memory.
char *playground_call(const Field *fields);

// ---- call.c

typedef struct {
    const Field *fields;
    HflContext *library;
    Text reply;
} Call;

// A field that is missing has no bytes, and counts as 0.
Field field_named(const Call *call, const char *format, ...) PRINTF_LIKE(2);
int64_t field_number(Field field);
HflRequest request_of(const Call *call);

// ---- reply.c. The name is NULL for an element of an array.

void reply_open(Call *call, const char *name, char bracket);
void reply_close(Call *call, char bracket);
void reply_bytes(Call *call, const char *name, const char *bytes, size_t length);
void reply_string(Call *call, const char *name, const char *string);
void reply_strings(Call *call, const char *name, HflStrings strings);
void reply_number(Call *call, const char *name, double number);
void reply_bool(Call *call, const char *name, bool value);
// Null, unless it is in the program's own file.
void reply_span(Call *call, const char *name, HflSpan span);

// ---- The commands

void tell_translation(Call *call);
void tell_passes(Call *call);
void tell_outcome(Call *call);
void tell_comparison(Call *call);
void tell_steps(Call *call);

#endif
