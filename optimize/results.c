// Chooses how results come back in Prolog. A function that gives a bool can succeed or fail instead, and so can the
// condition of an `if`; one that gives a tuple can have an argument for each field.
#include "optimize/optimizer.h"

// A failed goal undoes bindings: it would lose the work of thunks, and writes to variables.
enum { LOST_ON_FAILURE = FORCES | USES_STATE | DOES_IO, MOST_FIELDS = 8, LARGEST_CONDITION = 60 };

static bool is_test_operation(const Optimizer *optimizer, Expr *expr) {
    return is_primitive(expr, PRIM_IS_INTEGER) || (expr->kind == EXPR_PRIMITIVE && is_comparison(expr->primitive.op) &&
                                                   !(own_effects(optimizer, expr) & FORCES));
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

static bool can_be_condition(const Optimizer *optimizer, Expr *subject) {
    if (subject->kind != EXPR_CASE)
        return form_of(optimizer, subject) == bool_constructor(true);
    return size_up_to(subject, LARGEST_CONDITION) <= LARGEST_CONDITION &&
           !(effects_of(optimizer, subject) & LOST_ON_FAILURE);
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
    FOR_EACH (definition, optimizer->program->definitions)
        mark_conditions(optimizer, (*definition)->body);
}
