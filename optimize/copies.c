// The copy takes the parts of an argument instead of the whole, and starts by building it again, which lets the
// simplifier see through it. Arguments beyond the function's own are given to its body.
//
// Sound because the parts are atoms, so nothing is evaluated sooner, later or twice; no program can tell a value from
// an equal one built anew; and `f a b` means `(f a) b`.
#include "optimize/copies.h"

#include "core/text.h"

enum { LARGEST_COPIED = 500, MOST_PARAMETERS = 32 };

static bool can_copy(const Optimizer *optimizer, const Definition *function) {
    return optimizer->budget > 0 && summary_of(optimizer, function)->generation < LAST_COPIED_GENERATION &&
           size_up_to(function->body, LARGEST_COPIED) <= LARGEST_COPIED;
}

static Exprs parts_of(const Expr *form) {
    return form->kind == EXPR_CONSTRUCT ? form->construct.fields : arguments_of(form);
}

static const char *part_name(const Expr *form, int index) {
    const Expr *part = parts_of(form).items[index];
    if (part->kind == EXPR_VAR && part->var->name)
        return part->var->name;
    return form->kind == EXPR_CONSTRUCT ? NULL : named_function(form)->params.items[index]->name;
}

// The call that is being specialised, taken apart.
typedef struct {
    const Expr *application;
    Exprs forms;  // for each argument, or NULL
    Exprs args;   // of the copy
    Ints is_part; // for each of those: whether a closure held it
    Ints sources; // for each part of a form and each other argument, in order: its position among those
} Plan;

// Closures often hold the same variable, which the copy then takes once.
static void add_argument(Plan *plan, Expr *arg, bool is_part) {
    int position = 0;
    while (position < plan->args.count &&
           !(is_part && arg->kind == EXPR_VAR && is_variable(plan->args.items[position], arg->var) &&
             plan->is_part.items[position]))
        position++;
    if (position == plan->args.count) {
        PUSH(plan->args, arg);
        PUSH(plan->is_part, is_part);
    }
    PUSH(plan->sources, position);
}

// The same form over parameters of the copy.
static Expr *rebuild(const Expr *form, Definition *copy, Ints sources, int *source) {
    Exprs parts = {0};
    for (int i = 0; i < parts_of(form).count; i++) {
        int position = sources.items[(*source)++];
        if (position == copy->params.count)
            PUSH(copy->params, var_new(part_name(form, i)));
        PUSH(parts, expr_var(form->span, copy->params.items[position]));
    }
    if (form->kind == EXPR_CONSTRUCT)
        return expr_construct(form->span, form->construct.constructor, parts);
    return parts.count ? call_of(named_function(form), parts) : expr_global(form->span, named_function(form));
}

static bool runs_its_result(const Expr *application) {
    return application->apply.runs_action && application->apply.args.count > named_function(application)->params.count;
}

// Returns a variable for each argument of the application, and for each parameter that it lacks.
static Vars copy_body(const Expr *application, Definition *copy) {
    copy_function(copy, named_function(application));
    Vars variables = copy->params;
    copy->params = (Vars){0};
    Exprs extra = {0};
    while (variables.count < application->apply.args.count) {
        PUSH(variables, var_new(NULL));
        PUSH(extra, expr_var(application->span, LAST(variables)));
    }
    if (extra.count) {
        copy->body = expr_apply(application->span, copy->body, extra);
        copy->body->apply.runs_action = application->apply.runs_action;
    }
    return variables;
}

static Definition *make_copy(Optimizer *optimizer, const Plan *plan) {
    const Definition *original = named_function(plan->application);
    const char *name = runs_its_result(plan->application) ? format_string("%s_run", original->name) : original->name;
    Definition *copy = derive_function(optimizer, original, name);
    Summary *summary = summary_of(optimizer, copy);
    Vars variables = copy_body(plan->application, copy);
    VECTOR(Parameter) parameters = {0};
    int source = 0;
    for (int i = 0; i < variables.count; i++) {
        const Expr *form = i < plan->forms.count ? plan->forms.items[i] : NULL;
        if (!form) {
            PUSH(parameters, i < original->params.count ? summary_of(optimizer, original)->parameters.items[i]
                                                        : (Parameter){.varies = true});
            PUSH(copy->params, variables.items[i]);
            source += i < plan->forms.count;
            continue;
        }
        copy->body = expr_let(variables.items[i], rebuild(form, copy, plan->sources, &source), copy->body);
        while (parameters.count < copy->params.count)
            PUSH(parameters, (Parameter){0});
        int generation = form->kind == EXPR_CONSTRUCT ? 0 : summary_of(optimizer, named_function(form))->generation;
        if (generation >= summary->generation)
            summary->generation = generation + 1;
    }
    assume_parameters_vary(optimizer, copy);
    for (int i = 0; i < parameters.count; i++)
        summary->parameters.items[i] = parameters.items[i];
    return copy;
}

static const char *key_of(const Plan *plan) {
    const Definition *callee = named_function(plan->application);
    Text key = {0};
    int extra = plan->forms.count - callee->params.count;
    text_printf(&key, "%p %d %d", (const void *)callee, extra > 0 ? extra : 0, runs_its_result(plan->application));
    int source = 0;
    for (int i = 0; i < plan->forms.count; i++) {
        const Expr *form = plan->forms.items[i];
        source += !form;
        if (!form)
            continue;
        text_printf(&key, " %d:%p", i,
                    form->kind == EXPR_CONSTRUCT ? (const void *)form->construct.constructor : named_function(form));
        for (int part = 0; part < parts_of(form).count; part++)
            text_printf(&key, ",%d", plan->sources.items[source++]);
    }
    return text_string(&key);
}

Expr *call_of_copy(Optimizer *optimizer, const Expr *application, Exprs forms, bool may_make, bool *is_new) {
    Plan plan = {.application = application, .forms = forms};
    for (int i = 0; i < forms.count; i++) {
        const Expr *form = forms.items[i];
        Exprs parts = form ? parts_of(form) : exprs_of_one(application->apply.args.items[i]);
        if (plan.sources.count + parts.count > 2 * MOST_PARAMETERS)
            return NULL;
        FOR_EACH (part, parts)
            add_argument(&plan, *part, form && form->kind != EXPR_CONSTRUCT);
    }
    if (plan.args.count > MOST_PARAMETERS)
        return NULL;

    const char *key = key_of(&plan);
    Definition *copy = find_copy(optimizer, key);
    if (!copy) {
        if (!may_make || !can_copy(optimizer, named_function(application)))
            return NULL;
        remember_copy(optimizer, key, copy = make_copy(optimizer, &plan));
        *is_new = true;
    }
    Expr *function = expr_global(application->span, copy);
    return plan.args.count || !copy->params.count ? expr_apply(application->span, function, plan.args) : function;
}
