// The arena: a chain of zeroed blocks, which grow as more is used.
#include "core/arena.h"

#include <stdalign.h>
#include <stdint.h>
#include <stdio.h>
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
enum { FIRST_BLOCK_SIZE = 1 << 12, LARGEST_BLOCK_SIZE = 1 << 22 };

typedef struct Block {
    struct Block *previous;
    alignas(max_align_t) char bytes[];
} Block;

struct Arena {
    Block *blocks;
    char *next_free;
    size_t room, block_size, used;
    Arena *older, *newer;
};

typedef struct Root {
    struct Root *next;
    void *address;
    size_t size;
} Root;

static Arena lasting, *current = &lasting;
static Root *roots;

static void *allocate(size_t size) {
    void *bytes = malloc(size);
    if (!bytes) {
        fputs("hfl: error: out of memory while translating\n", stderr);
        exit(2);
    }
    return bytes;
}

static char *add_block(Arena *arena, size_t size) {
    Block *block = allocate(sizeof(Block) + size);
    block->previous = arena->blocks;
    arena->blocks = block;
    return block->bytes;
}

void *arena_alloc_in(Arena *arena, size_t wanted) {
    size_t size = (wanted + GAP + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    arena = arena ? arena : current;
    arena->used += size;
    if (!arena->next_free || size > arena->room) {
        size_t next = !arena->block_size                       ? FIRST_BLOCK_SIZE
                      : arena->block_size < LARGEST_BLOCK_SIZE ? 2 * arena->block_size
                                                               : LARGEST_BLOCK_SIZE;
        if (size > next / 2)
            return memset(add_block(arena, size), 0, wanted);
        arena->next_free = add_block(arena, next);
        arena->room = arena->block_size = next;
    }
    char *start = arena->next_free;
    ASAN_POISON_MEMORY_REGION(start + wanted, size - wanted);
    arena->next_free += size;
    arena->room -= size;
    return memset(start, 0, wanted);
}

void *arena_alloc(size_t wanted) {
    return arena_alloc_in(current, wanted);
}

void *arena_copy(const void *bytes, size_t size) {
    void *copy = arena_alloc(size);
    return size ? memcpy(copy, bytes, size) : copy;
}

const char *lasting_string(const char *string) {
    return string ? memcpy(arena_alloc_in(&lasting, strlen(string) + 1), string, strlen(string) + 1) : NULL;
}

Arena *arena_lasting(void) {
    return &lasting;
}

Arena *arena_new(void) {
    Arena *arena = allocate(sizeof(Arena));
    *arena = (Arena){.older = &lasting, .newer = lasting.newer};
    if (lasting.newer)
        lasting.newer->older = arena;
    lasting.newer = arena;
    return arena;
}

Arena *arena_switch(Arena *arena) {
    Arena *previous = current;
    current = arena;
    return previous;
}

size_t arena_size(const Arena *arena) {
    return arena->used;
}

void arena_clear(Arena *arena) {
    while (arena->blocks) {
        Block *previous = arena->blocks->previous;
        free(arena->blocks);
        arena->blocks = previous;
    }
    *arena = (Arena){.older = arena->older, .newer = arena->newer};
}

void arena_free(Arena *arena) {
    arena_clear(arena);
    arena->older->newer = arena->newer;
    if (arena->newer)
        arena->newer->older = arena->older;
    free(arena);
}

void arena_forget_on_release(void *root, size_t size) {
    Root *entry = NEW_IN(&lasting, Root);
    *entry = (Root){roots, root, size};
    roots = entry;
}

void arena_release(void) {
    for (; roots; roots = roots->next)
        memset(roots->address, 0, roots->size);
    while (lasting.newer)
        arena_free(lasting.newer);
    arena_clear(&lasting);
    current = &lasting;
}
