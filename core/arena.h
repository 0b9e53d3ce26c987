// Memory for one translation: allocated zeroed, never freed piece by piece.
#ifndef HFL_CORE_ARENA_H
#define HFL_CORE_ARENA_H

#include <stddef.h>

// Never returns NULL: running out of memory ends the process with a message.
void *arena_alloc(size_t wanted);
void *arena_copy(const void *bytes, size_t size);

// Frees everything. `root` is a static variable that points into the arena; it is zeroed by the next release, so
// that a module with such state starts afresh.
void arena_release(void);
void arena_forget_on_release(void *root, size_t size);

#define NEW(Type) ((Type *)arena_alloc(sizeof(Type)))
#define NEW_ARRAY(Type, count) ((Type *)arena_alloc(sizeof(Type) * (size_t)(count)))

#endif
