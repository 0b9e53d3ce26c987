// Copies a function for the form of its arguments. The copy takes their parts instead, and starts by building them
// again, which lets the simplifier see through them. Three things are worth a copy:
//   a known closure, so that `map f` becomes a first-order loop;
//   known data that the function matches, so that tuples are not built and a list is not matched twice;
//   more arguments than it has parameters, so that an action is run where it would have been built.
#include "optimize/simplifier.h"

#include "core/arena.h"
#include "core/text.h"

enum { LARGEST_COPIED = 500, MOST_PARAMETERS = 32, LAST_GENERATION = 10, MOST_UNPACKINGS = 4 };

static bool can_copy(const Optimizer *optimizer, const Definition *function) {
    return optimizer->budget > 0 && summary_of(function)->generation < LAST_GENERATION &&
           size_up_to(function->body, LARGEST_COPIED) <= LARGEST_COPIED;
}

static bool has_one_form(const Expr *data) {
    return data->construct.constructor->owner->constructors.count == 1;
}

bool is_known_function(Expr *atom) {
    const Expr *value = known_value(atom);
    return is_partial_application(is_wrapper(value) ? known_value(value->construct.fields.items[0]) : value);
}

// The form to specialise an argument on, or NULL.
static Expr *useful_form(const Simplifier *simplifier, const Expr *application, int index) {
    const Definition *callee = named_function(application);
    const Summary *summary = summary_of(callee);
    Expr *arg = application->apply.args.items[index], *value = known_value(arg);
    bool is_own = index < callee->params.count;
    if (is_known_function(arg)) {
        bool is_young = is_wrapper(value) || summary_of(named_function(value))->generation < LAST_GENERATION;
        return is_own && is_young && !summary->parameters[index].varies ? value : NULL;
    }
    if (value->kind != EXPR_CONSTRUCT || is_partial_application(application))
        return NULL;
    if (!value->construct.fields.count)
        return !is_own && has_one_form(value) ? value : NULL;
    if (!is_own || !summary->parameters[index].is_matched)
        return NULL;
    if (has_one_form(value))
        return value;
    bool loops_on_it = callee == summary_of(simplifier->definition)->unpacks ||
                       (callee == simplifier->definition && !summary->unpacks && fact_of(arg)->is_matched);
    return loops_on_it ? value : NULL;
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
    const Definition *original = named_function(application);
    Vars variables = copy_variables(original->params);
    copy->body = copy_expr(original->body);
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
    Summary *summary = summary_of(copy);
    Vars variables = copy_body(plan->application, copy);
    summary->parameters = NEW_ARRAY(Parameter, variables.count + plan->args.count);
    int source = 0;
    for (int i = 0; i < variables.count; i++) {
        const Expr *form = i < plan->forms.count ? plan->forms.items[i] : NULL;
        if (!form) {
            summary->parameters[copy->params.count] =
                i < original->params.count ? summary_of(original)->parameters[i] : (Parameter){.varies = true};
            PUSH(copy->params, variables.items[i]);
            source += i < plan->forms.count;
            continue;
        }
        copy->body = expr_let(variables.items[i], rebuild(form, copy, plan->sources, &source), copy->body);
        if (form->kind != EXPR_CONSTRUCT && summary_of(named_function(form))->generation >= summary->generation)
            summary->generation = summary_of(named_function(form))->generation + 1;
    }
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

Expr *specialize(Simplifier *simplifier, Expr *application) {
    Optimizer *optimizer = simplifier->optimizer;
    const Definition *callee = named_function(application);
    if (is_partial_application(application) && !optimizer->flattens_closures)
        return application;
    Exprs given = application->apply.args;
    Plan plan = {.application = application};
    bool is_useful = given.count > callee->params.count, unpacks = false;
    for (int i = 0; i < given.count && plan.args.count <= MOST_PARAMETERS; i++) {
        Expr *form = useful_form(simplifier, application, i);
        PUSH(plan.forms, form);
        is_useful |= form != NULL;
        unpacks |= form && form->kind == EXPR_CONSTRUCT && !has_one_form(form);
        Exprs parts = form ? parts_of(form) : exprs_of_one(given.items[i]);
        FOR_EACH (part, parts)
            add_argument(&plan, *part, form && form->kind != EXPR_CONSTRUCT);
    }
    if (!is_useful || plan.args.count > MOST_PARAMETERS)
        return application;

    const char *key = key_of(&plan);
    Definition *copy = find_copy(optimizer, key);
    if (!copy) {
        if (!can_copy(optimizer, callee) || (unpacks && summary_of(callee)->unpackings++ >= MOST_UNPACKINGS))
            return application;
        copy = make_copy(optimizer, &plan);
        summary_of(copy)->unpacks = unpacks ? callee : summary_of(callee)->unpacks;
        table_put(&optimizer->copies, key, copy);
    }
    simplifier->changed = true;
    if (!plan.args.count && copy->params.count)
        return expr_global(application->span, copy);
    return expr_apply(application->span, expr_global(application->span, copy), plan.args);
}

// A variable's mark: what may be known of its form.
enum { NO_FORM, CLOSURE_FORM, DATA_FORM };

static void mark_formless(Var **binder, void *unused) {
    (void)unused;
    (*binder)->mark = NO_FORM;
}

// A quick look that spares most definitions a second walk by the simplifier.
static bool has_chance(Expr *expr) {
    if (expr->kind == EXPR_APPLY && named_function(expr)) {
        const Definition *callee = named_function(expr);
        for (int i = 0; i < expr->apply.args.count; i++) {
            const Expr *arg = expr->apply.args.items[i];
            int form = arg->kind == EXPR_VAR ? arg->var->mark : arg->kind == EXPR_GLOBAL ? CLOSURE_FORM : NO_FORM;
            if (i >= callee->params.count || form == CLOSURE_FORM ||
                (form == DATA_FORM && summary_of(callee)->parameters[i].is_matched))
                return true;
        }
    }
    expr_each_binder(expr, mark_formless, NULL);
    if (expr->kind == EXPR_LET && (is_partial_application(expr->let.value) || is_wrapper(expr->let.value)))
        expr->let.var->mark = CLOSURE_FORM;
    else if (expr->kind == EXPR_LET && expr->let.value->kind == EXPR_CONSTRUCT)
        expr->let.var->mark = DATA_FORM;
    else if (expr->kind == EXPR_CASE && expr->match.subject->kind == EXPR_VAR)
        expr->match.subject->var->mark = DATA_FORM;
    FOR_EACH_CHILD (child, expr)
        if (has_chance(*child))
            return true;
    return false;
}

bool may_specialize(Definition *definition) {
    FOR_EACH (param, definition->params)
        mark_formless(param, NULL);
    return has_chance(definition->body);
}
