// The arena: a chain of zeroed blocks, which grow as more is used.
#define _DEFAULT_SOURCE // NOLINT: the C library shows madvise only with this
#include "core/arena.h"

#include <stdalign.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

// When fuzzing, a gap that AddressSanitizer watches follows each piece.
#ifdef FUZZING
#include <sanitizer/asan_interface.h>
enum { FIRST_BLOCK_SIZE = 1 << 16, GAP = 16 };
#else
#define ASAN_POISON_MEMORY_REGION(start, size) ((void)(start), (void)(size))
enum { FIRST_BLOCK_SIZE = 1 << 20, GAP = 0 };
#endif

// Nothing that we keep is wider than a pointer or a double.
enum { ALIGNMENT = 8 };
enum { LARGEST_BLOCK_SIZE = 1 << 26, HUGE_PAGE_SIZE = 1 << 21 };

typedef struct Block {
    struct Block *previous;
    alignas(max_align_t) char bytes[];
} Block;

typedef struct Root {
    struct Root *next;
    void *address;
    size_t size;
} Root;

static Block *blocks;
static char *next_free;
static size_t room, block_size;
static Root *roots;

// Without this, page faults take a quarter of the time of a large translation.
static void ask_for_huge_pages(char *bytes, size_t size) {
#ifdef MADV_HUGEPAGE
    size_t skipped = -(uintptr_t)bytes % HUGE_PAGE_SIZE;
    if (size >= skipped + HUGE_PAGE_SIZE)
        madvise(bytes + skipped, size - skipped - (size - skipped) % HUGE_PAGE_SIZE, MADV_HUGEPAGE);
#else
    (void)bytes, (void)size;
#endif
}

static char *add_block(size_t size) {
    Block *block = calloc(1, sizeof(Block) + size);
    if (!block) {
        fputs("hfl: error: out of memory while translating\n", stderr);
        exit(2);
    }
    block->previous = blocks;
    blocks = block;
    ask_for_huge_pages(block->bytes, size);
    return block->bytes;
}

void *arena_alloc(size_t wanted) {
    size_t size = (wanted + GAP + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (size > FIRST_BLOCK_SIZE)
        return add_block(size);
    if (!next_free || size > room) {
        block_size = !next_free ? FIRST_BLOCK_SIZE : block_size < LARGEST_BLOCK_SIZE ? 2 * block_size : block_size;
        next_free = add_block(block_size);
        room = block_size;
    }
    char *start = next_free;
    ASAN_POISON_MEMORY_REGION(start + wanted, size - wanted);
    next_free += size;
    room -= size;
    return start;
}

void *arena_copy(const void *bytes, size_t size) {
    void *copy = arena_alloc(size);
    return size ? memcpy(copy, bytes, size) : copy;
}

void arena_forget_on_release(void *root, size_t size) {
    Root *entry = NEW(Root);
    *entry = (Root){roots, root, size};
    roots = entry;
}

void arena_release(void) {
    for (; roots; roots = roots->next)
        memset(roots->address, 0, roots->size);
    while (blocks) {
        Block *previous = blocks->previous;
        free(blocks);
        blocks = previous;
    }
    next_free = NULL;
    room = 0;
}
