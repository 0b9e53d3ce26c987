// Making types, and the built-in data types.
#include "core/type.h"

#include "core/arena.h"
#include "core/table.h"
#include "core/text.h"

static struct {
    DataType *boolean, *list, *unit, *atom;
    Table tuples;
} built_in;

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

static void make_built_ins(void) {
    if (built_in.list)
        return;
    arena_forget_on_release(&built_in, sizeof built_in);
    Arena *outer = arena_switch(arena_lasting());
    built_in.boolean = data_type_new(DATA_BOOL, "bool", 0);
    constructor_new(built_in.boolean, "false");
    constructor_new(built_in.boolean, "true");
    built_in.unit = data_type_new(DATA_TUPLE, "unit", 0);
    constructor_new(built_in.unit, "tup0");
    built_in.atom = data_type_new(DATA_ATOM, "atom", 0);

    built_in.list = data_type_new(DATA_LIST, "list", 1);
    constructor_new(built_in.list, "[]");
    Constructor *cons = constructor_new(built_in.list, "[|]");
    Type *rest = type_new(TYPE_DATA);
    rest->data = built_in.list;
    PUSH(rest->arguments, type_variable(0));
    PUSH(cons->fields, type_variable(0));
    PUSH(cons->fields, rest);
    arena_switch(outer);
}

const Constructor *bool_constructor(bool value) {
    make_built_ins();
    return built_in.boolean->constructors.items[value];
}

const Constructor *nil_constructor(void) {
    make_built_ins();
    return built_in.list->constructors.items[0];
}

const Constructor *cons_constructor(void) {
    make_built_ins();
    return built_in.list->constructors.items[1];
}

const Constructor *tuple_constructor(int size) {
    make_built_ins();
    if (size == 0)
        return built_in.unit->constructors.items[0];
    const char *name = format_string("tup%d", size);
    Constructor *tuple = table_get(&built_in.tuples, name);
    if (!tuple) {
        Arena *outer = arena_switch(arena_lasting());
        name = lasting_string(name);
        tuple = constructor_new(data_type_new(DATA_TUPLE, name, size), name);
        for (int i = 0; i < size; i++)
            PUSH(tuple->fields, type_variable(i));
        table_put(&built_in.tuples, name, tuple);
        arena_switch(outer);
    }
    return tuple;
}

const DataType *atom_type(void) {
    make_built_ins();
    return built_in.atom;
}
