// A context owns all that a translation changes: arenas, counters and diagnostics. Work runs in a context, which is
// bound to the thread meanwhile, so that allocating and reporting need no argument for it.
#ifndef HFL_CORE_CONTEXT_H
#define HFL_CORE_CONTEXT_H

#include "core/text.h"

typedef struct Context Context;

typedef struct {
    const char *obstacle;  // why it cannot be read, such as "there is no such file"; NULL if it can
    const char *real_path; // the same however the file is reached
    const char *bytes;
    size_t length;
} HostFile;

// What the work may use. A size of 0 sets no limit.
typedef struct {
    HostFile (*find_file)(void *data, const char *path, size_t most_bytes);
    void *data;
    int max_nesting;
    size_t stack_bytes, memory_bytes;
} Resources;

typedef enum { WORK_DONE, WORK_OUT_OF_MEMORY, WORK_OUT_OF_STACK, WORK_FAULTY } WorkEnd;

// NULL if there is no memory.
Context *context_new(void);
void context_free(Context *context);

// Runs `work` until it returns or is abandoned. It starts in the lasting arena and with no state, and its other arenas
// end with it. Runs may nest, each in a context of its own.
WorkEnd context_run(Context *context, Resources resources, void (*work)(void *data), void *data);
// What internal_error said, after WORK_FAULTY.
const char *context_fault(const Context *context);

// ---- For the work

// A module's own state for this run, zeroed at first, in the lasting arena. `key` is the address of one of the module's
// constants.
void *context_state(const void *key, size_t size);
// The most levels of nesting that the stack has room for.
int context_max_nesting(void);
// Abandons the work if the stack is nearly full. Allocating does so too, so this is for a recursion that allocates
// nothing and that nesting does not bound.
void check_stack(void);
// Reads a file, stopping soon after `most_bytes`; with 0 it only looks for the file. The bytes are in the current
// arena and are followed by a NUL; the rest is in the lasting one.
HostFile host_file(const char *path, size_t most_bytes);

// A fault of the translator, never of the user's program. Abandons the work.
_Noreturn void internal_error(const char *format, ...) PRINTF_LIKE(1);

#endif
