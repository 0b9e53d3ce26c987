// Union and find over classes, and their schemes.
//
// It is always safe to unify two classes or to fix one, which only loses codes. So that is what happens at each limit,
// and the limits keep the time for one step constant.
#include "optimize/classes.h"

#include "core/arena.h"

enum { MOST_FIELDS = 64, LARGEST_SCHEME = 128 };
enum { ARGUMENT, RESULT };

typedef struct {
    const Constructor *constructor; // NULL for a closure's ARGUMENT and RESULT
    int index;
    Class *class;
} Field;

struct Class {
    Class *parent; // the rest counts only in a class that has none
    Traits traits;
    VECTOR(Field) fields; // none once they are seen
    bool is_in_scheme;
    Version choice; // its bit, if it is a choice
    const void *last_use;
    Class *last_copy;
};

Class *class_new(Traits traits) {
    return arena_copy(&(Class){.traits = traits}, sizeof(Class));
}

// NULL if it is fixed.
static Class *find(Class *class) {
    while (class && class->parent) {
        if (class->parent->parent)
            class->parent = class->parent->parent;
        class = class->parent;
    }
    return class && (class->traits & FIXED) != FIXED ? class : NULL;
}

void add_traits(Class *class, Traits traits) {
    class = find(class);
    if (!class)
        return;
    class->traits |= traits;
    while (traits & HAS_SEEN_FIELDS && class->fields.count)
        add_traits(POP(class->fields).class, FIXED);
}

// This makes no class, so unification ends on cycles too.
static void add_field(Class *whole, Field field) {
    whole = find(whole);
    if (whole) {
        FOR_EACH (known, whole->fields) {
            if (known->constructor == field.constructor && known->index == field.index) {
                unify_classes(known->class, field.class);
                return;
            }
        }
        add_traits(whole, whole->fields.count < MOST_FIELDS ? HAS_OTHERS : FIXED);
    }
    if (!whole || whole->traits & HAS_SEEN_FIELDS)
        add_traits(field.class, FIXED);
    else
        PUSH(whole->fields, field);
}

static Class *field_of(Class *whole, const Constructor *constructor, int index) {
    Class *class = class_new(0);
    add_field(whole, (Field){constructor, index, class});
    return class;
}

void unify_classes(Class *left, Class *right) {
    left = find(left);
    right = find(right);
    if (left == right)
        return;
    if (!left || !right) {
        add_traits(left ? left : right, FIXED);
        return;
    }
    right->parent = left;
    add_traits(left, right->traits);
    FOR_EACH (field, right->fields)
        add_field(left, *field);
}

// A list's tail is of the list's own class, and likewise a tree's branches, so a long one needs no more classes.
Class *class_of_field(Class *data, const Constructor *constructor, int index) {
    const Type *type = constructor->fields.items[index];
    if (type->kind != TYPE_DATA || type->data != constructor->owner)
        return field_of(data, constructor, index);
    add_traits(data, HAS_OTHERS);
    return data;
}

Class *class_of_argument(Class *closure) {
    return field_of(closure, NULL, ARGUMENT);
}

Class *class_of_result(Class *closure) {
    return field_of(closure, NULL, RESULT);
}

// ---- Schemes

static void reach(Class *class, Classes *reached) {
    class = find(class);
    if (!class || class->is_in_scheme)
        return;
    class->is_in_scheme = true;
    PUSH(*reached, class);
}

Classes generalize_classes(Classes interface) {
    Classes reached = {0}, choices = {0};
    FOR_EACH (class, interface)
        reach(*class, &reached);
    for (int i = 0; i < reached.count; i++) {
        const Class *whole = reached.items[i];
        FOR_EACH (field, whole->fields)
            reach(field->class, &reached);
    }
    for (int i = LARGEST_SCHEME; i < reached.count; i++)
        add_traits(reached.items[i], FIXED);
    FOR_EACH (class, reached) {
        if (((*class)->traits & (IS_USED | HAS_OTHERS)) != IS_USED)
            continue;
        if (choices.count == MOST_CHOICES) {
            unify_classes(LAST(choices), *class);
        } else {
            (*class)->choice = 1U << choices.count;
            PUSH(choices, *class);
        }
    }
    return choices;
}

Class *instantiate_class(Class *class, const void *use) {
    class = find(class);
    if (!class || class->last_use == use)
        return class ? class->last_copy : NULL;
    Class *copy = class_new(class->traits);
    class->last_use = use;
    class->last_copy = copy;
    FOR_EACH (field, class->fields)
        PUSH(copy->fields, (Field){field->constructor, field->index, instantiate_class(field->class, use)});
    return copy;
}

bool has_codes(Class *class, Version version) {
    class = find(class);
    if (class && class->choice)
        return version & class->choice;
    return class && (class->traits & (WANTS_CODES | HAS_OTHERS)) == WANTS_CODES;
}
