// The goal of `hfl test`: a call of the runtime's tester with a plan, which is data. runtime-pl/fopl_laws.pl gives the
// form of the plan. Each piece of code in it is a function of `()` and then of its arguments, so that building the
// plan runs nothing.
#include "core/arena.h"
#include "core/context.h"
#include "frontend/fopl/lower/lowerer.h"
#include "frontend/fopl/show/show.h"
#include "frontend/shared/limits.h"

enum { LONGEST_LAW = 200 };

typedef struct {
    FoplLowerer *lowerer;
    DataType *data;
    Table constructors; // by name
    Table planned;      // the written laws that have a check
    Exprs checks;
} Planner;

static Expr *node_of(Planner *planner, const char *name, Exprs fields) {
    if (!table_get(&planner->constructors, name))
        table_put(&planner->constructors, name, fopl_constructor_new(planner->data, name, fields.count));
    return expr_construct((Span){0}, table_get(&planner->constructors, name), fields);
}

static Expr *node_of_array(Planner *planner, const char *name, Expr *const *fields, int count) {
    return node_of(planner, name, (Exprs){arena_copy(fields, sizeof *fields * (size_t)count), count, count});
}

#define NODE(planner, name, ...)                                                                                       \
    node_of_array(planner, name, (Expr *[]){__VA_ARGS__}, LENGTH_OF(((Expr *[]){__VA_ARGS__})))

static Expr *word(Planner *planner, const char *name) {
    return node_of(planner, name, (Exprs){0});
}

static Expr *string(const char *text) {
    return expr_string((Span){0}, text);
}

static Expr *list(Exprs elements) {
    Expr *rest = expr_construct((Span){0}, nil_constructor(), (Exprs){0});
    while (elements.count)
        rest = expr_construct((Span){0}, cons_constructor(), exprs_of_two(POP(elements), rest));
    return rest;
}

// `variables` has the component's parameters, of which there are `parameters`, and then the binders around the type.
static Expr *type_under(Planner *planner, const FoplType *type, FoplTypes *variables, int parameters) {
    check_stack();
    if (type->kind == FOPL_VARIABLE) {
        int index = variables->count - 1;
        while (variables->items[index] != type)
            index--;
        return index < parameters ? NODE(planner, "parameter", expr_int((Span){0}, index))
                                  : NODE(planner, "bound", expr_int((Span){0}, variables->count - 1 - index));
    }
    bool is_binder = type->kind == FOPL_FOR_ALL;
    if (is_binder)
        PUSH(*variables, type->parts.items[0]);
    Exprs parts = {0};
    for (int i = is_binder; i < type->parts.count; i++)
        PUSH(parts, type_under(planner, type->parts.items[i], variables, parameters));
    variables->count -= is_binder;
    if (type->kind == FOPL_NAMED)
        return NODE(planner, "named", string(type->component->name.text), list(parts));
    return node_of(planner, is_binder ? "all" : "arrow", parts);
}

// `component` may be NULL, for a type with no free variables.
static Expr *plan_type(Planner *planner, const FoplType *type, const FoplComponent *component) {
    FoplTypes variables = {0};
    for (int i = 0; component && i < component->parameters.count; i++)
        PUSH(variables, component->parameters.items[i]);
    return type_under(planner, type, &variables, variables.count);
}

static Expr *plan_component(Planner *planner, const FoplComponent *component) {
    Exprs supertypes = {0}, operations = {0};
    FOR_EACH (supertype, component->supertypes)
        PUSH(supertypes, plan_type(planner, *supertype, component));
    FOR_EACH (place, component->operations) {
        const FoplOperation *operation = *place;
        if (operation->is_hidden || (operation->means == FOPL_BY_RECEIVER && !fopl_has_receiver(operation)))
            continue;
        Span span = operation->name.span;
        PUSH(operations,
             NODE(planner, "operation", string(operation->name.text), word(planner, fopl_role_text(operation->role)),
                  plan_type(planner, operation->type, component),
                  expr_lambda(span, new_vars(1), fopl_call(planner->lowerer, span, operation, (Exprs){0}))));
    }
    const char *kind = component->kind == FOPL_IS_CLASS ? "class" : component->self ? "type" : "function";
    return NODE(planner, "component", string(component->name.text), word(planner, kind),
                expr_int((Span){0}, component->parameters.count), list(supertypes), list(operations));
}

static Expr *plan_code(Planner *planner, const FoplLaw *law, const FoplTerm *term) {
    Vars params = new_vars(1);
    FOR_EACH (local, law->names)
        PUSH(params, *fopl_variable_of(planner->lowerer, *local) = var_new((*local)->name.text));
    Span span = law->written->span;
    return expr_lambda(span, params, term ? fopl_lower_term(planner->lowerer, term) : expr_bool(span, true));
}

// A type of the law. One that is too large to write out stands as a type of which nothing can be made.
static Expr *plan_law_type(Planner *planner, const FoplSetting *setting, const FoplType *type) {
    type = fopl_in_setting(setting, type);
    return type->size > MAX_TYPE_SIZE ? word(planner, "too_large") : plan_type(planner, type, NULL);
}

