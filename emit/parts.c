// Finds the parts of a type, looking into each declaration once.
#include "emit/parts.h"

enum { UNSEEN, BEING_SEARCHED, SEARCHED };

typedef struct {
    const Table *listed;
    Table states[3]; // of declarations: in the open, inside a function, inside a handle
    Parts parts;
} Search;

typedef struct {
    bool in_declaration, in_function, in_handle;
} Within;

static void add_part(Search *search, Within within, Parts part) {
    if (!within.in_handle)
        search->parts |= part;
    else if (part & (PART_FUNCTION | PART_CELL))
        search->parts |= PART_ACTIVE_HANDLE;
}

static void search_type(Search *search, const Type *type, Within within);

static void search_declaration(Search *search, const DataType *data, Within within) {
    Table *states = &search->states[within.in_handle ? 2 : within.in_function];
    int state = table_number_at(states, data);
    if (state == BEING_SEARCHED && data->kind == DATA_DECLARED)
        add_part(search, within, PART_RECURSION);
    if (state != UNSEEN)
        return;
    table_set_number_at(states, data, BEING_SEARCHED);
    within.in_declaration = true;
    FOR_EACH (constructor, data->constructors) {
        add_part(search, within, (*constructor)->fields.count ? PART_FIELDS : 0);
        add_part(search, within, (*constructor)->owner_arguments.count ? PART_NARROW : 0);
        add_part(search, within, table_get_at(search->listed, *constructor) ? PART_LISTED : 0);
        FOR_EACH (field, (*constructor)->fields)
            search_type(search, *field, within);
    }
    table_set_number_at(states, data, SEARCHED);
}

static void search_type(Search *search, const Type *type, Within within) {
    switch (type->kind) {
    case TYPE_INT:
    case TYPE_WORLD:
        break;
    case TYPE_REAL:
    case TYPE_STRING:
        add_part(search, within, PART_LOOSE);
        break;
    case TYPE_VARIABLE:
        if (!within.in_declaration || type->variable == ANY_VALUE_VARIABLE)
            search->parts |= PART_VARIABLE | (type->constraint == CONSTRAINT_NUM ? PART_NUMBER : PART_TERM) |
                             (type->constraint == CONSTRAINT_ORD ? PART_ORDERED : 0);
        break;
    case TYPE_FUNCTION:
    case TYPE_ACTION:
        add_part(search, within, PART_FUNCTION | (within.in_function ? PART_HIGHER_ORDER : 0));
        within.in_function = true;
        for (; type->kind == TYPE_FUNCTION; type = type->arguments.items[1])
            search_type(search, type->arguments.items[0], within);
        search_type(search, yielded_type(type), within);
        return;
    case TYPE_CELL:
        add_part(search, within, PART_CELL);
        break;
    case TYPE_DATA:
        if (type->data->kind == DATA_EXTERN) {
            add_part(search, within, PART_EXTERN);
            within.in_handle = true;
        }
        if (type->data->is_opaque) {
            add_part(search, within, PART_HANDLE);
            within.in_handle = true;
        }
        search_declaration(search, type->data, within);
        break;
    }
    FOR_EACH (argument, type->arguments)
        search_type(search, *argument, within);
}

Parts type_parts_with(const Type *type, const Table *listed) {
    Search search = {.listed = listed};
    search_type(&search, type, (Within){0});
    return search.parts;
}

Parts type_parts(const Type *type) {
    return type_parts_with(type, &(Table){0});
}

const Type *yielded_type(const Type *type) {
    return is_action(type) ? type_result(type)->arguments.items[1] : type_result(type);
}

bool is_action(const Type *type) {
    return type_result(type)->kind == TYPE_ACTION;
}
