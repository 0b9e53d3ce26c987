// The insides of a context, which only context.c and arena.c see.
#ifndef HFL_CORE_RUNNING_H
#define HFL_CORE_RUNNING_H

#include "core/context.h"

#include <setjmp.h>

struct Arena {
    struct Block *blocks;
    char *next_free;
    size_t room, block_size, used, held;
    Arena *older, *newer;
};

struct Context {
    Arena lasting; // the first in the chain of all its arenas
    size_t held;   // the bytes that they have from the system
    const char *fault;

    // Of the run that is under way.
    Context *outer;
    Resources resources;
    Arena *current;
    struct State *states;
    uintptr_t stack_floor;
    WorkEnd end;
    jmp_buf escape;
};

// The context of this thread's innermost run. It is the library's only variable.
extern _Thread_local Context *running;

static inline bool is_stack_full(void) {
    return (uintptr_t)__builtin_frame_address(0) < running->stack_floor;
}

_Noreturn void abandon_work(WorkEnd end);
// Frees every arena but the lasting one, and that too if `all`.
void free_arenas(Context *context, bool all);

#endif
