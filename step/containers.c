// Reads the constructors of stdlib/map.hfl, set.hfl, array.hfl and cells.hfl.
#include "step/containers.h"

#include <string.h>

enum { NODE_KEY = 1, NODE_VALUE, NODE_LEFT, NODE_RIGHT };

static void add_entries(Contents *contents, const Term *map) {
    for (; map->kind == TERM_DATA && map->parts.count; map = part_of(map, NODE_RIGHT)) {
        add_entries(contents, part_of(map, NODE_LEFT));
        PUSH(contents->elements, part_of(map, NODE_KEY));
        if (contents->has_pairs)
            PUSH(contents->elements, part_of(map, NODE_VALUE));
    }
}

Contents contents_of(const Term *data) {
    const DataType *type = data->constructor->owner;
    Contents contents = {0};
    if (!type->is_opaque || !type->source->is_prelude)
        return contents;
    contents.is_mutable = strcmp(type->name, "Cells.t") == 0;
    contents.maker =
        contents.is_mutable ? "cells" : format_string("%.*s.fromList", (int)strcspn(type->name, "."), type->name);
    contents.has_pairs = strcmp(type->name, "Map.t") == 0;
    if (contents.has_pairs || strcmp(type->name, "Set.t") == 0) {
        add_entries(&contents, contents.has_pairs ? data : part_of(data, 0));
        return contents;
    }
    const Term *array = contents.is_mutable ? part_of(data, 0) : data;
    FOR_EACH (box, part_of(array, 1)->parts)
        PUSH(contents.elements, part_of(present(*box), 0));
    return contents;
}
