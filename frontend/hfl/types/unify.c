// Unification, and the three constraints. Each of `eq`, `ord` and `num` is satisfied by fewer types than the last.
#include "core/context.h"
#include "frontend/hfl/types/mono.h"

// Leaving its arguments and its fields aside.
static bool kind_satisfies(const Inference *inference, TypeKind kind, const DataType *data, Constraint constraint) {
    switch (kind) {
    case TYPE_INT:
    case TYPE_REAL:
    case TYPE_VARIABLE:
        return true;
    case TYPE_STRING:
        return constraint <= CONSTRAINT_ORD;
    case TYPE_WORLD:
        return constraint <= CONSTRAINT_EQ;
    case TYPE_FUNCTION:
    case TYPE_ACTION:
    case TYPE_CELL:
        return false;
    case TYPE_DATA:
        break;
    }
    if (data->kind == DATA_EXTERN || (data->is_opaque && data->source != inference->viewpoint))
        return false;
    return constraint <= (data->kind == DATA_ATOM ? CONSTRAINT_EQ : CONSTRAINT_ORD);
}

typedef struct {
    Inference *inference;
    Constraint constraint;
    DataTypes reached;
    Table is_reached;
} Search;

static void reach(Search *search, const DataType *data) {
    if (data && data->kind == DATA_DECLARED &&
        table_number_at(&search->inference->satisfied, data) < (int)search->constraint &&
        table_add_at(&search->is_reached, data, 1) == 1)
        PUSH(search->reached, data);
}

static const Type *offending_part(Search *search, const Type *field) {
    check_stack();
    if (!kind_satisfies(search->inference, field->kind, field->data, search->constraint))
        return field;
    reach(search, field->data);
    const Type *part = NULL;
    for (int i = 0; i < field->arguments.count && !part; i++)
        part = offending_part(search, field->arguments.items[i]);
    return part;
}

// A part of a field, of this type or of one that it leads to, that breaks the constraint; or NULL. A parameter breaks
// none, since the constraint is imposed on every argument too.
static const Type *offending_field(Inference *inference, const DataType *data, Constraint constraint) {
    Search search = {inference, .constraint = constraint};
    reach(&search, data);
    for (int i = 0; i < search.reached.count; i++) {
        FOR_EACH (constructor, search.reached.items[i]->constructors) {
            FOR_EACH (field, (*constructor)->fields) {
                const Type *part = offending_part(&search, *field);
                if (part)
                    return part;
            }
        }
    }
    FOR_EACH (reached, search.reached) {
        table_set_number_at(&inference->satisfied, *reached, (int)constraint);
        // Only here is it known, and only this field changes once a type is declared.
        ((DataType *)*reached)->is_ordered |= constraint == CONSTRAINT_ORD;
    }
    return NULL;
}

static Clash impose(Walk *walk, Mono *type, Constraint constraint) {
    type = mono_head(type);
    Clash clash = {0};
    if (constraint == CONSTRAINT_NONE || !walk_step(walk))
        return clash;
    if (type->kind == TYPE_VARIABLE && type->constraint < constraint)
        type->constraint = constraint;
    if (!kind_satisfies(walk->inference, type->kind, type->data, constraint))
        return (Clash){CLASH_CONSTRAINT, .found = type, .constraint = constraint};
    const Type *field = offending_field(walk->inference, type->data, constraint);
    if (field)
        return (Clash){CLASH_CONSTRAINT, .found = type, .constraint = constraint, .field = field};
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

void mono_pin(Mono *type, int level) {
    Walk walk = walk_begin();
    occurs(&walk, &(Mono){.level = level}, type);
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
