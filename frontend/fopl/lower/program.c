// Makes the program's definitions and data types.
#include "core/arena.h"
#include "frontend/fopl/lower/lowerer.h"
#include "frontend/fopl/show/show.h"

Definition *fopl_define(FoplLowerer *lowerer, const char *name, Span span, const char *type_text, Vars params,
                        Expr *body) {
    Definition *definition = definition_new(lowerer->program, name, span);
    definition->type_text = lasting_string(type_text);
    definition->is_function = params.count > 0;
    definition->params = params;
    definition->body = body;
    return definition;
}

Constructor *fopl_constructor_new(DataType *owner, const char *name, int fields) {
    Constructor *constructor = constructor_new(owner, name);
    while (fields--)
        types_add(&constructor->fields, type_variable(ANY_VALUE_VARIABLE));
    return constructor;
}

static void declare(FoplLowerer *lowerer, FoplComponent *component) {
    DataType *data = data_type_new(DATA_DECLARED, component->name.text, 0);
    FOR_EACH (place, component->operations) {
        const FoplOperation *operation = *place;
        const char *name = fopl_full_name(operation);
        if (operation->means == FOPL_BY_STORING)
            table_put_at(&lowerer->constructors, operation, fopl_constructor_new(data, name, operation->arity));
        if (operation->means != FOPL_BY_RECEIVER)
            table_put_at(&lowerer->definitions, operation,
                         fopl_define(lowerer, name, operation->name.span,
                                     fopl_signature_text(operation->type, operation->marked),
                                     new_vars(operation->arity), NULL));
    }
    FOR_EACH (supertype, component->supertypes) {
        FoplComponents *classes = &lowerer->classes[(*supertype)->component->index];
        if (component->kind == FOPL_IS_CLASS && (!classes->count || LAST(*classes) != component))
            PUSH(*classes, component);
    }
}

FoplLowerer *fopl_start_lowering(const FoplProgram *checked, Program *program) {
    FoplLowerer *lowerer = NEW(FoplLowerer);
    *lowerer = (FoplLowerer){checked, program, .classes = NEW_ARRAY(FoplComponents, checked->components.count)};
    FOR_EACH (component, checked->components)
        declare(lowerer, *component);
    FOR_EACH (component, checked->components)
        FOR_EACH (operation, (*component)->operations)
            fopl_lower_operation(lowerer, *operation);
    return lowerer;
}

static int representative(int *links, int index) {
    while (links[index] != index)
        index = links[index] = links[links[index]];
    return index;
}

static void move_constructor(Constructor *constructor, DataType *family) {
    constructor->owner = family;
    constructor->index = family->constructors.count;
    Arena *outer = arena_switch(arena_lasting());
    PUSH(family->constructors, constructor);
    arena_switch(outer);
}

// Later passes need all constructors that can reach one place to be of one data type, so classes that share a
// supertype, however indirectly, become one family. Until now each had its own, by which equations are complete.
void fopl_finish_lowering(const FoplLowerer *lowerer) {
    FoplComponents components = lowerer->checked->components;
    int *links = NEW_ARRAY(int, components.count);
    for (int i = 0; i < components.count; i++)
        links[i] = i;
    FOR_EACH (component, components)
        FOR_EACH (claim, (*component)->claims) {
            int root = representative(links, (*claim)->component->index);
            links[representative(links, (*component)->index)] = root;
        }
    DataType **families = NEW_ARRAY(DataType *, components.count);
    FOR_EACH (component, components)
        FOR_EACH (operation, (*component)->operations) {
            if ((*operation)->means != FOPL_BY_STORING)
                continue;
            int root = representative(links, (*component)->index);
            if (!families[root])
                families[root] = data_type_new(DATA_DECLARED, components.items[root]->name.text, 0);
            move_constructor(table_get_at(&lowerer->constructors, *operation), families[root]);
        }
}

void fopl_lower(const FoplProgram *checked, Program *program) {
    FoplLowerer *lowerer = fopl_start_lowering(checked, program);
    const FoplTerm *goal = checked->goal;
    if (goal)
        program->goal.definition = fopl_define(lowerer, "main", goal->span, fopl_type_text(goal->type), (Vars){0},
                                               fopl_lower_term(lowerer, goal));
    fopl_export_all(lowerer);
    fopl_finish_lowering(lowerer);
}
