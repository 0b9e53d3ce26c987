// What the work on a translation may ask of its surroundings.
#ifndef HFL_CORE_CONTEXT_H
#define HFL_CORE_CONTEXT_H

#include <stddef.h>

typedef struct {
    const char *obstacle;  // why it cannot be read, such as "there is no such file"; NULL if it can
    const char *real_path; // the same however the file is reached; in the lasting arena
    const char *bytes;     // followed by a NUL
    size_t length;
} HostFile;

// A module's own state for this translation, zeroed at first, in the lasting arena. `key` is the address of one of the
// module's constants.
void *context_state(const void *key, size_t size);
// The most levels of nesting that the stack has room for.
int context_max_nesting(void);
// Reads a file, stopping soon after `most_bytes`; with 0 it only looks for the file.
HostFile host_file(const char *path, size_t most_bytes);

#endif
