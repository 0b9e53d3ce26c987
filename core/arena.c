// The arena: a chain of blocks, which grow as more is used.
#include "core/arena.h"

#include "core/running.h"

#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

// When fuzzing, a gap that AddressSanitizer watches follows each piece.
#ifdef FUZZING
#include <sanitizer/asan_interface.h>
enum { GAP = 16 };
#else
#define ASAN_POISON_MEMORY_REGION(start, size) ((void)(start), (void)(size))
enum { GAP = 0 };
#endif

// Nothing that we keep is wider than a pointer or a double.
enum { ALIGNMENT = 8 };
// Blocks stay small enough for malloc to cut them from what earlier passes have freed.
enum { FIRST_BLOCK_SIZE = 1 << 12, LARGEST_BLOCK_SIZE = 1 << 15 };

typedef struct Block {
    struct Block *previous;
    alignas(max_align_t) char bytes[];
} Block;

static void *take_from_system(size_t size) {
    size_t most = running->resources.memory_bytes;
    void *bytes = most && running->held + size > most ? NULL : malloc(size);
    if (!bytes)
        abandon_work(WORK_OUT_OF_MEMORY);
    return bytes;
}

static char *add_block(Arena *arena, size_t size) {
    Block *block = take_from_system(sizeof(Block) + size);
    block->previous = arena->blocks;
    arena->blocks = block;
    arena->held += size;
    running->held += size;
    return block->bytes;
}

// Apart, so that the usual way through `reserve` is short enough to inline.
__attribute__((noinline)) static char *reserve_in_new_block(Arena *arena, size_t size) {
    size_t next = 2 * arena->block_size;
    next = next < FIRST_BLOCK_SIZE ? FIRST_BLOCK_SIZE : next < LARGEST_BLOCK_SIZE ? next : LARGEST_BLOCK_SIZE;
    if (size > next / 2)
        return add_block(arena, size);
    char *start = add_block(arena, next);
    arena->next_free = start + size;
    arena->block_size = next;
    arena->room = next - size;
    return start;
}

static inline void *reserve(Arena *arena, size_t wanted) {
    if (is_stack_full())
        abandon_work(WORK_OUT_OF_STACK);
    size_t size = (wanted + GAP + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    arena = arena ? arena : running->current;
    arena->used += size;
    char *start = arena->next_free;
    if (!start || size > arena->room) {
        start = reserve_in_new_block(arena, size);
    } else {
        arena->next_free += size;
        arena->room -= size;
    }
    ASAN_POISON_MEMORY_REGION(start + wanted, size - wanted);
    return start;
}

void *arena_reserve_in(Arena *arena, size_t wanted) {
    return reserve(arena, wanted);
}

void *arena_alloc_in(Arena *arena, size_t wanted) {
    return memset(reserve(arena, wanted), 0, wanted);
}

void *arena_alloc(size_t wanted) {
    return memset(reserve(NULL, wanted), 0, wanted);
}

void *arena_copy(const void *bytes, size_t size) {
    void *copy = reserve(NULL, size);
    return size ? memcpy(copy, bytes, size) : copy;
}

const char *lasting_string(const char *string) {
    return string ? memcpy(arena_reserve_in(arena_lasting(), strlen(string) + 1), string, strlen(string) + 1) : NULL;
}

Arena *arena_lasting(void) {
    return &running->lasting;
}

Arena *arena_new(void) {
    Arena *arena = take_from_system(sizeof(Arena)), *lasting = arena_lasting();
    *arena = (Arena){.older = lasting, .newer = lasting->newer};
    if (lasting->newer)
        lasting->newer->older = arena;
    lasting->newer = arena;
    return arena;
}

Arena *arena_new_for(size_t bytes) {
    Arena *arena = arena_new();
    arena->next_free = add_block(arena, bytes);
    arena->room = arena->block_size = bytes;
    return arena;
}

Arena *arena_switch(Arena *arena) {
    Arena *previous = running->current;
    running->current = arena;
    return previous;
}

size_t arena_size(const Arena *arena) {
    return arena->used;
}

static void clear(Context *context, Arena *arena) {
    while (arena->blocks) {
        Block *previous = arena->blocks->previous;
        free(arena->blocks);
        arena->blocks = previous;
    }
    context->held -= arena->held;
    *arena = (Arena){.older = arena->older, .newer = arena->newer};
}

void arena_clear(Arena *arena) {
    clear(running, arena);
}

void arena_free(Arena *arena) {
    arena_clear(arena);
    arena->older->newer = arena->newer;
    if (arena->newer)
        arena->newer->older = arena->older;
    free(arena);
}

void free_arenas(Context *context, bool all) {
    for (Arena *arena; (arena = context->lasting.newer);) {
        context->lasting.newer = arena->newer;
        clear(context, arena);
        free(arena);
    }
    if (all)
        clear(context, &context->lasting);
}
