// Making types, and the built-in data types.
#include "core/type.h"

#include "core/arena.h"
#include "core/context.h"
#include "core/table.h"
#include "core/text.h"

#include <string.h>

typedef struct {
    DataType *boolean, *list, *unit, *atom;
    Table tuples;
} BuiltIns;

Type *type_new(TypeKind kind) {
    Type *type = NEW_IN(arena_lasting(), Type);
    type->kind = kind;
    return type;
}

Type *type_variable(int index) {
    Type *type = type_new(TYPE_VARIABLE);
    type->variable = index;
    return type;
}

void types_add(Types *types, Type *type) {
    Arena *outer = arena_switch(arena_lasting());
    PUSH(*types, type);
    arena_switch(outer);
}

int type_arrows(const Type *type) {
    int arrows = 0;
    for (; type->kind == TYPE_FUNCTION; type = type->arguments.items[1])
        arrows++;
    return arrows;
}

const Type *type_result(const Type *type) {
    while (type->kind == TYPE_FUNCTION)
        type = type->arguments.items[1];
    return type;
}

int field_index(const DataType *data, const char *name) {
    for (int i = 0; i < data->field_names.count; i++)
        if (strcmp(data->field_names.items[i], name) == 0)
            return i;
    return -1;
}

Constructor *constructor_new(DataType *owner, const char *name) {
    Arena *outer = arena_switch(arena_lasting());
    Constructor *constructor = NEW(Constructor);
    *constructor = (Constructor){.name = lasting_string(name), .owner = owner, .index = owner->constructors.count};
    constructor->functor = constructor->name;
    PUSH(owner->constructors, constructor);
    arena_switch(outer);
    return constructor;
}

DataType *data_type_new(DataKind kind, const char *name, int parameter_count) {
    DataType *data = NEW_IN(arena_lasting(), DataType);
    *data = (DataType){.kind = kind, .name = lasting_string(name), .parameter_count = parameter_count};
    return data;
}

static BuiltIns *built_ins(void) {
    static const char key = 0;
    BuiltIns *made = context_state(&key, sizeof *made);
    if (made->list)
        return made;
    Arena *outer = arena_switch(arena_lasting());
    made->boolean = data_type_new(DATA_BOOL, "bool", 0);
    constructor_new(made->boolean, "false");
    constructor_new(made->boolean, "true");
    made->unit = data_type_new(DATA_TUPLE, "unit", 0);
    constructor_new(made->unit, "tup0");
    made->atom = data_type_new(DATA_ATOM, "atom", 0);

    made->list = data_type_new(DATA_LIST, "list", 1);
    constructor_new(made->list, "[]");
    Constructor *cons = constructor_new(made->list, "[|]");
    Type *rest = type_new(TYPE_DATA);
    rest->data = made->list;
    PUSH(rest->arguments, type_variable(0));
    PUSH(cons->fields, type_variable(0));
    PUSH(cons->fields, rest);
    arena_switch(outer);
    return made;
}

const Constructor *bool_constructor(bool value) {
    return built_ins()->boolean->constructors.items[value];
}

const Constructor *nil_constructor(void) {
    return built_ins()->list->constructors.items[0];
}

const Constructor *cons_constructor(void) {
    return built_ins()->list->constructors.items[1];
}

const Constructor *tuple_constructor(int size) {
    if (size == 0)
        return built_ins()->unit->constructors.items[0];
    const char *name = format_string("tup%d", size);
    Constructor *tuple = table_get(&built_ins()->tuples, name);
    if (!tuple) {
        Arena *outer = arena_switch(arena_lasting());
        name = lasting_string(name);
        tuple = constructor_new(data_type_new(DATA_TUPLE, name, size), name);
        for (int i = 0; i < size; i++)
            PUSH(tuple->fields, type_variable(i));
        table_put(&built_ins()->tuples, name, tuple);
        arena_switch(outer);
    }
    return tuple;
}

const DataType *atom_type(void) {
    return built_ins()->atom;
}
