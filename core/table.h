// Hash tables from strings to pointers, in the arena. A zeroed table is empty.
// There is no iteration, so no output can depend on the order of hashing.
#ifndef HFL_CORE_TABLE_H
#define HFL_CORE_TABLE_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    struct TableEntry *entries;
    size_t count, capacity;
} Table;

// NULL for a key that was never put.
void *table_get(const Table *table, const char *key);
// The table keeps `key` itself, not a copy.
void table_put(Table *table, const char *key, const void *value);

// The same, keyed by where something is.
void *table_get_at(const Table *table, const void *address);
void table_put_at(Table *table, const void *address, const void *value);

uint64_t hash_bytes(const char *bytes, size_t length);

#endif
