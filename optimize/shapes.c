// Copies polymorphic functions for the kinds of type that they are used at, so that `<` on integers is arithmetic.
// A prelude function that can fail is also copied for each place that uses it, so that its error names that place.
//
// Leaves no shape variables.
#include "optimize/optimizer.h"

#include "core/arena.h"
#include "core/text.h"

// Past these a function is used as it is, which is only slower.
enum { MOST_VARIABLES = 8, MOST_COPIES = 8 };

// The note of a Definition.
typedef struct {
    Ints variables; // the shape variables on which its code depends
    bool can_blame; // a prelude function with a failing operation in it, or in one that it mentions
    Definitions users;
    bool is_pending;
    int copies;
} Generic;

typedef struct {
    Program *program;
    Table copies;
    VECTOR(struct Copy) pending;
} Specializer;

typedef struct Copy {
    Definition *definition;
    Instance shapes;
    Span blamed;
} Copy;

static Generic *generic_of(const Definition *definition) {
    return definition->note;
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

static bool find_dependencies(const Definition *definition, Expr *expr) {
    Generic *generic = generic_of(definition);
    bool grew = false, blames = false;
    if (expr->kind == EXPR_PRIMITIVE) {
        grew = depend_on(generic, expr->primitive.shape);
        blames = primitives[expr->primitive.op].effect == EFFECT_FAILS;
    } else if (expr->kind == EXPR_GLOBAL && expr->global->is_function) {
        const Generic *used = generic_of(expr->global);
        for (int i = 0; i < used->variables.count; i++)
            grew |= depend_on(generic, look_up(expr->instance, used->variables.items[i], used->variables.items[i]));
        blames = used->can_blame;
    }
    if (blames && !generic->can_blame && !span_is_users(definition->span))
        grew = generic->can_blame = true;
    FOR_EACH_CHILD (child, expr)
        grew |= find_dependencies(definition, *child);
    return grew;
}

static void find_users(Definition *user, Expr *expr) {
    if (expr->kind == EXPR_GLOBAL)
        PUSH(generic_of(expr->global)->users, user);
    FOR_EACH_CHILD (child, expr)
        find_users(user, *child);
}

static void find_all_dependencies(const Program *program) {
    FOR_EACH (definition, program->definitions)
        (*definition)->note = NEW(Generic);
    Definitions pending = {0};
    FOR_EACH (definition, program->definitions) {
        find_users(*definition, (*definition)->body);
        generic_of(*definition)->is_pending = true;
        PUSH(pending, *definition);
    }
    for (int i = 0; i < pending.count; i++) {
        Definition *definition = pending.items[i];
        generic_of(definition)->is_pending = false;
        if (!find_dependencies(definition, definition->body))
            continue;
        FOR_EACH (user, generic_of(definition)->users) {
            if (!generic_of(*user)->is_pending)
                PUSH(pending, *user);
            generic_of(*user)->is_pending = true;
        }
    }
}

static Definition *copy_for(Specializer *specializer, const Copy *user, const Expr *use) {
    Definition *original = use->global;
    Generic *generic = generic_of(original);
    Copy copy = {0};
    Text key = {0};
    FOR_EACH (variable, generic->variables) {
        Shape shape = look_up(user->shapes, look_up(use->instance, *variable, *variable), SHAPE_ANY);
        if (shape != SHAPE_ANY) {
            PUSH(copy.shapes, (ShapeBinding){*variable, shape});
            text_printf(&key, "%d=%d ", *variable, shape);
        }
    }
    if (generic->can_blame)
        copy.blamed = span_is_users(use->span) ? use->span : user->blamed;
    if (!copy.shapes.count && !copy.blamed.source)
        return original;

    text_printf(&key, "%d %p %d", original->index, (const void *)copy.blamed.source, copy.blamed.start);
    copy.definition = table_get(&specializer->copies, text_string(&key));
    if (copy.definition)
        return copy.definition;
    if (!copy.blamed.source && generic->copies++ >= MOST_COPIES)
        return original;
    copy.definition = definition_new(specializer->program, original->name, original->span);
    copy.definition->is_function = true;
    copy.definition->origin = original->origin ? original->origin : original;
    copy.definition->params = copy_variables(original->params);
    copy.definition->body = copy_expr(original->body);
    table_put(&specializer->copies, text_string(&key), copy.definition);
    PUSH(specializer->pending, copy);
    return copy.definition;
}

static void resolve(Specializer *specializer, const Copy *copy, Expr *expr) {
    if (expr->kind == EXPR_PRIMITIVE) {
        expr->primitive.shape =
            expr->primitive.op == PRIM_GCD ? SHAPE_INT : look_up(copy->shapes, expr->primitive.shape, SHAPE_ANY);
        if (copy->blamed.source)
            expr->span = copy->blamed;
    } else if (expr->kind == EXPR_GLOBAL && expr->global->is_function) {
        expr->global = copy_for(specializer, copy, expr);
    }
    FOR_EACH_CHILD (child, expr)
        resolve(specializer, copy, *child);
}

void specialize_shapes(Program *program) {
    find_all_dependencies(program);
    Specializer specializer = {.program = program};
    // Copies are taken from the bodies as they were, so each definition's own is resolved in a copy too.
    int count = program->definitions.count;
    Definition *general = NEW_ARRAY(Definition, count);
    for (int i = 0; i < count; i++) {
        general[i] = *program->definitions.items[i];
        if (generic_of(&general[i])->variables.count || generic_of(&general[i])->can_blame) {
            general[i].params = copy_variables(general[i].params);
            general[i].body = copy_expr(general[i].body);
        }
        PUSH(specializer.pending, (Copy){.definition = &general[i]});
    }
    for (int i = 0; i < specializer.pending.count; i++) {
        Copy copy = specializer.pending.items[i];
        resolve(&specializer, &copy, copy.definition->body);
    }
    for (int i = 0; i < count; i++)
        *program->definitions.items[i] = general[i];
    program_prune(program);
}
