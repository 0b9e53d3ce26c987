// Unique names, in constant time however many share one stem.
#include "core/namer.h"

#include "core/arena.h"
#include "core/text.h"

const char *namer_unique(Namer *namer, const char *wanted, const char *separator) {
    int *last_number = table_get(&namer->taken, wanted);
    const char *name = wanted;
    while (last_number && table_get(&namer->taken, name))
        name = format_string("%s%s%d", wanted, separator, ++*last_number);
    table_put(&namer->taken, name, arena_copy(&(int){1}, sizeof(int)));
    return name;
}
