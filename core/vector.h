// Growable arrays in the arena. A zeroed vector is empty.
#ifndef HFL_CORE_VECTOR_H
#define HFL_CORE_VECTOR_H

#include <stddef.h>

#define VECTOR(Type)                                                                                                   \
    struct {                                                                                                           \
        Type *items;                                                                                                   \
        int count, capacity;                                                                                           \
    }

// Returns a copy of `items` with room for more.
void *vector_grow(void *items, int count, int *capacity, size_t item_size);

// The item is computed first, so computing it may itself push onto the vector.
#define PUSH(vector, ...)                                                                                              \
    do {                                                                                                               \
        __typeof__(*(vector).items) pushed_ = (__VA_ARGS__);                                                           \
        if ((vector).count >= (vector).capacity)                                                                       \
            (vector).items = vector_grow((vector).items, (vector).count, &(vector).capacity, sizeof pushed_);          \
        (vector).items[(vector).count++] = pushed_;                                                                    \
    } while (0)

#define POP(vector) ((vector).items[--(vector).count])
#define LAST(vector) ((vector).items[(vector).count - 1])

// Declares `item`, a pointer to each element in turn. The body must not push onto the vector.
#define FOR_EACH(item, vector)                                                                                         \
    for (__typeof__((vector).items + 0) item = (vector).items; item && item < (vector).items + (vector).count; item++)

#define LENGTH_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

typedef VECTOR(int) Ints;
typedef VECTOR(const char *) Names;

#endif
