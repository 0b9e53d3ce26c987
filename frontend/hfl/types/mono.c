// Making, copying and generalising types.
#include "frontend/hfl/types/mono.h"

#include "core/arena.h"
#include "core/context.h"
#include "frontend/hfl/scope/resolved.h"
#include "frontend/shared/limits.h"

// As work, making a part of a type counts for this many steps, since it takes memory too.
enum { COST_OF_PART = 20 };
enum { LONGEST_SEARCH = 100 };

Inference *inference_so_far(void) {
    static const char key = 0;
    return context_state(&key, sizeof(Inference));
}

Walk walk_begin(void) {
    Inference *inference = inference_so_far();
    return (Walk){++inference->walks, MAX_TYPE_SIZE, inference};
}

bool walk_step(Walk *walk) {
    Inference *inference = walk->inference;
    check_stack();
    inference->overflowed = inference->overflowed || --walk->steps_left < 0 || ++inference->work > MAX_TYPE_WORK;
    return !inference->overflowed;
}

bool mono_overflowed(void) {
    return inference_so_far()->overflowed;
}

Mono *mono_new(TypeKind kind, const DataType *data, int count) {
    Mono *type = NEW(Mono);
    *type = (Mono){.kind = kind, .data = data, .count = count, .arguments = NEW_ARRAY(Mono *, count)};
    Inference *inference = inference_so_far();
    if (inference->work <= MAX_TYPE_WORK)
        inference->work += COST_OF_PART;
    return type;
}

Mono *mono_variable(int level, Constraint constraint) {
    Mono *variable = mono_new(TYPE_VARIABLE, NULL, 0);
    variable->level = level;
    variable->constraint = constraint;
    return variable;
}

Mono **mono_variables(int level, int count) {
    Mono **variables = NEW_ARRAY(Mono *, count);
    for (int i = 0; i < count; i++)
        variables[i] = mono_variable(level, CONSTRAINT_NONE);
    return variables;
}

Mono *mono_pair(TypeKind kind, Mono *first, Mono *second) {
    Mono *type = mono_new(kind, NULL, 2);
    type->arguments[0] = first;
    type->arguments[1] = second;
    return type;
}

Mono *mono_list(Mono *element) {
    Mono *list = mono_new(TYPE_DATA, nil_constructor()->owner, 1);
    list->arguments[0] = element;
    return list;
}

Mono *mono_bool(void) {
    return mono_new(TYPE_DATA, bool_constructor(true)->owner, 0);
}

static Mono *from_type(Walk *walk, const Type *type, Mono *const *variables, int level) {
    if (!walk_step(walk) || (type->kind == TYPE_VARIABLE && type->variable == UNKNOWN_TYPE))
        return mono_variable(level, CONSTRAINT_NONE);
    if (type->kind == TYPE_VARIABLE)
        return variables[type->variable];
    Mono *copy = mono_new(type->kind, type->data, type->arguments.count);
    for (int i = 0; i < copy->count; i++)
        copy->arguments[i] = from_type(walk, type->arguments.items[i], variables, level);
    return copy;
}

Mono *mono_from_type(const Type *type, Mono *const *variables, int level) {
    Walk walk = walk_begin();
    return from_type(&walk, type, variables, level);
}

static Type *to_type(Mono *type, int walk, int *variables) {
    type = mono_head(type);
    if (type->kind == TYPE_VARIABLE && type->walk == walk)
        return type->core;
    Type *core = type_new(type->kind);
    core->data = type->data;
    if (type->kind == TYPE_VARIABLE) {
        core->variable = (*variables)++;
        core->constraint = type->constraint;
        type->walk = walk;
        type->core = core;
    }
    for (int i = 0; i < type->count; i++)
        types_add(&core->arguments, to_type(type->arguments[i], walk, variables));
    return core;
}

Type *mono_to_type(Mono *type) {
    return to_type(type, walk_begin().id, &(int){0});
}

Mono *mono_head(Mono *type) {
    Mono *head = type;
    while (head->link)
        head = head->link;
    while (type->link) {
        Mono *next = type->link;
        type->link = head;
        type = next;
    }
    return head;
}

bool mono_is(Mono *type, TypeKind kind) {
    return mono_head(type)->kind == kind;
}

bool mono_is_data(Mono *type, const DataType *data) {
    return mono_head(type)->data == data;
}

int mono_arrow_count(Mono *type) {
    int count = 0;
    for (; mono_is(type, TYPE_FUNCTION) && count <= MAX_WIDTH; type = mono_head(type)->arguments[1])
        count++;
    return count;
}

