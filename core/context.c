// The surroundings of a translation.
#include "core/context.h"

#include "core/arena.h"
#include "core/text.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct State {
    struct State *next;
    const void *key;
    void *bytes;
} State;

static State *states;

void *context_state(const void *key, size_t size) {
    for (const State *state = states; state; state = state->next)
        if (state->key == key)
            return state->bytes;
    arena_forget_on_release(&states, sizeof states);
    State *state = NEW_IN(arena_lasting(), State);
    *state = (State){states, key, arena_alloc_in(arena_lasting(), size)};
    states = state;
    return state->bytes;
}

int context_max_nesting(void) {
    return 20000;
}

HostFile host_file(const char *path, size_t most_bytes) {
    struct stat status;
    char real[PATH_MAX];
    if (stat(path, &status) != 0 || !realpath(path, real))
        return (HostFile){.obstacle = errno == ENOENT ? "there is no such file" : strerror(errno)};
    if (!S_ISREG(status.st_mode))
        return (HostFile){.obstacle = S_ISDIR(status.st_mode) ? "it is a folder" : "it is not a plain file"};
    Text bytes = {0};
    int descriptor = most_bytes ? open(path, O_RDONLY) : -1;
    bool failed = most_bytes && (descriptor < 0 || !text_read(&bytes, descriptor, most_bytes));
    HostFile file = {failed ? strerror(errno) : NULL, lasting_string(real), text_string(&bytes), bytes.length};
    if (descriptor >= 0)
        close(descriptor);
    return file;
}
