// Strictness analysis: evaluates at once what would be delayed and then surely forced.
//
// "Surely" is meant narrowly. A branch that raises an error needs nothing, and nothing is moved across input or
// output, or out of a `try`.
#include "optimize/optimizer.h"

// Forgetting that a variable is needed is always safe.
enum { MOST_NEEDED = 24, MOST_ITERATIONS = 12 };

// What evaluating an expression surely forces before any input or output, and whether it may do some.
typedef struct {
    Var *vars[MOST_NEEDED];
    int count;
    bool does_io;
} Needs;

typedef struct {
    Optimizer *optimizer;
    bool rewrites, changed;
} Analyser;

static bool has(const Needs *needs, const Var *var) {
    for (int i = 0; i < needs->count; i++)
        if (needs->vars[i] == var)
            return true;
    return false;
}

static void add(Needs *needs, const Expr *atom) {
    if (atom->kind == EXPR_VAR && needs->count < MOST_NEEDED && !has(needs, atom->var))
        needs->vars[needs->count++] = atom->var;
}

static void leave_scope(Var **binder, void *context) {
    Needs *needs = context;
    for (int i = 0; i < needs->count; i++)
        if (needs->vars[i] == *binder)
            needs->vars[i] = needs->vars[--needs->count];
}

static void keep_common(Needs *needs, const Needs *other) {
    for (int i = needs->count - 1; i >= 0; i--)
        if (!has(other, needs->vars[i]))
            needs->vars[i] = needs->vars[--needs->count];
    needs->does_io |= other->does_io;
}

static void find_needs(Analyser *analyser, Expr *expr, Needs *needs);

// `needs` is of what comes afterwards, and becomes that of the expression and then it.
static void put_before(Analyser *analyser, Expr *expr, Needs *needs) {
    Needs own;
    find_needs(analyser, expr, &own);
    if (!own.does_io) {
        for (int i = 0; i < needs->count && own.count < MOST_NEEDED; i++)
            if (!has(&own, needs->vars[i]))
                own.vars[own.count++] = needs->vars[i];
        own.does_io = needs->does_io;
    }
    *needs = own;
}

static void needs_of_call(const Expr *call, Needs *needs) {
    const Definition *callee = named_function(call);
    for (int i = 0; i < callee->params.count; i++)
        if (summary_of(callee)->parameters[i].is_needed)
            add(needs, call->apply.args.items[i]);
}

static void needs_of_case(Analyser *analyser, Expr *expr, Needs *needs) {
    bool is_first = true;
    FOR_EACH_CHILD (child, expr) {
        if (child == &expr->match.subject)
            continue;
        Needs branch;
        find_needs(analyser, *child, is_first ? needs : &branch);
        if (!is_first)
            keep_common(needs, &branch);
        is_first = false;
    }
    expr_each_binder(expr, leave_scope, needs);
    put_before(analyser, expr->match.subject, needs);
}

static void needs_of_let(Analyser *analyser, Expr *let, Needs *needs) {
    find_needs(analyser, let->let.body, needs);
    bool is_needed = has(needs, let->let.var);
    leave_scope(&let->let.var, needs);
    if (is_needed)
        add(needs, let->let.value);
    if (!is_needed || let->let.value->kind != EXPR_DELAY) {
        put_before(analyser, let->let.value, needs);
        return;
    }
    put_before(analyser, let->let.value->operand, needs);
    if (analyser->rewrites) {
        let->let.value = let->let.value->operand;
        analyser->changed = true;
    }
}

static void find_needs(Analyser *analyser, Expr *expr, Needs *needs) {
    needs->count = 0;
    needs->does_io = own_effects(analyser->optimizer, expr) & DOES_IO;
    if (expr->kind == EXPR_LET) {
        needs_of_let(analyser, expr, needs);
    } else if (expr->kind == EXPR_CASE) {
        needs_of_case(analyser, expr, needs);
    } else if (expr->kind == EXPR_APPLY && named_function(expr) && !is_partial_application(expr)) {
        needs_of_call(expr, needs);
    } else if (expr->kind == EXPR_APPLY || expr->kind == EXPR_FORCE) {
        if (expr->kind == EXPR_FORCE)
            add(needs, expr->operand);
        put_before(analyser, *expr_child(expr, 0), needs);
    } else if (expr->kind == EXPR_KNOT) {
        find_needs(analyser, expr->letrec.body, needs);
        expr_each_binder(expr, leave_scope, needs);
        FOR_EACH (binding, expr->letrec.bindings)
            put_before(analyser, binding->value, needs);
    } else if (expr->kind == EXPR_TRY || (expr->kind == EXPR_DELAY && analyser->rewrites)) {
        FOR_EACH_CHILD (child, expr) {
            Needs inside;
            find_needs(analyser, *child, &inside);
            needs->does_io |= expr->kind == EXPR_TRY && inside.does_io;
        }
    }
}

// Returns whether a parameter that was taken to be needed is not.
static bool revise(Optimizer *optimizer, Definition *function) {
    Needs needs;
    find_needs(&(Analyser){.optimizer = optimizer}, function->body, &needs);
    bool changed = false;
    for (int i = 0; i < function->params.count; i++) {
        Parameter *parameter = &summary_of(function)->parameters[i];
        if (parameter->is_needed && !has(&needs, function->params.items[i])) {
            parameter->is_needed = false;
            changed = true;
        }
    }
    return changed;
}

static void assume(const Optimizer *optimizer, const Component *component, bool is_needed) {
    for (int i = 0; i < component->nodes.count; i++) {
        const Definition *member = member_of(optimizer, component, i);
        for (int j = 0; j < member->params.count; j++)
            summary_of(member)->parameters[j].is_needed = is_needed;
    }
}

// The greatest fixed point; or, if that is slow to come, nothing.
static void analyse_component(Optimizer *optimizer, const Component *component) {
    assume(optimizer, component, true);
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        bool changed = false;
        for (int i = component->nodes.count - 1; i >= 0; i--)
            changed |= revise(optimizer, member_of(optimizer, component, i));
        if (!changed || !component->is_cyclic)
            return;
    }
    assume(optimizer, component, false);
}

void evaluate_needed_early(Optimizer *optimizer) {
    FOR_EACH (component, optimizer->components)
        analyse_component(optimizer, component);
    FOR_EACH (definition, optimizer->program->definitions) {
        Analyser analyser = {.optimizer = optimizer, .rewrites = true};
        Needs needs;
        find_needs(&analyser, (*definition)->body, &needs);
        if (analyser.changed)
            note_change(optimizer, *definition);
    }
}
