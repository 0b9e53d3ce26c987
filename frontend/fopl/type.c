// Types. Substitution renames every binder that it passes under, so no variable is ever captured; comparison knows a
// bound variable by how many binders out it is, so that the renaming cannot be seen.
#include "frontend/fopl/checked.h"

#include "core/arena.h"
#include "core/context.h"
#include "frontend/shared/limits.h"

// A longer text is cut short.
enum { LONGEST_TYPE_TEXT = 2000 };

static FoplType *type_of_parts(FoplTypeKind kind, FoplTypes parts) {
    FoplType *type = NEW(FoplType);
    *type = (FoplType){.kind = kind, .size = 1, .has_variables = kind == FOPL_VARIABLE, .parts = parts};
    FOR_EACH (part, parts) {
        type->size = type->size + (*part)->size > MAX_TYPE_SIZE ? MAX_TYPE_SIZE + 1 : type->size + (*part)->size;
        type->has_variables |= (*part)->has_variables;
    }
    return type;
}

static const FoplType *type_of_two(FoplTypeKind kind, const FoplType *first, const FoplType *second) {
    const FoplType *parts[] = {first, second};
    return type_of_parts(kind, (FoplTypes){arena_copy(parts, sizeof parts), 2, 2});
}

const FoplType *fopl_named(const FoplComponent *component, FoplTypes arguments) {
    FoplType *type = type_of_parts(FOPL_NAMED, arguments);
    type->component = component;
    return type;
}

const FoplType *fopl_variable(const char *name) {
    FoplType *type = type_of_parts(FOPL_VARIABLE, (FoplTypes){0});
    type->name = name;
    return type;
}

const FoplType *fopl_arrow(const FoplType *parameter, const FoplType *result) {
    return type_of_two(FOPL_ARROW, parameter, result);
}

const FoplType *fopl_for_all(const FoplType *variable, const FoplType *result) {
    return type_of_two(FOPL_FOR_ALL, variable, result);
}

const FoplType *fopl_unknown(void) {
    static const FoplType unknown = {.kind = FOPL_UNKNOWN, .size = 1};
    return &unknown;
}

bool fopl_takes_argument(const FoplType *type) {
    return type->kind == FOPL_ARROW || type->kind == FOPL_FOR_ALL;
}

int fopl_arrows(const FoplType *type) {
    int arrows = 0;
    for (; fopl_takes_argument(type); type = type->parts.items[1])
        arrows++;
    return arrows;
}

const FoplType *fopl_final(const FoplType *type) {
    while (fopl_takes_argument(type))
        type = type->parts.items[1];
    return type;
}

const FoplType *fopl_with_final(const FoplType *type, const FoplType *final) {
    if (!fopl_takes_argument(type))
        return final;
    return type_of_two(type->kind, type->parts.items[0], fopl_with_final(type->parts.items[1], final));
}

// ---- Substitution

typedef struct Substitution {
    FoplTypes variables, values;
    const struct Substitution *outer;
} Substitution;

// Unless `heir` is NULL, it replaces `parent`.
typedef struct {
    const FoplType *parent, *heir;
} Renaming;

static const FoplType *value_of(const FoplType *variable, const Substitution *substitution) {
    for (; substitution; substitution = substitution->outer)
        for (int i = 0; i < substitution->variables.count; i++)
            if (substitution->variables.items[i] == variable)
                return substitution->values.items[i];
    return variable;
}

static const FoplType *substituted(const FoplType *type, const Substitution *substitution, Renaming renaming) {
    if (renaming.heir && type->kind == FOPL_NAMED && fopl_same(type, renaming.parent))
        return renaming.heir;
    if (type->kind == FOPL_VARIABLE)
        return value_of(type, substitution);
    if (!type->parts.count || (!type->has_variables && !renaming.heir))
        return type;
    if (type->kind == FOPL_FOR_ALL) {
        const FoplType *fresh = fopl_variable(type->parts.items[0]->name);
        Substitution inner = {{type->parts.items, 1, 1}, {&fresh, 1, 1}, substitution};
        return fopl_for_all(fresh, substituted(type->parts.items[1], &inner, renaming));
    }
    FoplTypes parts = {NEW_ARRAY(const FoplType *, type->parts.count), type->parts.count, type->parts.count};
    for (int i = 0; i < parts.count; i++)
        parts.items[i] = substituted(type->parts.items[i], substitution, renaming);
    return type->kind == FOPL_NAMED ? fopl_named(type->component, parts) : type_of_parts(type->kind, parts);
}

const FoplType *fopl_renamed_at(const FoplType *type, const FoplType *instance, const FoplType *heir) {
    const FoplComponent *component = instance->component;
    return substituted(type, &(Substitution){component->parameters, instance->parts, NULL},
                       (Renaming){component->self, heir});
}

const FoplType *fopl_at(const FoplType *type, const FoplType *instance) {
    return instance->parts.count ? fopl_renamed_at(type, instance, NULL) : type;
}

const FoplType *fopl_given(const FoplType *for_all, const FoplType *argument) {
    Substitution substitution = {{for_all->parts.items, 1, 1}, {&argument, 1, 1}, NULL};
    return substituted(for_all->parts.items[1], &substitution, (Renaming){0});
}

