// Unification, and the three constraints. Each of `eq`, `ord` and `num` is satisfied by fewer types than the last.
#include "core/context.h"
#include "core/table.h"
#include "frontend/hfl/types/mono.h"

typedef VECTOR(const DataType *) DataTypes;

// The declared types that are known to hold no function, action or variable.
static Table *comparable(void) {
    static const char key = 0;
    return context_state(&key, sizeof(Table));
}

static bool is_opaque(TypeKind kind) {
    return kind == TYPE_FUNCTION || kind == TYPE_ACTION || kind == TYPE_CELL;
}

static void reach(const DataType *data, DataTypes *reached) {
    if (data && data->kind == DATA_DECLARED && !table_get_at(comparable(), data)) {
        table_put_at(comparable(), data, data);
        PUSH(*reached, data);
    }
}

static bool field_is_comparable(const Type *field, DataTypes *reached) {
    reach(field->data, reached);
    FOR_EACH (argument, field->arguments)
        if (!field_is_comparable(*argument, reached))
            return false;
    return !is_opaque(field->kind);
}

// Supposes that each type that it reaches is comparable, and takes that back if it finds a field that is not.
static bool fields_are_comparable(const DataType *data) {
    DataTypes reached = {0};
    reach(data, &reached);
    bool is_comparable = true;
    for (int i = 0; i < reached.count && is_comparable; i++)
        FOR_EACH (constructor, reached.items[i]->constructors)
            FOR_EACH (field, (*constructor)->fields)
                is_comparable = is_comparable && field_is_comparable(*field, &reached);
    while (!is_comparable && reached.count)
        table_put_at(comparable(), POP(reached), NULL);
    return is_comparable;
}

// Leaving its arguments aside.
static bool satisfies(const Mono *type, Constraint constraint) {
    bool is_declared = type->data && type->data->kind == DATA_DECLARED;
    switch (constraint) {
    case CONSTRAINT_NONE:
        break;
    case CONSTRAINT_EQ:
        return !is_opaque(type->kind) && (!is_declared || fields_are_comparable(type->data));
    case CONSTRAINT_ORD:
        return !is_opaque(type->kind) && !is_declared && type->kind != TYPE_WORLD;
    case CONSTRAINT_NUM:
        return type->kind == TYPE_INT || type->kind == TYPE_REAL;
    }
    return true;
}

static Clash impose(Walk *walk, Mono *type, Constraint constraint) {
    type = mono_head(type);
    Clash clash = {0};
    if (constraint == CONSTRAINT_NONE || !walk_step(walk))
        return clash;
    if (type->kind == TYPE_VARIABLE && type->constraint < constraint)
        type->constraint = constraint;
    if (type->kind != TYPE_VARIABLE && !satisfies(type, constraint))
        return (Clash){CLASH_CONSTRAINT, .found = type, .constraint = constraint};
    for (int i = 0; i < type->count && !clash.kind; i++)
        clash = impose(walk, type->arguments[i], constraint);
    return clash;
}

Clash constrain(Mono *type, Constraint constraint) {
    Walk walk = walk_begin();
    return impose(&walk, type, constraint);
}

// Also brings the type's variables up to the variable's level: they can now be reached from wherever it can.
static bool occurs(Walk *walk, const Mono *variable, Mono *type) {
    type = mono_head(type);
    if (!walk_step(walk))
        return false;
    if (type->level > variable->level)
        type->level = variable->level;
    for (int i = 0; i < type->count; i++)
        if (occurs(walk, variable, type->arguments[i]))
            return true;
    return type == variable;
}

static Clash bind_variable(Mono *variable, Mono *type) {
    Walk walk = walk_begin();
    if (occurs(&walk, variable, type))
        return (Clash){CLASH_INFINITE, .expected = variable, .found = type};
    Clash clash = constrain(type, variable->constraint);
    if (!clash.kind && !mono_overflowed())
        variable->link = type;
    return clash;
}

static Clash unify_parts(Walk *walk, Mono *expected, Mono *found) {
    expected = mono_head(expected);
    found = mono_head(found);
    Clash clash = {0};
    if (expected == found || !walk_step(walk))
        return clash;
    if (expected->kind == TYPE_VARIABLE)
        return bind_variable(expected, found);
    if (found->kind == TYPE_VARIABLE)
        return bind_variable(found, expected);
    if (expected->kind != found->kind || expected->data != found->data)
        return (Clash){CLASH_DIFFERENT, .expected = expected, .found = found};
    for (int i = 0; i < expected->count && !clash.kind; i++)
        clash = unify_parts(walk, expected->arguments[i], found->arguments[i]);
    return clash;
}

Clash unify(Mono *expected, Mono *found) {
    Walk walk = walk_begin();
    return unify_parts(&walk, expected, found);
}
