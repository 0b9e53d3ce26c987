// The shapes of functions that can be fused.
#include "optimize/loops.h"

enum { LARGEST_FUSED = 80, LAST_GENERATION = 14 };

static bool is_small_loop(const Optimizer *optimizer, const Definition *function) {
    const Summary *summary = summary_of(optimizer, function);
    return !summary->is_rough && summary->mentions_itself && summary->generation < LAST_GENERATION &&
           summary->size <= LARGEST_FUSED;
}

static int count_calls_on(Expr *expr, const Definition *function, int position, const Var *var) {
    int count = is_call_of(expr, function) && is_variable(expr->apply.args.items[position], var);
    FOR_EACH_CHILD (child, expr)
        count += count_calls_on(*child, function, position, var);
    return count;
}

// A second force of a thunk costs nothing. A thunk is not made on the way, since a second one would do its work again.
Expr **match_on(Expr **place, const Var *list) {
    Expr *expr = *place;
    if (expr->kind != EXPR_LET && expr->kind != EXPR_CASE)
        return NULL;
    Expr *first = *expr_child(expr, 0);
    const Expr *value = first->kind == EXPR_FORCE ? first->operand : first;
    if (expr->kind == EXPR_CASE && is_variable(value, list))
        return place;
    if (value->kind == EXPR_DELAY || !(takes_constant_time(value) || is_primitive(value, PRIM_FENCE)))
        return NULL;
    FOR_EACH_CHILD (child, expr) {
        Expr **match = child == expr_child(expr, 0) ? NULL : match_on(child, list);
        if (match)
            return match;
    }
    return NULL;
}

bool consumes(const Optimizer *optimizer, Definition *function, int position) {
    const Var *list = function->params.items[position];
    Expr **match = is_small_loop(optimizer, function) ? match_on(&function->body, list) : NULL;
    if (!match || count_occurrences(function->body, list) != 1)
        return false;
    FOR_EACH (alternative, (*match)->match.alternatives) {
        if (alternative->constructor != cons_constructor())
            continue;
        const Var *rest = alternative->fields.items[1];
        int calls = count_calls_on(*match, function, position, rest);
        return calls && calls == count_occurrences(*match, rest);
    }
    return false;
}

// How a value depends on what the loop carries from one element to the next.
typedef enum { FRESH, CARRIED, MULTIPLIED_UP } Growth;

static Growth growth_of(const Table *growths, Expr *step) {
    if (step->kind == EXPR_VAR)
        return (Growth)table_number_at(growths, step->var);
    if (step->kind == EXPR_PRIMITIVE && (step->primitive.op == PRIM_MOD || is_comparison(step->primitive.op)))
        return FRESH;
    int sum = 0;
    FOR_EACH_CHILD (operand, step)
        sum += (int)growth_of(growths, *operand);
    if (sum && (is_primitive(step, PRIM_MULTIPLY) || is_primitive(step, PRIM_CONCATENATE)))
        return MULTIPLIED_UP;
    return sum > CARRIED ? MULTIPLIED_UP : (Growth)sum;
}

static bool is_light(const Definition *consumer, Table *growths, Expr *expr) {
    if (is_call_of(expr, consumer)) {
        FOR_EACH (arg, expr->apply.args)
            if (growth_of(growths, *arg) == MULTIPLIED_UP)
                return false;
        return true;
    }
    if (expr->kind != EXPR_LET && expr->kind != EXPR_CASE)
        return is_total_step(expr) || is_primitive(expr, PRIM_FENCE);
    if (expr->kind == EXPR_LET)
        table_set_number_at(growths, expr->let.var, growth_of(growths, expr->let.value));
    else
        FOR_EACH (alternative, expr->match.alternatives)
            FOR_EACH (field, alternative->fields)
                table_set_number_at(growths, *field, growth_of(growths, expr->match.subject));
    FOR_EACH_CHILD (child, expr)
        if (!is_light(consumer, growths, *child))
            return false;
    return true;
}

bool works_lightly(const Definition *consumer, int position) {
    Table growths = {0};
    for (int i = 0; i < consumer->params.count; i++)
        table_set_number_at(&growths, consumer->params.items[i], i == position ? FRESH : CARRIED);
    return most_in_one_run(consumer->body, true, is_recursive_call, (void *)consumer) == 1 &&
           is_light(consumer, &growths, consumer->body);
}

static bool only_goes_on(const Definition *consumer, Expr *step, int position, int accumulator) {
    Tails tails = tails_of(&step);
    FOR_EACH (tail, tails) {
        if (!is_raise(**tail) && !is_call_of(**tail, consumer))
            return false;
        for (int i = 0; !is_raise(**tail) && i < consumer->params.count; i++)
            if (i != position && i != accumulator &&
                !is_variable((**tail)->apply.args.items[i], consumer->params.items[i]))
                return false;
    }
    return most_in_one_run(step, true, is_recursive_call, (void *)consumer) == 1;
}

static bool forces(const Expr *step, const Var *var) {
    return step->kind == EXPR_FORCE && is_variable(step->operand, var);
}

int accumulator_of(const Optimizer *optimizer, Definition *consumer, int position) {
    const Expr *match = consumer->body;
    if (match_on(&consumer->body, consumer->params.items[position]) != &consumer->body ||
        match->match.alternatives.count != 2)
        return -1;
    bool nil_is_second = match->match.alternatives.items->constructor == cons_constructor();
    Expr *end = match->match.alternatives.items[nil_is_second].body,
         *step = match->match.alternatives.items[!nil_is_second].body;
    const Var *rest = match->match.alternatives.items[!nil_is_second].fields.items[1];
    Tails tails = tails_of(&step);
    FOR_EACH (tail, tails)
        if (is_call_of(**tail, consumer) && !is_variable((**tail)->apply.args.items[position], rest))
            return -1;
    for (int i = 0; i < consumer->params.count; i++) {
        const Var *param = consumer->params.items[i];
        bool is_carried = optimizer->program->has_thunks
                              ? forces(end, param) && step->kind == EXPR_LET && forces(step->let.value, param)
                              : is_variable(end, param);
        if (is_carried && only_goes_on(consumer, step, position, i))
            return i;
    }
    return -1;
}

Expr **production_of(Expr *let) {
    Expr **place = let->let.value->kind == EXPR_DELAY ? &let->let.value->operand : &let->let.value;
    while ((*place)->kind == EXPR_LET && only_allocates((*place)->let.value))
        place = &(*place)->let.body;
    return place;
}

// `rest` is the last variable that names a recursive call.
static bool builds_on_itself(const Definition *function, const Definition *append, Expr *expr, const Var *rest) {
    if (expr->kind == EXPR_LET)
        return builds_on_itself(function, append, expr->let.body,
                                is_call_of(*production_of(expr), function) ? expr->let.var : rest);
    if (expr->kind == EXPR_CASE)
        FOR_EACH_CHILD (child, expr)
            if (builds_on_itself(function, append, *child, rest))
                return true;
    if (is_cons(expr))
        return is_variable(expr->construct.fields.items[1], rest);
    return is_call_of(expr, append) && is_variable(expr->apply.args.items[1], rest);
}

bool produces(const Optimizer *optimizer, const Definition *function, bool is_for_fold) {
    return is_small_loop(optimizer, function) &&
           builds_on_itself(function, is_for_fold ? optimizer->program->append : NULL, function->body, NULL);
}