// ---- Comparison

typedef struct Binder {
    const FoplType *variable;
    const struct Binder *outer;
} Binder;

// A part of a type, and the binders around it.
typedef struct {
    const FoplType *type;
    const Binder *binders;
} Side;

static Side part_of(Side side, int index) {
    return (Side){side.type->parts.items[index], side.binders};
}

// The two sides are under equally many binders.
static bool same_variable(Side left, Side right) {
    const Binder *of_left = left.binders, *of_right = right.binders;
    for (; of_left; of_left = of_left->outer, of_right = of_right->outer)
        if (of_left->variable == left.type || of_right->variable == right.type)
            return of_left->variable == left.type && of_right->variable == right.type;
    return left.type == right.type;
}

static bool related(Side left, Side right, FoplParting *where);

static bool same_arguments(Side left, Side right, FoplParting *where) {
    FoplParting inner = *where;
    inner.is_argument = true;
    for (int i = 0; i < left.type->parts.count; i++)
        if (!related(part_of(left, i), part_of(right, i), &inner)) {
            *where = inner;
            return false;
        }
    return true;
}

// T12, and with T13 either T15 or T16. A type may have several instances of one supertype.
static bool named_related(Side left, Side right, FoplParting *where) {
    const FoplComponent *bound = right.type->component;
    if (left.type->component == bound)
        return same_arguments(left, right, where);
    if (where->is_argument)
        return false;
    FoplParting nearest = *where;
    FOR_EACH (supertype, left.type->component->supertypes) {
        if ((*supertype)->component != bound)
            continue;
        const FoplType *instance = fopl_at(*supertype, left.type);
        nearest = *where;
        if (same_arguments((Side){instance, left.binders}, right, &nearest))
            return true;
    }
    *where = nearest;
    return false;
}

// T14.
static bool arrows_related(Side left, Side right, FoplParting *where) {
    FoplParting inner = *where;
    inner.is_parameter = !inner.is_parameter;
    if (related(part_of(right, 0), part_of(left, 0), &inner))
        return related(part_of(left, 1), part_of(right, 1), where);
    *where = inner;
    return false;
}

// Equality if `where->is_argument`, else ≤.
static bool related(Side left, Side right, FoplParting *where) {
    check_stack();
    where->part = left.type;
    where->bound = right.type;
    if (left.type->kind == FOPL_UNKNOWN || right.type->kind == FOPL_UNKNOWN ||
        (left.type == right.type && (!left.binders || !left.type->has_variables)))
        return true;
    if (left.type->kind != right.type->kind)
        return false;
    if (left.type->kind == FOPL_FOR_ALL)
        return related((Side){left.type->parts.items[1], &(Binder){left.type->parts.items[0], left.binders}},
                       (Side){right.type->parts.items[1], &(Binder){right.type->parts.items[0], right.binders}}, where);
    if (left.type->kind == FOPL_VARIABLE)
        return same_variable(left, right);
    return left.type->kind == FOPL_NAMED ? named_related(left, right, where) : arrows_related(left, right, where);
}

bool fopl_same(const FoplType *left, const FoplType *right) {
    return related((Side){.type = left}, (Side){.type = right}, &(FoplParting){.is_argument = true});
}

bool fopl_fits(const FoplType *type, const FoplType *bound, FoplParting *parting) {
    FoplParting where = {0};
    bool fits = related((Side){.type = type}, (Side){.type = bound}, &where);
    if (parting)
        *parting = where;
    return fits;
}

// ---- Writing

static void add_type(Text *out, const FoplType *type, Ints marked, int parameter) {
    if (out->length > LONGEST_TYPE_TEXT) {
        text_add(out, "...");
        return;
    }
    switch (type->kind) {
    case FOPL_NAMED:
        text_add(out, type->component->name.text);
        for (int i = 0; i < type->parts.count && (!i || out->length <= LONGEST_TYPE_TEXT); i++) {
            text_add(out, i ? ", " : "[");
            add_type(out, type->parts.items[i], (Ints){0}, 0);
        }
        text_add(out, type->parts.count ? "]" : "");
        return;
    case FOPL_VARIABLE:
        text_add(out, type->name);
        return;
    case FOPL_UNKNOWN:
        text_add(out, "?");
        return;
    case FOPL_FOR_ALL:
        text_printf(out, "TYPE[%s] -> ", type->parts.items[0]->name);
        break;
    case FOPL_ARROW:
        FOR_EACH (index, marked)
            text_add(out, *index == parameter ? "Var " : "");
        bool needs_brackets = fopl_takes_argument(type->parts.items[0]);
        text_add(out, needs_brackets ? "(" : "");
        add_type(out, type->parts.items[0], (Ints){0}, 0);
        text_add(out, needs_brackets ? ") -> " : " -> ");
        break;
    }
    add_type(out, type->parts.items[1], marked, parameter + 1);
}

const char *fopl_signature_text(const FoplType *type, Ints marked) {
    Text text = {0};
    add_type(&text, type, marked, 0);
    return text_string(&text);
}

const char *fopl_type_text(const FoplType *type) {
    return fopl_signature_text(type, (Ints){0});
}