Mono *mono_result(Mono *type, int arguments) {
    while (arguments--)
        type = mono_head(type)->arguments[1];
    return type;
}

static bool contains(Walk *walk, Mono *type, const Mono *part) {
    type = mono_head(type);
    if (!walk_step(walk))
        return false;
    for (int i = 0; i < type->count; i++)
        if (contains(walk, type->arguments[i], part))
            return true;
    return type == part;
}

bool mono_contains(Mono *type, const Mono *part) {
    Walk walk = walk_begin();
    return contains(&walk, type, part);
}

static bool generalize(Walk *walk, Mono *type, int level, bool gives_shapes) {
    type = mono_head(type);
    if (!walk_step(walk))
        return false;
    if (type->kind == TYPE_VARIABLE && type->level > level && type->level != GENERIC) {
        type->level = GENERIC;
        if (gives_shapes && type->constraint != CONSTRAINT_NONE)
            type->shape = SHAPE_FIRST_VARIABLE + walk->inference->shapes++;
    }
    if (level == 0)
        walk->inference->work += COST_OF_PART; // a top-level type is copied for the later passes
    bool is_generic = type->level == GENERIC;
    for (int i = 0; i < type->count; i++)
        is_generic |= generalize(walk, type->arguments[i], level, gives_shapes);
    return is_generic;
}

bool mono_generalize(Mono *type, int level, bool gives_shapes) {
    Walk walk = walk_begin();
    return generalize(&walk, type, level, gives_shapes);
}

// A part with no generic variable is shared, not copied.
static Mono *instantiate(Walk *walk, Mono *type, int level, Substitutions *instance, bool lists_all) {
    type = mono_head(type);
    if (!walk_step(walk))
        return mono_variable(level, CONSTRAINT_NONE);
    if (type->level == GENERIC && type->walk != walk->id) {
        type->walk = walk->id;
        type->copy = mono_variable(level, type->constraint);
        if (lists_all || type->constraint != CONSTRAINT_NONE)
            PUSH(*instance, (Substitution){type, .type = type->copy});
    }
    if (type->level == GENERIC)
        return type->copy;
    Mono *copy = type;
    for (int i = 0; i < type->count; i++) {
        Mono *argument = instantiate(walk, type->arguments[i], level, instance, lists_all);
        if (copy == type && argument != mono_head(type->arguments[i])) {
            copy = mono_new(type->kind, type->data, type->count);
            for (int earlier = 0; earlier < i; earlier++)
                copy->arguments[earlier] = type->arguments[earlier];
        }
        copy->arguments[i] = argument;
    }
    return copy;
}

Mono *mono_instantiate(Mono *type, int level, Substitutions *instance, bool lists_all) {
    Walk walk = walk_begin();
    return instantiate(&walk, type, level, instance, lists_all);
}

static bool is_enumeration(const DataType *data) {
    FOR_EACH (constructor, data->constructors)
        if ((*constructor)->fields.count)
            return false;
    return true;
}

// A long search is not worth its while: SHAPE_ANY is safe too.
static bool is_built_in_throughout(Mono *type, int *steps_left) {
    type = mono_head(type);
    if (--*steps_left < 0 || type->kind == TYPE_VARIABLE || (type->data && type->data->kind == DATA_DECLARED))
        return false;
    for (int i = 0; i < type->count; i++)
        if (!is_built_in_throughout(type->arguments[i], steps_left))
            return false;
    return true;
}

// Prolog orders a declared type's constructors by name, which will do for `==` but not for `<`.
Shape mono_shape(Mono *type, Constraint constraint) {
    type = mono_head(type);
    switch (type->kind) {
    case TYPE_INT:
        return SHAPE_INT;
    case TYPE_REAL:
        return SHAPE_REAL;
    case TYPE_STRING:
        return SHAPE_ATOM;
    case TYPE_DATA:
        if (type->data->kind == DATA_DECLARED && constraint == CONSTRAINT_ORD)
            return SHAPE_ANY;
        if (is_enumeration(type->data))
            return SHAPE_ATOM;
        return constraint == CONSTRAINT_ORD && is_built_in_throughout(type, &(int){LONGEST_SEARCH}) ? SHAPE_PLAIN
                                                                                                    : SHAPE_ANY;
    case TYPE_VARIABLE:
        return type->shape;
    case TYPE_WORLD:
    case TYPE_FUNCTION:
    case TYPE_ACTION:
    case TYPE_CELL:
        break;
    }
    return SHAPE_ANY;
}
