// Runs work in a context. The work holds nothing but arenas, so it can be abandoned anywhere by a long jump.
#include "core/running.h"

#include <stdlib.h>
#include <string.h>

typedef struct State {
    struct State *next;
    const void *key;
    void *bytes;
} State;

_Thread_local Context *running;

Context *context_new(void) {
    return calloc(1, sizeof(Context));
}

void context_free(Context *context) {
    if (context)
        free_arenas(context, true);
    free(context);
}

// Only allocation looks at the stack, so half of it is left for the walks that allocate nothing.
static uintptr_t stack_floor(size_t stack_bytes) {
    uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    return stack_bytes && stack_bytes / 2 < here ? here - stack_bytes / 2 : 0;
}

WorkEnd context_run(Context *context, Resources resources, void (*work)(void *data), void *data) {
    context->outer = running;
    context->resources = resources;
    context->current = &context->lasting;
    context->states = NULL;
    context->stack_floor = stack_floor(resources.stack_bytes);
    context->end = WORK_DONE;
    running = context;
    if (!setjmp(context->escape))
        work(data);
    free_arenas(context, false);
    running = context->outer;
    return context->end;
}

void abandon_work(WorkEnd end) {
    running->end = end;
    longjmp(running->escape, 1);
}

void internal_error(const char *format, ...) {
    Text message = {.arena = arena_lasting()};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&message, format, arguments);
    va_end(arguments);
    running->fault = text_string(&message);
    abandon_work(WORK_FAULTY);
}

const char *context_fault(const Context *context) {
    return context->fault;
}

void *context_state(const void *key, size_t size) {
    for (const State *state = running->states; state; state = state->next)
        if (state->key == key)
            return state->bytes;
    State *state = NEW_IN(arena_lasting(), State);
    *state = (State){running->states, key, arena_alloc_in(arena_lasting(), size)};
    running->states = state;
    return state->bytes;
}

int context_max_nesting(void) {
    return running->resources.max_nesting;
}

void check_stack(void) {
    if (is_stack_full())
        abandon_work(WORK_OUT_OF_STACK);
}

HostFile host_file(const char *path, size_t most_bytes) {
    Context *context = running;
    running = context->outer; // the host's code belongs to whoever started this run
    HostFile file = context->resources.find_file(context->resources.data, path, most_bytes);
    running = context;
    if (file.obstacle)
        return (HostFile){.obstacle = lasting_string(file.obstacle)};
    char *bytes = arena_alloc(file.length + 1);
    if (file.length)
        memcpy(bytes, file.bytes, file.length);
    return (HostFile){NULL, lasting_string(file.real_path ? file.real_path : path), bytes, file.length};
}
