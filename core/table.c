// Open addressing with linear probing.
#include "core/table.h"

#include "core/arena.h"

#include <string.h>

typedef struct TableEntry {
    const char *key;
    const void *value;
    uint64_t hash;
} Entry;

// FNV-1a.
uint64_t hash_bytes(const char *bytes, size_t length) {
    uint64_t hash = 14695981039346656037U;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (unsigned char)bytes[i]) * 1099511628211U;
    return hash ^ hash >> 32;
}

static Entry *find(const Table *table, const char *key, uint64_t hash) {
    for (uint64_t i = hash;; i++) {
        Entry *entry = &table->entries[i & (table->capacity - 1)];
        if (!entry->key || (entry->hash == hash && strcmp(entry->key, key) == 0))
            return entry;
    }
}

static void grow(Table *table) {
    Table old = *table;
    table->capacity = old.capacity ? old.capacity * 2 : 8;
    table->entries = NEW_ARRAY(Entry, table->capacity);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.entries[i].key)
            *find(table, old.entries[i].key, old.entries[i].hash) = old.entries[i];
}

void *table_get(const Table *table, const char *key) {
    return table->count ? (void *)find(table, key, hash_bytes(key, strlen(key)))->value : NULL;
}

void table_put(Table *table, const char *key, const void *value) {
    if (table->count * 2 >= table->capacity)
        grow(table);
    uint64_t hash = hash_bytes(key, strlen(key));
    Entry *entry = find(table, key, hash);
    table->count += !entry->key;
    *entry = (Entry){key, value, hash};
}

enum { ADDRESS_KEY_SIZE = 2 * sizeof(uintptr_t) + 1 };

static char *address_key(char *key, const void *address) {
    char *next = key;
    for (uintptr_t bits = (uintptr_t)address; bits; bits >>= 4)
        *next++ = (char)('a' + (bits & 15));
    *next = '\0';
    return key;
}

void *table_get_at(const Table *table, const void *address) {
    char key[ADDRESS_KEY_SIZE];
    return table_get(table, address_key(key, address));
}

void table_put_at(Table *table, const void *address, const void *value) {
    table_put(table, address_key(arena_alloc(ADDRESS_KEY_SIZE), address), value);
}
