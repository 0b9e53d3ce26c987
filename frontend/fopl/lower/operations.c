// The code of operations that have no equations, and calls of any operation.
#include "frontend/fopl/lower/lowerer.h"
#include "frontend/fopl/show/show.h"

static Expr *applied(Span span, Definition *definition, Exprs args) {
    Expr *global = expr_global(span, definition);
    return args.count ? expr_apply(span, global, args) : global;
}

// A CASE on the receiver with an alternative, as yet without a body, for each data constructor of the classes.
// `operations` gets those constructors.
static Expr *case_of_objects(const FoplLowerer *lowerer, Span span, Var *receiver, FoplComponents classes,
                             FoplOperations *operations) {
    Expr *match = expr_new(EXPR_CASE, span);
    match->match.subject = expr_var(span, receiver);
    FOR_EACH (class, classes)
        FOR_EACH (operation, (*class)->operations)
            if ((*operation)->means == FOPL_BY_STORING) {
                PUSH(*operations, *operation);
                PUSH(match->match.alternatives, (Alternative){table_get_at(&lowerer->constructors, *operation),
                                                              .fields = new_vars((*operation)->arity)});
            }
    if (!operations->count) // there is no such object, so evaluating the receiver cannot end in one
        match->match.fallback = expr_primitive(span, PRIM_RAISE, exprs_of_one(expr_string(span, "match failure")));
    return match;
}

// ---- Operations of types

// With one class there is nothing to choose, but the receiver is still evaluated first.
static Expr *dispatch(FoplLowerer *lowerer, const FoplOperation *operation, Vars params) {
    Span span = operation->name.span;
    FoplComponents classes = lowerer->classes[operation->component->index];
    Expr *body = NULL;
    if (classes.count == 1) {
        *fill_seq(&body, expr_var(span, params.items[0])) = fopl_call(
            lowerer, span, fopl_operation(classes.items[0], operation->name.text), exprs_of_vars(span, params));
        return body;
    }
    FoplOperations constructors = {0};
    body = case_of_objects(lowerer, span, params.items[0], classes, &constructors);
    for (int i = 0; i < constructors.count; i++) {
        const FoplOperation *own = fopl_operation(constructors.items[i]->component, operation->name.text);
        body->match.alternatives.items[i].body = fopl_call(lowerer, span, own, exprs_of_vars(span, params));
    }
    return body;
}

// A type's operation runs as soon as it has its receiver. There is a definition for each number of arguments that it
// is given at once, which comes to the same and makes no closure on the way.
static Definition *dispatcher(FoplLowerer *lowerer, const FoplOperation *operation, int count) {
    const char *name = fopl_full_name(operation), *key = format_string("%s/%d", name, count);
    Definition *definition = table_get(&lowerer->dispatchers, key);
    if (definition)
        return definition;
    Vars params = new_vars(count);
    params.items[0]->name = "receiver";
    definition = fopl_define(lowerer, name, operation->name.span, fopl_type_text(operation->type), params,
                             dispatch(lowerer, operation, params));
    table_put(&lowerer->dispatchers, key, definition);
    return definition;
}

Expr *fopl_call(FoplLowerer *lowerer, Span span, const FoplOperation *operation, Exprs args) {
    if (operation->means == FOPL_BY_RECEIVER)
        return applied(span, dispatcher(lowerer, operation, args.count ? args.count : 1), args);
    if (operation->means == FOPL_BY_STORING && args.count == operation->arity &&
        !(operation->marked.count && lowerer->program->has_thunks))
        return expr_construct(span, table_get_at(&lowerer->constructors, operation), args);
    return applied(span, table_get_at(&lowerer->definitions, operation), args);
}

// ---- Data constructors, and inherited operations

static Expr *store(const FoplLowerer *lowerer, const FoplOperation *constructor, Vars params) {
    Span span = constructor->name.span;
    Expr *body = NULL, **hole = &body;
    FOR_EACH (index, constructor->marked)
        hole = fill_seq(hole, expr_var(span, params.items[*index]));
    *hole = expr_construct(span, table_get_at(&lowerer->constructors, constructor), exprs_of_vars(span, params));
    return body;
}

static int index_of_part(const FoplOperation *constructor, const FoplType *parent) {
    int index = 0;
    for (const FoplType *type = constructor->type; !fopl_same(type->parts.items[0], parent);
         type = type->parts.items[1])
        index++;
    return index;
}

static void work_on_part(FoplLowerer *lowerer, const FoplOperation *operation, Vars params, int index,
                         Alternative *object) {
    Span span = operation->name.span;
    Exprs args = exprs_of_vars(span, params);
    object->fields.items[index]->name = "part";
    args.items[0] = expr_var(span, object->fields.items[index]);
    object->body = fopl_call(lowerer, span, operation->original, args);
    if (!operation->replaces_part)
        return;
    Var *part = var_new("part");
    Exprs fields = exprs_of_vars(span, object->fields);
    fields.items[index] = expr_var(span, part);
    *fill_seq(fill_let(&object->body, part, object->body), expr_var(span, part)) =
        expr_construct(span, object->constructor, fields);
}

static Expr *pass_on(FoplLowerer *lowerer, const FoplOperation *operation, Vars params) {
    FoplComponents heir = {&lowerer->checked->components.items[operation->component->index], 1, 1};
    FoplOperations constructors = {0};
    params.items[0]->name = "receiver";
    Expr *body = case_of_objects(lowerer, operation->name.span, params.items[0], heir, &constructors);
    for (int i = 0; i < constructors.count; i++)
        work_on_part(lowerer, operation, params, index_of_part(constructors.items[i], operation->parent),
                     &body->match.alternatives.items[i]);
    return body;
}

void fopl_lower_operation(FoplLowerer *lowerer, const FoplOperation *operation) {
    Definition *definition = table_get_at(&lowerer->definitions, operation);
    switch (operation->means) {
    case FOPL_BY_RECEIVER:
        break; // made where it is used
    case FOPL_BY_EQUATIONS:
        fopl_lower_equations(lowerer, operation, definition);
        break;
    case FOPL_BY_STORING:
        definition->body = store(lowerer, operation, definition->params);
        break;
    case FOPL_BY_PART:
        definition->body = pass_on(lowerer, operation, definition->params);
        break;
    }
}