static Expr *plan_name(Planner *planner, const FoplSetting *setting, const FoplLocal *local) {
    bool is_own = setting->type && fopl_same(local->type, setting->type->component->self);
    const FoplType *type = fopl_in_setting(setting, local->type);
    bool is_built_in = type->kind == FOPL_NAMED && type->component->kind == FOPL_IS_BUILT_IN;
    const char *before = format_string("%s %s ", fopl_goal_name(setting, local), local->is_var ? "<-" : "=");
    const char *after = setting->keeps_types && !is_built_in ? format_string(" :: %s; ", fopl_type_text(type)) : "; ";
    return NODE(planner, "name", plan_law_type(planner, setting, local->type),
                is_own ? plan_type(planner, setting->class, NULL) : word(planner, "any"), string(before),
                string(after));
}

static Expr *plan_heading(Planner *planner, const FoplLaw *law, const char *subject) {
    Text text = {0};
    text_printf(&text, "%s ≡ %s", fopl_term_text(law->left, NULL, LONGEST_LAW),
                fopl_term_text(law->right, NULL, LONGEST_LAW));
    if (law->condition)
        text_printf(&text, " When %s", fopl_term_text(law->condition, NULL, LONGEST_LAW));
    Span span = law->written->span;
    table_put_at(&planner->planned, law->written, law);
    return NODE(planner, "heading", string(subject), string(text_string(&text)),
                string(format_string("%s:%d", span.source->name, span_position(span).line)));
}

static void plan_law(Planner *planner, FoplSetting setting, const FoplLaw *law) {
    setting.keeps_types = fopl_needs_exact_types(law->left);
    planner->lowerer->under_test = setting.class ? setting.class->component : NULL;
    Exprs names = {0};
    FOR_EACH (local, law->names)
        PUSH(names, plan_name(planner, &setting, *local));
    const char *subject = "";
    if (setting.class)
        subject = format_string("%s as %s: ", fopl_type_text(setting.class), fopl_type_text(setting.type));
    Expr *left = plan_code(planner, law, law->left), *right = plan_code(planner, law, law->right);
    Expr *code = NODE(planner, "code", plan_code(planner, law, law->condition), left, right);
    PUSH(planner->checks, NODE(planner, "check", plan_heading(planner, law, subject), list(names),
                               plan_law_type(planner, &setting, law->left->type), code,
                               string(fopl_term_text(law->left, &setting, MAX_FILE_BYTES))));
}

// A class has the constructors only of the type that it names.
static void plan_class(Planner *planner, const FoplComponent *class) {
    const FoplProgram *checked = planner->lowerer->checked;
    FoplTypes integers = {0};
    while (integers.count < class->parameters.count)
        PUSH(integers, checked->integer);
    const FoplType *instance = fopl_named(class, integers);
    FOR_EACH (supertype, class->supertypes)
        FOR_EACH (law, (*supertype)->component->laws)
            if (!law->uses_constructors || *supertype == class->claims.items[0])
                plan_law(planner, (FoplSetting){checked, fopl_at(*supertype, instance), instance, false}, law);
}

// A law that no class is asked to keep, not even as an heir's.
static void plan_orphans(Planner *planner, const FoplComponent *type) {
    FOR_EACH (law, type->laws) {
        if (table_get_at(&planner->planned, law->written))
            continue;
        const char *reason = planner->lowerer->classes[type->index].count
                                 ? "it uses constructors, and no class has this very type as its `Typeof`"
                                 : "no class is of this type";
        Expr *heading = plan_heading(planner, law, format_string("%s: ", fopl_type_text(type->self)));
        PUSH(planner->checks, NODE(planner, "orphan", heading, string(reason)));
    }
}

static Expr *make_plan(FoplLowerer *lowerer) {
    const FoplProgram *checked = lowerer->checked;
    Planner planner = {lowerer, .data = data_type_new(DATA_DECLARED, "plan", 0)};
    Exprs components = {0};
    FOR_EACH (component, checked->components) {
        PUSH(components, plan_component(&planner, *component));
        if ((*component)->kind == FOPL_IS_CLASS)
            plan_class(&planner, *component);
    }
    FOR_EACH (component, checked->components)
        plan_orphans(&planner, *component);
    FOR_EACH (law, checked->laws)
        plan_law(&planner, (FoplSetting){.program = checked}, law);
    return NODE(&planner, "plan", list(components), list(planner.checks));
}

static Type *type_of_two(TypeKind kind, Type *first, Type *second) {
    Type *type = type_new(kind);
    types_add(&type->arguments, first);
    types_add(&type->arguments, second);
    return type;
}

// The tester is an extern of type `'a -> unit io`, so the later passes know that it may call any code in the plan.
void fopl_lower_laws(const FoplProgram *checked, Program *program) {
    FoplLowerer *lowerer = fopl_start_lowering(checked, program);
    Span span = {.source = checked->source};
    Type *action = type_of_two(TYPE_ACTION, type_new(TYPE_WORLD), fopl_unit_type());
    Extern *tester = NEW_IN(arena_lasting(), Extern);
    *tester = (Extern){"test", .predicate = "#test_laws", .type = type_of_two(TYPE_FUNCTION, type_variable(0), action),
                       .is_in_runtime = true};
    Expr *call = expr_primitive(span, PRIM_EXTERN, exprs_of_one(make_plan(lowerer)));
    call->primitive.foreign = tester;
    Definition *goal = fopl_define(lowerer, "main", span, "unit io", (Vars){0}, call);
    program->goal = (Export){"main", span, goal, action, goal->type_text, EXPORT_FUNCTION};
    fopl_finish_lowering(lowerer);
}
