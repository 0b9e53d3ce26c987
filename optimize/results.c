// Chooses how results come back in Prolog. A function that gives a bool can succeed or fail instead, and so can the
// condition of an `if`; one that gives a tuple can have an argument for each field.
//
// These passes change no body, and none may be changed after them. The core has no types, so a function's result must
// show its type: some tail builds it, or calls a function whose result does. That is sound because all the tails of a
// function have one type, and a caller's is an instance of its callee's. It does not hold the other way, since the
// callee may be polymorphic. A tail that is a variable is then of that type too, and must not be a thunk.
#include "core/thunks.h"
#include "optimize/optimizer.h"

// A failed goal undoes bindings: it would lose the work of thunks, and writes to variables.
enum { LOST_ON_FAILURE = FORCES | USES_STATE | DOES_IO, MOST_FIELDS = 8, LARGEST_CONDITION = 60 };

// A way of returning is named by a constructor: that of the tuple, or `true` for a test. NULL is the plain way.
static const Constructor *way_of(const Optimizer *optimizer, const Expr *tail) {
    if (is_direct_call(tail)) {
        Convention convention = convention_of(&optimizer->conventions, named_function(tail));
        return convention.is_test ? bool_constructor(true) : convention.returns_fields;
    }
    if (tail->kind == EXPR_PRIMITIVE && is_comparison(tail->primitive.op))
        return own_effects(optimizer, tail) & FORCES ? NULL : bool_constructor(true);
    if (tail->kind != EXPR_CONSTRUCT)
        return NULL;
    const Constructor *constructor = tail->construct.constructor;
    if (constructor->owner->kind == DATA_BOOL)
        return bool_constructor(true);
    int count = constructor->fields.count;
    return constructor->owner->constructors.count == 1 && count > 1 && count <= MOST_FIELDS ? constructor : NULL;
}

// Callees first. The functions of a cycle must return in one way, or their tail calls would not stay tail calls.
static Components cycles_of_tail_calls(const Program *program) {
    Ints *edges = NEW_ARRAY(Ints, program->definitions.count);
    FOR_EACH (definition, program->definitions) {
        Tails tails = tails_of(&(*definition)->body);
        FOR_EACH (tail, tails)
            if (is_direct_call(**tail))
                PUSH(edges[(*definition)->index], named_function(**tail)->index);
    }
    return strongly_connected(edges, program->definitions.count);
}

static const Constructor *common_way(const Optimizer *optimizer, const ValueFlow *thunks, const Component *cycle) {
    Table members = {0};
    for (int i = 0; i < cycle->nodes.count; i++)
        table_put_at(&members, member_of(optimizer, cycle, i), cycle);
    const Constructor *common = NULL;
    for (int i = 0; i < cycle->nodes.count; i++) {
        Definition *member = member_of(optimizer, cycle, i);
        if (!member->is_function || summary_of(optimizer, member)->is_closure ||
            member == optimizer->program->goal.definition || level_of(thunks, member))
            return NULL;
        Tails tails = tails_of(&member->body);
        FOR_EACH (place, tails) {
            const Expr *tail = **place;
            if (tail->kind == EXPR_VAR || is_raise(tail) ||
                (is_direct_call(tail) && table_get_at(&members, named_function(tail))))
                continue;
            const Constructor *way = way_of(optimizer, tail);
            if (!way || (common && way != common))
                return NULL;
            common = way;
        }
    }
    return common;
}

static void choose_ways(Optimizer *optimizer, bool wants_tests) {
    ThunkOptions options = {0};
    const ValueFlow *thunks = find_thunks(optimizer->program, &options);
    Components cycles = cycles_of_tail_calls(optimizer->program);
    FOR_EACH (cycle, cycles) {
        const Constructor *way = common_way(optimizer, thunks, cycle);
        if (!way || (way == bool_constructor(true)) != wants_tests)
            continue;
        // The members call one another, so have the same effects. An attempt fails in order to give up.
        const Definition *first = member_of(optimizer, cycle, 0);
        if (wants_tests && (first->is_attempt || summary_of(optimizer, first)->effects & LOST_ON_FAILURE))
            continue;
        for (int i = 0; i < cycle->nodes.count; i++)
            set_convention(&optimizer->conventions, member_of(optimizer, cycle, i),
                           (Convention){.is_test = wants_tests, .returns_fields = wants_tests ? NULL : way});
    }
}

// A speculation gives up by failing, which a condition would take for `false`.
static bool can_be_condition(const Optimizer *optimizer, Expr *subject) {
    if (subject->kind != EXPR_CASE)
        return way_of(optimizer, subject) == bool_constructor(true);
    return size_up_to(subject, LARGEST_CONDITION) <= LARGEST_CONDITION &&
           !(effects_of(optimizer, subject) & (LOST_ON_FAILURE | GIVES_UP));
}

static void find_conditions(Optimizer *optimizer, Expr *expr) {
    const Constructor *first = expr->kind == EXPR_CASE && expr->match.alternatives.count == 2
                                   ? expr->match.alternatives.items->constructor
                                   : NULL;
    if (first && first->owner->kind == DATA_BOOL && can_be_condition(optimizer, expr->match.subject))
        table_put_at(&optimizer->conventions.conditions, expr, expr);
    FOR_EACH_CHILD (child, expr)
        find_conditions(optimizer, *child);
}

void choose_tests(Optimizer *optimizer) {
    choose_ways(optimizer, true);
    FOR_EACH (definition, optimizer->program->definitions)
        find_conditions(optimizer, (*definition)->body);
}

void choose_tuples(Optimizer *optimizer) {
    choose_ways(optimizer, false);
}
