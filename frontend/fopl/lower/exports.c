// What Prolog sees of a FOPL program: its operations without their `TYPE` parameters, and types to check values by.
//
// To the border, a class is a data type of its constructors, and a type is one of those of all the classes below it.
// These are only descriptions: they name the constructors that the code uses, and are not those.
#include "core/arena.h"
#include "core/context.h"
#include "frontend/fopl/lower/lowerer.h"
#include "frontend/fopl/show/show.h"

typedef struct {
    FoplLowerer *lowerer;
    DataType **described; // by a component's index
} Exporter;

// `variables` are numbered in order; any other stands for any value. Inside an object or a type argument nothing can
// drop a `TYPE` parameter, so with `is_stored` it is described as the `()` that it is.
static Type *describe(const Exporter *exporter, const FoplType *type, FoplTypes variables, bool is_stored);

static Type *describe_named(const Exporter *exporter, const FoplType *type, FoplTypes variables) {
    const FoplProgram *checked = exporter->lowerer->checked;
    if (type->component->kind == FOPL_IS_BUILT_IN && type != checked->boolean)
        return type_new(type == checked->integer ? TYPE_INT : type == checked->real ? TYPE_REAL : TYPE_STRING);
    Type *result = type_new(TYPE_DATA);
    result->data =
        type == checked->boolean ? bool_constructor(true)->owner : exporter->described[type->component->index];
    FOR_EACH (argument, type->parts)
        types_add(&result->arguments, describe(exporter, *argument, variables, true));
    return result;
}

static int index_of(FoplTypes types, const FoplType *type) {
    for (int i = 0; i < types.count; i++)
        if (types.items[i] == type)
            return i;
    return ANY_VALUE_VARIABLE;
}

Type *fopl_unit_type(void) {
    Type *unit = type_new(TYPE_DATA);
    unit->data = tuple_constructor(0)->owner;
    return unit;
}

static Type *describe(const Exporter *exporter, const FoplType *type, FoplTypes variables, bool is_stored) {
    check_stack();
    if (type->kind == FOPL_NAMED)
        return describe_named(exporter, type, variables);
    if (!fopl_takes_argument(type))
        return type_variable(index_of(variables, type));
    Type *result = describe(exporter, type->parts.items[1], variables, is_stored);
    if (type->kind == FOPL_FOR_ALL && !is_stored)
        return result;
    Type *function = type_new(TYPE_FUNCTION);
    types_add(&function->arguments, type->kind == FOPL_FOR_ALL
                                        ? fopl_unit_type()
                                        : describe(exporter, type->parts.items[0], variables, is_stored));
    types_add(&function->arguments, result);
    return function;
}

static bool mentions(const FoplType *type, const FoplType *variable) {
    check_stack();
    FOR_EACH (part, type->parts)
        if (mentions(*part, variable))
            return true;
    return type == variable;
}

// Lists the class's data constructors under `view`: the class itself, or one of its supertypes.
static void describe_objects(const Exporter *exporter, const FoplComponent *class, const FoplType *view) {
    bool is_general = true;
    for (int i = 0; i < view->parts.count; i++)
        is_general &= view->parts.items[i]->kind == FOPL_VARIABLE && index_of(view->parts, view->parts.items[i]) == i;
    // A parameter that is an argument of the view has that number; those that lie deeper in one come after.
    FoplTypes variables = {0};
    FOR_EACH (argument, view->parts)
        PUSH(variables, *argument);
    FOR_EACH (parameter, class->parameters)
        if (mentions(view, *parameter))
            PUSH(variables, *parameter);
    FOR_EACH (operation, class->operations) {
        if ((*operation)->means != FOPL_BY_STORING)
            continue;
        Constructor *constructor =
            constructor_new(exporter->described[view->component->index], fopl_full_name(*operation));
        for (const FoplType *rest = (*operation)->type; rest->kind == FOPL_ARROW; rest = rest->parts.items[1])
            types_add(&constructor->fields, describe(exporter, rest->parts.items[0], variables, true));
        if (!is_general)
            constructor->owner_arguments = describe_named(exporter, view, variables)->arguments;
    }
}

