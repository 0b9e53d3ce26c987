// Has a caller force the arguments that its callee would surely force, in the order in which that would. A thunk that
// is made for such an argument is then forced at once, so sweep.c does not make it; and where every caller does this,
// evaluated.c drops the callee's own force.
//
// Needs and keeps atoms as operands, with a fence for each `seq`. This is the one pass that changes the order in which
// thunks are evaluated. It is sound because a call that returns has forced them all anyway, and of several errors any
// may be raised. Where the call would have failed first, the argument may instead be slow or endless: that is the
// price, and `seq` is the way not to pay it.
#include "core/thunks.h"
#include "optimize/needs.h"

enum { LARGEST_SEARCHED = 100 };

typedef struct {
    Optimizer *optimizer;
    const Demand *demands;
    const ValueFlow *thunks;
    Definition *definition;
    Table delays; // from a variable to the DELAY that it was bound to
} Forcer;

static int is_call(Expr *node, void *unused) {
    (void)unused;
    return node->kind == EXPR_APPLY && !is_partial_application(node);
}

static int is_mentioned_by(Expr *node, void *other) {
    if (node->kind != EXPR_VAR)
        return false;
    return is_variable(other, node->var) ||
           (((Expr *)other)->kind == EXPR_DELAY && count_occurrences(other, node->var));
}

static bool is_needed(const Forcer *forcer, const Definition *callee, int position) {
    FOR_EACH (needed, forcer->demands[callee->index].needed)
        if (*needed == position)
            return true;
    return false;
}

// In `f xs (sum xs)`, f may be done with the list before it needs the sum, which can then free it as it goes.
static bool works_on_another_argument(const Forcer *forcer, const Expr *call, Expr *work) {
    if (!most_in_one_run(work, true, is_call, NULL))
        return false;
    for (int i = 0; i < call->apply.args.count; i++) {
        Expr *arg = call->apply.args.items[i];
        Expr *delay = arg->kind == EXPR_VAR && !is_needed(forcer, named_function(call), i)
                          ? table_get_at(&forcer->delays, arg->var)
                          : NULL;
        if (most_in_one_run(work, true, is_mentioned_by, arg) ||
            (delay && size_up_to(delay, LARGEST_SEARCHED) <= LARGEST_SEARCHED &&
             most_in_one_run(work, true, is_mentioned_by, delay)))
            return true;
    }
    return false;
}

// The same may be true of a thunk that was made elsewhere, if it goes along with the data that the callee walks.
static bool goes_with_data(const Forcer *forcer, const Definition *callee, int position) {
    const Parameter *parameters = summary_of(forcer->optimizer, callee)->parameters.items;
    for (int i = 0; i < callee->params.count && !parameters[position].is_matched; i++)
        if (parameters[i].is_matched)
            return true;
    return false;
}

static bool is_in_own_cycle(const Forcer *forcer, const Definition *function) {
    return summary_of(forcer->optimizer, function)->component ==
           summary_of(forcer->optimizer, forcer->definition)->component;
}

// A recursive call in a thunk that is forced last of all takes no stack.
static bool ends_in_recursion(const Forcer *forcer, Expr *work) {
    Tails tails = tails_of(&work);
    FOR_EACH (tail, tails)
        if (is_direct_call(**tail) && is_in_own_cycle(forcer, named_function(**tail)))
            return true;
    return false;
}

// Inside a loop, waiting would build a chain of thunks. Elsewhere it costs just one, so we wait if that may save space.
static bool should_force(const Forcer *forcer, const Expr *call, int position, bool is_tail) {
    const Definition *callee = named_function(call);
    const Expr *arg = call->apply.args.items[position];
    if (!may_be_thunk(forcer->thunks, arg) || is_variable(arg, callee->params.items[position]))
        return false;
    const Expr *delay = table_get_at(&forcer->delays, arg->var);
    if (!delay && summary_of(forcer->optimizer, callee)->is_closure)
        return false; // the callee keeps its own force in any case
    if (is_in_own_cycle(forcer, callee))
        return true;
    if (!delay)
        return !goes_with_data(forcer, callee, position);
    bool is_last = is_tail && forcer->demands[callee->index].is_returned[position];
    return !(is_last && ends_in_recursion(forcer, delay->operand)) &&
           !works_on_another_argument(forcer, call, delay->operand);
}

static void force_arguments(Forcer *forcer, Expr **place, bool is_tail) {
    Expr *call = *place;
    Ints forced = {0};
    FOR_EACH (position, forcer->demands[named_function(call)->index].needed)
        if (should_force(forcer, call, *position, is_tail))
            PUSH(forced, *position);
    FOR_EACH (position, forced) {
        Expr **arg = &call->apply.args.items[*position];
        *place = expr_let(var_new((*arg)->var->name), expr_force(*arg), call);
        *arg = expr_var(call->span, (*place)->let.var);
        place = &(*place)->let.body;
        note_change(forcer->optimizer, forcer->definition);
    }
}

static void visit(Forcer *forcer, Expr **place, bool is_tail) {
    Expr *expr = *place;
    if (expr->kind == EXPR_APPLY && named_function(expr) && !is_partial_application(expr)) {
        force_arguments(forcer, place, is_tail);
        return;
    }
    if (expr->kind == EXPR_LET && expr->let.value->kind == EXPR_DELAY)
        table_put_at(&forcer->delays, expr->let.var, expr->let.value);
    bool has_tails = expr->kind == EXPR_LET || expr->kind == EXPR_CASE;
    FOR_EACH_CHILD (child, expr)
        visit(forcer, child, expr->kind == EXPR_DELAY || (is_tail && has_tails && child != expr_child(expr, 0)));
}

void force_needed_arguments(Optimizer *optimizer) {
    ThunkOptions options = {0};
    Forcer forcer = {.optimizer = optimizer, .demands = find_demands(optimizer)};
    forcer.thunks = find_thunks(optimizer->program, &options);
    FOR_EACH (definition, optimizer->program->definitions) {
        forcer.definition = *definition;
        visit(&forcer, &(*definition)->body, true);
    }
}

static bool remove_fences_in(Expr **place) {
    bool changed = false;
    for (; (*place)->kind == EXPR_LET && is_primitive((*place)->let.value, PRIM_FENCE); *place = (*place)->let.body)
        changed = true;
    FOR_EACH_CHILD (child, *place)
        changed |= remove_fences_in(child);
    return changed;
}

// Sound because a fence does nothing, and no later pass forces a thunk sooner.
void remove_fences(Optimizer *optimizer, Definition *definition) {
    if (remove_fences_in(&definition->body))
        note_change(optimizer, definition);
}
