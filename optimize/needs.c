// Finds what evaluating an expression surely forces, and so what each function does.
//
// "Surely" is meant narrowly. A branch that raises an error needs nothing, nor does a `try`; and what comes after input
// or output, or after the fence of a `seq`, does not count. The result is a greatest fixed point, in which a loop
// that never returns would need everything; so such a loop needs only what it forces before it goes round.
#include "optimize/needs.h"

// Forgetting that a variable is needed is always safe.
enum { MOST_NEEDED = 24, MOST_ITERATIONS = 12 };

// What is surely forced, in order, before anything that must not be overtaken; and whether there may be such a thing.
typedef struct {
    const Var *vars[MOST_NEEDED];
    int count;
    bool ends_at_barrier;
} Needs;

typedef struct {
    const Optimizer *optimizer;
    Demand *demands;
    bool *can_return; // by the definition's index
} Analyser;

static bool has(const Needs *needs, const Var *var) {
    for (int i = 0; i < needs->count; i++)
        if (needs->vars[i] == var)
            return true;
    return false;
}

static void add(Needs *needs, const Var *var) {
    if (needs->count < MOST_NEEDED && !has(needs, var))
        needs->vars[needs->count++] = var;
}

static void add_atom(Needs *needs, const Expr *atom) {
    if (atom->kind == EXPR_VAR)
        add(needs, atom->var);
}

static void leave_scope(Var **binder, void *context) {
    Needs *needs = context;
    int kept = 0;
    for (int i = 0; i < needs->count; i++)
        if (needs->vars[i] != *binder)
            needs->vars[kept++] = needs->vars[i];
    needs->count = kept;
}

static void keep_common(Needs *needs, const Needs *other) {
    int kept = 0;
    for (int i = 0; i < needs->count; i++)
        if (has(other, needs->vars[i]))
            needs->vars[kept++] = needs->vars[i];
    needs->count = kept;
    needs->ends_at_barrier |= other->ends_at_barrier;
}

static void follow_with(Needs *needs, const Needs *later) {
    for (int i = 0; i < later->count && !needs->ends_at_barrier; i++)
        add(needs, later->vars[i]);
    needs->ends_at_barrier |= later->ends_at_barrier;
}

static void find_needs(const Analyser *analyser, Expr *expr, Needs *needs);

// `needs` is of what comes afterwards, and becomes that of the expression and then it.
static void put_before(const Analyser *analyser, Expr *expr, Needs *needs) {
    Needs own;
    find_needs(analyser, expr, &own);
    follow_with(&own, needs);
    *needs = own;
}

