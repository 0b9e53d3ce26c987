// Hash tables from strings to pointers, in the arena. A zeroed table is empty.
// There is no iteration, so no output can depend on the order of hashing.
#ifndef HFL_CORE_TABLE_H
#define HFL_CORE_TABLE_H

#include "core/arena.h"

#include <stddef.h>
#include <stdint.h>

typedef struct {
    struct TableEntry *entries;
    size_t count, capacity;
    Arena *arena; // in which it grows; NULL for the current one
} Table;

// NULL for a key that was never put.
void *table_get(const Table *table, const char *key);
// The table keeps `key` itself, not a copy.
void table_put(Table *table, const char *key, const void *value);

// The same, keyed by where something is. This is how a pass keeps what it knows of variables and definitions.
void *table_get_at(const Table *table, const void *address);
void table_put_at(Table *table, const void *address, const void *value);
// The same, holding numbers, which start at 0. Adding returns the sum.
int table_number_at(const Table *table, const void *address);
void table_set_number_at(Table *table, const void *address, int number);
int table_add_at(Table *table, const void *address, int amount);

uint64_t hash_bytes(const char *bytes, size_t length);

#endif
