// Open addressing with linear probing.
#include "core/table.h"

#include "core/arena.h"

#include <string.h>

// Most tables are small and short-lived, so up to this size they grow in longer strides.
enum { SMALL_CAPACITY = 512 };

typedef struct TableEntry {
    const void *key;
    union {
        const void *value;
        int number;
    };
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
    table->capacity = old.capacity ? old.capacity * (old.capacity < SMALL_CAPACITY ? 4 : 2) : 16;
    table->entries = arena_alloc_in(table->arena, sizeof(Entry) * table->capacity);
    for (size_t i = 0; i < old.capacity; i++) {
        if (!old.entries[i].key)
            continue;
        uint64_t place = old.entries[i].hash;
        while (table->entries[place & (table->capacity - 1)].key)
            place++;
        table->entries[place & (table->capacity - 1)] = old.entries[i];
    }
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
    *entry = (Entry){key, {value}, hash};
}

static uint64_t hash_address(const void *address) {
    return (uint64_t)(uintptr_t)address * 0x9E3779B97F4A7C15U >> 32;
}

static Entry *find_at(const Table *table, const void *address) {
    for (uint64_t i = hash_address(address);; i++) {
        Entry *entry = &table->entries[i & (table->capacity - 1)];
        if (entry->key == address || !entry->key)
            return entry;
    }
}

static Entry *claim_at(Table *table, const void *address) {
    if (table->count * 2 >= table->capacity)
        grow(table);
    Entry *entry = find_at(table, address);
    table->count += !entry->key;
    entry->key = address;
    entry->hash = hash_address(address);
    return entry;
}

void *table_get_at(const Table *table, const void *address) {
    return table->count ? (void *)find_at(table, address)->value : NULL;
}

void table_put_at(Table *table, const void *address, const void *value) {
    claim_at(table, address)->value = value;
}

int table_number_at(const Table *table, const void *address) {
    return table->count ? find_at(table, address)->number : 0;
}

void table_set_number_at(Table *table, const void *address, int number) {
    claim_at(table, address)->number = number;
}

int table_add_at(Table *table, const void *address, int amount) {
    return claim_at(table, address)->number += amount;
}
