// Chooses how results come back in Prolog. A function that gives a bool can succeed or fail instead, and so can the
// condition of an `if`; one that gives a tuple can have an argument for each field.
#include "optimize/optimizer.h"

// A failed goal undoes bindings: it would lose the work of thunks, and writes to variables.
enum { LOST_ON_FAILURE = FORCES | USES_STATE | DOES_IO, MOST_FIELDS = 8, LARGEST_CONDITION = 60 };

static bool is_test_operation(const Optimizer *optimizer, Expr *expr) {
    return expr->kind == EXPR_PRIMITIVE && is_comparison(expr->primitive.op) &&
           !(own_effects(optimizer, expr) & FORCES);
}

// How a tail gives its value: as a bool, as this constructor, or NULL for any other way.
static const Constructor *form_of(const Optimizer *optimizer, Expr *tail) {
    if (is_direct_call(tail))
        return named_function(tail)->is_test ? bool_constructor(true) : named_function(tail)->returns_fields;
    if (is_test_operation(optimizer, tail))
        return bool_constructor(true);
    if (tail->kind != EXPR_CONSTRUCT)
        return NULL;
    const Constructor *constructor = tail->construct.constructor;
    if (constructor->owner->kind == DATA_BOOL)
        return bool_constructor(true);
    int count = constructor->fields.count;
    return constructor->owner->constructors.count == 1 && count > 1 && count <= MOST_FIELDS ? constructor : NULL;
}

// The form that all the functions of a cycle can share, so that their tail calls stay tail calls.
static const Constructor *common_form(const Optimizer *optimizer, const Component *component) {
    const Constructor *common = NULL;
    for (int i = 0; i < component->nodes.count; i++) {
        Definition *member = member_of(optimizer, component, i);
        const Summary *summary = summary_of(member);
        if (!member->is_function || summary->is_closure || member == optimizer->program->goal.definition)
            return NULL;
        Tails tails = tails_of(&member->body);
        FOR_EACH (tail, tails) {
            bool stays_inside =
                is_direct_call(**tail) && summary_of(named_function(**tail))->component == summary->component;
            if (stays_inside || is_raise(**tail) || (**tail)->kind == EXPR_VAR)
                continue;
            const Constructor *form = form_of(optimizer, **tail);
            if (!form || (common && form != common))
                return NULL;
            common = form;
        }
    }
    return common;
}

static void choose_for(const Optimizer *optimizer, const Component *component) {
    const Constructor *form = common_form(optimizer, component);
    for (int i = 0; form && i < component->nodes.count; i++) {
        Definition *member = member_of(optimizer, component, i);
        if (form != bool_constructor(true))
            member->returns_fields = form;
        else
            member->is_test = !(summary_of(member)->effects & LOST_ON_FAILURE);
    }
}

// How often a parameter is the result, or is passed on in its own place.
static int times_stored(const Definition *function, int position, Expr *expr, bool is_result) {
    const Var *param = function->params.items[position];
    if (is_call_of(expr, function))
        return is_variable(expr->apply.args.items[position], param);
    int count = is_result && is_variable(expr, param);
    if (expr->kind == EXPR_LET || expr->kind == EXPR_CASE)
        FOR_EACH_CHILD (child, expr)
            count += times_stored(function, position, *child, is_result && child != expr_child(expr, 0));
    return count;
}

// Whether the results of its recursive calls, which may hold the parameter, are only returned or put in a list.
static bool never_looks_back(const Definition *function, Expr *expr) {
    if (expr->kind == EXPR_LET && is_call_of(expr->let.value, function))
        return is_cons(expr->let.body);
    if (expr->kind != EXPR_LET && expr->kind != EXPR_CASE)
        return true;
    FOR_EACH_CHILD (child, expr) {
        bool is_step = child == expr_child(expr, 0);
        if (is_step ? most_in_one_run(*child, true, is_recursive_call, (void *)function)
                    : !never_looks_back(function, *child))
            return false;
    }
    return true;
}

// Such as the second list of `append`. A total function with one can run before the call that computes it.
static void find_stored_parameter(Definition *function) {
    const Summary *summary = summary_of(function);
    if (summary->effects || !summary->mentions_itself || function->is_test || function->returns_fields ||
        summary->weight > LARGEST_CONDITION || !never_looks_back(function, function->body))
        return;
    count_uses(function->params, function->body);
    for (int i = 0; i < function->params.count; i++)
        if (times_stored(function, i, function->body, true) == function->params.items[i]->uses)
            function->only_stored = function->params.items[i];
}

// A speculation gives up by failing, which a condition would take for `false`.
static bool can_be_condition(const Optimizer *optimizer, Expr *subject) {
    if (subject->kind != EXPR_CASE)
        return form_of(optimizer, subject) == bool_constructor(true);
    return size_up_to(subject, LARGEST_CONDITION) <= LARGEST_CONDITION &&
           !(effects_of(optimizer, subject) & (LOST_ON_FAILURE | GIVES_UP));
}

static void mark_conditions(const Optimizer *optimizer, Expr *expr) {
    if (expr->kind == EXPR_CASE && expr->match.alternatives.count == 2) {
        const Constructor *first = expr->match.alternatives.items->constructor;
        expr->match.subject_is_test =
            first && first->owner->kind == DATA_BOOL && can_be_condition(optimizer, expr->match.subject);
    }
    FOR_EACH_CHILD (child, expr)
        mark_conditions(optimizer, *child);
}

void choose_results(Optimizer *optimizer) {
    FOR_EACH (component, optimizer->components)
        choose_for(optimizer, component);
    FOR_EACH (definition, optimizer->program->definitions) {
        find_stored_parameter(*definition);
        mark_conditions(optimizer, (*definition)->body);
    }
}
