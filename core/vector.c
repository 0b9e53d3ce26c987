// Growth of vectors.
#include "core/vector.h"

#include "core/arena.h"

#include <string.h>

void *vector_grow(void *items, int count, int *capacity, size_t item_size) {
    *capacity = count < 2 ? 2 : count * 2;
    void *larger = arena_alloc((size_t)*capacity * item_size);
    return count ? memcpy(larger, items, (size_t)count * item_size) : larger;
}
