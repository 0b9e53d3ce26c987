// Copies polymorphic functions for the kinds of type that they are used at, so that `<` on integers is arithmetic.
//
// Needs the instances that the front end left at each use, and leaves no shape variables. Sound because a copy is only
// called from uses whose types have its shapes, and whatever is not known becomes SHAPE_ANY, which suits every type.
#include "optimize/optimizer.h"

#include "core/arena.h"
#include "core/text.h"

// Past these a function is used as it is, which is only slower.
enum { MOST_VARIABLES = 8, MOST_COPIES = 8 };

typedef struct {
    Ints variables; // the shape variables on which its code depends
    bool is_pending;
    int copies;
} Generic;

typedef struct {
    Optimizer *optimizer;
    Table generics; // by definition
    Table copies;
    VECTOR(struct Copy) pending;
} Specializer;

typedef struct Copy {
    Definition *definition;
    Instance shapes;
} Copy;

static Generic *generic_of(const Specializer *specializer, const Definition *definition) {
    return table_get_at(&specializer->generics, definition);
}

static Shape look_up(Instance instance, Shape shape, Shape otherwise) {
    FOR_EACH (binding, instance)
        if (binding->variable == shape)
            return binding->shape;
    return shape < SHAPE_FIRST_VARIABLE ? shape : otherwise;
}

static bool depend_on(Generic *generic, Shape shape) {
    if (shape < SHAPE_FIRST_VARIABLE || generic->variables.count == MOST_VARIABLES)
        return false;
    FOR_EACH (known, generic->variables)
        if (*known == shape)
            return false;
    PUSH(generic->variables, shape);
    return true;
}

static bool find_dependencies(const Specializer *specializer, const Definition *definition, Expr *expr) {
    Generic *generic = generic_of(specializer, definition);
    bool grew = false;
    if (expr->kind == EXPR_PRIMITIVE) {
        grew = depend_on(generic, expr->primitive.shape);
    } else if (expr->kind == EXPR_GLOBAL && expr->global->is_function) {
        const Generic *used = generic_of(specializer, expr->global);
        for (int i = 0; i < used->variables.count; i++)
            grew |= depend_on(generic, look_up(expr->instance, used->variables.items[i], used->variables.items[i]));
    }
    FOR_EACH_CHILD (child, expr)
        grew |= find_dependencies(specializer, definition, *child);
    return grew;
}

static void find_all_dependencies(Specializer *specializer) {
    Definitions pending = {0};
    FOR_EACH (definition, specializer->optimizer->program->definitions) {
        table_put_at(&specializer->generics, *definition, arena_copy(&(Generic){.is_pending = true}, sizeof(Generic)));
        PUSH(pending, *definition);
    }
    for (int i = 0; i < pending.count; i++) {
        Definition *definition = pending.items[i];
        generic_of(specializer, definition)->is_pending = false;
        if (!find_dependencies(specializer, definition, definition->body))
            continue;
        FOR_EACH (user, summary_of(specializer->optimizer, definition)->users) {
            if (!generic_of(specializer, *user)->is_pending)
                PUSH(pending, *user);
            generic_of(specializer, *user)->is_pending = true;
        }
    }
}

static Definition *copy_for(Specializer *specializer, const Copy *user, const Expr *use) {
    Definition *original = use->global;
    Generic *generic = generic_of(specializer, original);
    Copy copy = {0};
    Text key = {0};
    FOR_EACH (variable, generic->variables) {
        Shape shape = look_up(user->shapes, look_up(use->instance, *variable, *variable), SHAPE_ANY);
        if (shape != SHAPE_ANY) {
            PUSH(copy.shapes, (ShapeBinding){*variable, shape});
            text_printf(&key, "%d=%d ", *variable, shape);
        }
    }
    if (!copy.shapes.count)
        return original;

    text_printf(&key, "%d", original->index);
    copy.definition = table_get(&specializer->copies, text_string(&key));
    if (copy.definition)
        return copy.definition;
    if (generic->copies++ >= MOST_COPIES)
        return original;
    copy.definition = derive_function(specializer->optimizer, original, original->name);
    summary_of(specializer->optimizer, copy.definition)->generation = 0;
    copy_function(copy.definition, original);
    table_put(&specializer->copies, text_string(&key), copy.definition);
    PUSH(specializer->pending, copy);
    return copy.definition;
}

// Returns whether it changed anything.
static bool resolve(Specializer *specializer, const Copy *copy, Expr *expr) {
    bool changed = false;
    if (expr->kind == EXPR_PRIMITIVE) {
        changed = expr->primitive.shape >= SHAPE_FIRST_VARIABLE;
        expr->primitive.shape = look_up(copy->shapes, expr->primitive.shape, SHAPE_ANY);
    } else if (expr->kind == EXPR_GLOBAL && expr->global->is_function) {
        const Definition *original = expr->global;
        expr->global = copy_for(specializer, copy, expr);
        changed = expr->global != original;
    }
    FOR_EACH_CHILD (child, expr)
        changed |= resolve(specializer, copy, *child);
    return changed;
}

void specialize_shapes(Optimizer *optimizer) {
    Specializer specializer = {.optimizer = optimizer};
    find_all_dependencies(&specializer);
    // Copies are taken from the bodies as they were, so a generic definition's own is resolved in a copy too.
    Definitions originals = optimizer->program->definitions;
    Definition *resolved = NEW_ARRAY(Definition, originals.count);
    for (int i = 0; i < originals.count; i++) {
        const Generic *generic = generic_of(&specializer, originals.items[i]);
        resolved[i] = *originals.items[i];
        if (generic->variables.count)
            copy_function(&resolved[i], originals.items[i]);
        if (resolve(&specializer, &(Copy){0}, resolved[i].body))
            note_change(optimizer, originals.items[i]);
    }
    for (int i = 0; i < specializer.pending.count; i++) {
        Copy copy = specializer.pending.items[i];
        resolve(&specializer, &copy, copy.definition->body);
    }
    for (int i = 0; i < originals.count; i++)
        if (summary_of(optimizer, originals.items[i])->is_unsaved)
            *originals.items[i] = resolved[i];
}