static void needs_of_case(const Analyser *analyser, Expr *expr, Needs *needs) {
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

// What a thunk needs takes the thunk's place in the order. Its fences order only what is inside it.
static void expand_thunk(const Analyser *analyser, const Expr *let, Needs *needs) {
    Needs expanded = {.ends_at_barrier = needs->ends_at_barrier}, inside;
    find_needs(analyser, let->let.value->operand, &inside);
    for (int i = 0; i < needs->count; i++) {
        if (needs->vars[i] != let->let.var)
            add(&expanded, needs->vars[i]);
        else
            for (int j = 0; j < inside.count; j++)
                add(&expanded, inside.vars[j]);
    }
    *needs = expanded;
}

static void needs_of_let(const Analyser *analyser, Expr *let, Needs *needs) {
    find_needs(analyser, let->let.body, needs);
    if (let->let.value->kind == EXPR_DELAY && has(needs, let->let.var)) {
        expand_thunk(analyser, let, needs);
        return;
    }
    leave_scope(&let->let.var, needs);
    put_before(analyser, let->let.value, needs);
}

static void find_needs(const Analyser *analyser, Expr *expr, Needs *needs) {
    needs->count = 0;
    needs->ends_at_barrier = is_primitive(expr, PRIM_FENCE) || own_effects(analyser->optimizer, expr) & DOES_IO;
    if (expr->kind == EXPR_LET) {
        needs_of_let(analyser, expr, needs);
    } else if (expr->kind == EXPR_CASE) {
        needs_of_case(analyser, expr, needs);
    } else if (expr->kind == EXPR_APPLY && named_function(expr) && !is_partial_application(expr)) {
        FOR_EACH (position, analyser->demands[named_function(expr)->index].needed)
            add_atom(needs, expr->apply.args.items[*position]);
    } else if (expr->kind == EXPR_APPLY || expr->kind == EXPR_FORCE) {
        if (expr->kind == EXPR_FORCE)
            add_atom(needs, expr->operand);
        put_before(analyser, *expr_child(expr, 0), needs);
    } else if (expr->kind == EXPR_KNOT) {
        find_needs(analyser, expr->letrec.body, needs);
        expr_each_binder(expr, leave_scope, needs);
    } else if (expr->kind == EXPR_TRY) {
        needs->ends_at_barrier = effects_of(analyser->optimizer, expr) & DOES_IO;
    }
}

static int position_of(const Definition *function, const Var *var) {
    for (int i = 0; i < function->params.count; i++)
        if (function->params.items[i] == var)
            return i;
    return -1;
}

static bool note_returned(const Analyser *analyser, const Definition *function, const Expr *atom) {
    int position = atom->kind == EXPR_VAR ? position_of(function, atom->var) : -1;
    bool *is_returned = analyser->demands[function->index].is_returned;
    bool is_news = position >= 0 && !is_returned[position];
    if (is_news)
        is_returned[position] = true;
    return is_news;
}

static bool revise_returned(const Analyser *analyser, Definition *function) {
    bool changed = false;
    Tails tails = tails_of(&function->body);
    FOR_EACH (place, tails) {
        const Expr *tail = **place;
        if (tail->kind == EXPR_FORCE)
            changed |= note_returned(analyser, function, tail->operand);
        for (int i = 0; is_direct_call(tail) && i < tail->apply.args.count; i++)
            if (analyser->demands[named_function(tail)->index].is_returned[i])
                changed |= note_returned(analyser, function, tail->apply.args.items[i]);
    }
    return changed;
}

static void set_needed(const Analyser *analyser, const Definition *function, const Needs *needs) {
    Ints *needed = &analyser->demands[function->index].needed;
    needed->count = 0;
    for (int i = 0; i < needs->count; i++)
        PUSH(*needed, position_of(function, needs->vars[i]));
}

// Returns whether a parameter that was taken to be needed is not.
static bool revise_needed(const Analyser *analyser, Definition *function) {
    Ints needed = analyser->demands[function->index].needed;
    if (!needed.count)
        return false;
    Needs needs, before = {0};
    find_needs(analyser, function->body, &needs);
    FOR_EACH (position, needed)
        add(&before, function->params.items[*position]);
    keep_common(&needs, &before);
    set_needed(analyser, function, &needs);
    return needs.count != needed.count;
}

// Returns whether it has just been found to have a way out. It is then taken to need everything, for a start.
static bool revise_can_return(const Analyser *analyser, Definition *function) {
    if (analyser->can_return[function->index])
        return false;
    Tails tails = tails_of(&function->body);
    FOR_EACH (tail, tails)
        analyser->can_return[function->index] |=
            is_direct_call(**tail) ? analyser->can_return[named_function(**tail)->index] : !is_raise(**tail);
    for (int i = 0; analyser->can_return[function->index] && i < function->params.count; i++)
        PUSH(analyser->demands[function->index].needed, i);
    return analyser->can_return[function->index];
}

static bool revise_demand(const Analyser *analyser, Definition *function) {
    bool changed = revise_needed(analyser, function);
    return revise_returned(analyser, function) || changed;
}

// Returns whether it came to a fixed point soon enough.
static bool iterate(const Analyser *analyser, const Component *component,
                    bool (*revise)(const Analyser *, Definition *)) {
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        bool changed = false;
        for (int i = component->nodes.count - 1; i >= 0; i--)
            changed |= revise(analyser, member_of(analyser->optimizer, component, i));
        if (!changed || !component->is_cyclic)
            return true;
    }
    return false;
}

static void analyse_component(const Analyser *analyser, const Component *component) {
    Definition *const *all = analyser->optimizer->program->definitions.items;
    FOR_EACH (index, component->nodes)
        analyser->demands[*index].is_returned = NEW_ARRAY(bool, all[*index]->params.count);
    iterate(analyser, component, revise_can_return);
    if (!iterate(analyser, component, revise_demand))
        FOR_EACH (index, component->nodes)
            analyser->demands[*index].needed.count = 0;
    FOR_EACH (index, component->nodes) {
        if (analyser->can_return[*index])
            continue;
        Needs needs;
        find_needs(analyser, all[*index]->body, &needs);
        set_needed(analyser, all[*index], &needs);
    }
}

Demand *find_demands(const Optimizer *optimizer) {
    int count = optimizer->program->definitions.count;
    Analyser analyser = {optimizer, NEW_ARRAY(Demand, count), NEW_ARRAY(bool, count)};
    FOR_EACH (component, optimizer->components)
        analyse_component(&analyser, component);
    return analyser.demands;
}
