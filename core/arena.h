// Memory for one translation: allocated zeroed, never freed piece by piece.
#ifndef HFL_CORE_ARENA_H
#define HFL_CORE_ARENA_H

#include <stddef.h>

// Allocation goes to the current arena, which at first is the lasting one. A vector or a text grows in the arena that
// is current at the time.
typedef struct Arena Arena;

// It lives as long as the context.
Arena *arena_lasting(void);
Arena *arena_new(void);
// Its first block holds just so many bytes, for one of many small arenas.
Arena *arena_new_for(size_t bytes);
// Makes an arena current, and returns the one that was.
Arena *arena_switch(Arena *arena);
size_t arena_size(const Arena *arena);
// Frees what it holds; and also the arena itself, which must not be current.
void arena_clear(Arena *arena);
void arena_free(Arena *arena);

// Never returns NULL: when memory or the stack runs out, the work is abandoned. See core/context.h.
void *arena_alloc(size_t wanted);
void *arena_copy(const void *bytes, size_t size);
// NULL means the current arena.
void *arena_alloc_in(Arena *arena, size_t wanted);
// The same, but not zeroed, so that pages which are never used cost nothing.
void *arena_reserve_in(Arena *arena, size_t wanted);
// A copy in the lasting arena; NULL for NULL.
const char *lasting_string(const char *string);

#define NEW(Type) ((Type *)arena_alloc(sizeof(Type)))
#define NEW_IN(arena, Type) ((Type *)arena_alloc_in(arena, sizeof(Type)))
#define NEW_ARRAY(Type, count) ((Type *)arena_alloc(sizeof(Type) * (size_t)(count)))

#endif