static bool has_type_parameter(const FoplType *type) {
    check_stack();
    return type->kind == FOPL_FOR_ALL || (type->kind == FOPL_ARROW && (has_type_parameter(type->parts.items[0]) ||
                                                                       has_type_parameter(type->parts.items[1])));
}

static Expr *adapted(Span span, Var *function, const FoplType *type, bool is_for_prolog);

// The arguments for a function of this type, made from `params`, which this fills. Only FOPL's side has types among
// its arguments.
static Exprs adapted_arguments(Span span, const FoplType *type, bool is_for_prolog, Vars *params) {
    Exprs args = {0};
    for (; fopl_takes_argument(type); type = type->parts.items[1]) {
        if (type->kind == FOPL_ARROW || !is_for_prolog)
            PUSH(*params, var_new(NULL));
        if (type->kind == FOPL_ARROW)
            PUSH(args, adapted(span, LAST(*params), type->parts.items[0], !is_for_prolog));
        else if (is_for_prolog)
            PUSH(args, expr_unit(span));
    }
    return args;
}

// One side's function, as the other side calls it.
static Expr *adapted(Span span, Var *function, const FoplType *type, bool is_for_prolog) {
    if (!has_type_parameter(type))
        return expr_var(span, function);
    Vars params = {0};
    Exprs args = adapted_arguments(span, type, is_for_prolog, &params);
    Expr *body = args.count ? expr_apply(span, expr_var(span, function), args) : expr_var(span, function);
    return params.count ? expr_lambda(span, params, body) : body;
}

static Definition *exported_definition(FoplLowerer *lowerer, const FoplOperation *operation) {
    if (operation->means != FOPL_BY_RECEIVER && !has_type_parameter(operation->type))
        return table_get_at(&lowerer->definitions, operation);
    Span span = operation->name.span;
    Vars params = {0};
    Exprs args = adapted_arguments(span, operation->type, true, &params);
    Expr *call = fopl_call(lowerer, span, operation, args);
    if (!has_type_parameter(operation->type))
        return named_function(call);
    return fopl_define(lowerer, fopl_full_name(operation), span, NULL, params, call);
}

static void export_operation(const Exporter *exporter, const FoplOperation *operation) {
    FoplTypes variables = {0};
    FOR_EACH (parameter, operation->component->parameters)
        PUSH(variables, *parameter);
    for (const FoplType *rest = operation->type; fopl_takes_argument(rest); rest = rest->parts.items[1])
        if (rest->kind == FOPL_FOR_ALL)
            PUSH(variables, rest->parts.items[0]);
    Export export = {lasting_string(fopl_full_name(operation)),
                     operation->name.span,
                     exported_definition(exporter->lowerer, operation),
                     describe(exporter, operation->type, variables, false),
                     lasting_string(fopl_signature_text(operation->type, operation->marked)),
                     EXPORT_FUNCTION};
    Arena *outer = arena_switch(arena_lasting());
    PUSH(exporter->lowerer->program->exports, export);
    arena_switch(outer);
}

// Those of imported files too: only this module knows all the classes that their types have here.
void fopl_export_all(FoplLowerer *lowerer) {
    const FoplProgram *checked = lowerer->checked;
    Exporter exporter = {lowerer, NEW_ARRAY(DataType *, checked->components.count)};
    FOR_EACH (component, checked->components)
        exporter.described[(*component)->index] =
            data_type_new(DATA_DECLARED, (*component)->name.text, (*component)->parameters.count);
    FOR_EACH (component, checked->components) {
        if ((*component)->kind == FOPL_IS_CLASS) {
            describe_objects(&exporter, *component, (*component)->self);
            FOR_EACH (supertype, (*component)->supertypes)
                describe_objects(&exporter, *component, *supertype);
        }
        FOR_EACH (operation, (*component)->operations)
            if (!(*operation)->is_hidden && ((*operation)->means != FOPL_BY_RECEIVER || fopl_has_receiver(*operation)))
                export_operation(&exporter, *operation);
    }
    Definition *goal = lowerer->program->goal.definition;
    if (goal)
        lowerer->program->goal = (Export){
            "main",          goal->span,     goal, describe(&exporter, checked->goal->type, (FoplTypes){0}, true),
            goal->type_text, EXPORT_FUNCTION};
}
