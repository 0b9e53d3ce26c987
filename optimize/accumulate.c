// Turns `1 + f xs` into a loop that carries the sum so far; likewise for products.
// Only on integers, where the order of the additions does not matter and none of them can fail.
#include "optimize/optimizer.h"

#include "core/arena.h"
#include "core/text.h"

enum { LARGEST_ACCUMULATED = 300 };

typedef struct {
    Definition *function, *loop;
    Primitive op;
} Accumulator;

static bool has_operand(const Expr *step, const Var *var) {
    if (step->kind == EXPR_PRIMITIVE)
        FOR_EACH (operand, step->primitive.args)
            if (is_variable(*operand, var))
                return true;
    return false;
}

// Whether the `let` names a recursive call whose result is only added to, up to the end of its block. If it is to be
// the last call, nothing but sure arithmetic may follow it.
static bool is_added_call(const Accumulator *accumulator, const Expr *let, bool is_last) {
    if (let->kind != EXPR_LET || !is_call_of(let->let.value, accumulator->function))
        return false;
    const Var *carrier = let->let.var;
    for (const Expr *rest = let->let.body; carrier->uses == 1; rest = rest->let.body) {
        const Expr *step = rest->kind == EXPR_LET ? rest->let.value : rest;
        bool is_sure = step->kind == EXPR_PRIMITIVE && is_movable(step), carries = has_operand(step, carrier);
        if (carries ? !is_sure || step->primitive.op != accumulator->op : is_last && !is_sure)
            return false;
        if (step == rest)
            return carries;
        carrier = carries ? rest->let.var : carrier;
    }
    return false;
}

typedef struct {
    int pending_calls, base_cases, other_tail_calls;
} Census;

static void take_census(const Accumulator *accumulator, Expr *expr, Census *census) {
    if (is_added_call(accumulator, expr, true)) {
        census->pending_calls++;
    } else if (expr->kind == EXPR_LET) {
        take_census(accumulator, expr->let.body, census);
    } else if (expr->kind == EXPR_CASE) {
        FOR_EACH_CHILD (child, expr)
            if (child != &expr->match.subject)
                take_census(accumulator, *child, census);
    } else if (!is_call_of(expr, accumulator->function)) {
        bool is_last_call = is_direct_call(expr) && !summary_of(named_function(expr))->effects;
        bool may_come_back = (expr->kind == EXPR_APPLY && !is_last_call) || expr->kind == EXPR_KNOT ||
                             expr->kind == EXPR_TRY || expr->kind == EXPR_DELAY;
        *(may_come_back ? &census->other_tail_calls : &census->base_cases) += 1;
    }
}

static Expr *call_loop(const Accumulator *accumulator, const Expr *call, Expr *total) {
    return call_of(accumulator->loop, exprs_joined(call->apply.args, exprs_of_one(total)));
}

static Expr *neutral(const Accumulator *accumulator) {
    return expr_int(accumulator->function->span, accumulator->op == PRIM_MULTIPLY);
}

static void rewrite(const Accumulator *accumulator, Expr **place, Expr *total) {
    Expr *expr = *place;
    if (is_added_call(accumulator, expr, true)) {
        // The total so far takes the place of the call's result, and the call comes last.
        Expr *call = expr->let.value, **last = tails_of(place).items[0];
        Var *next = var_new("total");
        expr->let.value = total;
        *last = expr_let(next, *last, call_loop(accumulator, call, expr_var(expr->span, next)));
    } else if (is_added_call(accumulator, expr, false)) {
        // An earlier call can carry the total on to the last.
        expr->let.value = call_loop(accumulator, expr->let.value, total);
        rewrite(accumulator, &expr->let.body, neutral(accumulator));
    } else if (expr->kind == EXPR_LET) {
        rewrite(accumulator, &expr->let.body, total);
    } else if (expr->kind == EXPR_CASE) {
        FOR_EACH_CHILD (child, expr)
            if (child != &expr->match.subject)
                rewrite(accumulator, child, total);
    } else if (is_call_of(expr, accumulator->function)) {
        *place = call_loop(accumulator, expr, total);
    } else if (!is_raise(expr)) {
        *place = expr_primitive(expr->span, accumulator->op, exprs_of_two(total, expr));
        (*place)->primitive.shape = SHAPE_INT;
    }
}

static bool accumulate_with(Optimizer *optimizer, Definition *function, Primitive op) {
    Accumulator accumulator = {.function = function, .op = op};
    Census census = {0};
    take_census(&accumulator, function->body, &census);
    // Without a base case the recursion runs out of memory and says so, where a loop would hang.
    if (!census.pending_calls || !census.base_cases || census.other_tail_calls)
        return false;

    Definition *loop = accumulator.loop =
        derive_function(optimizer, function, format_string("%s_loop", function->name));
    loop->params = function->params;
    loop->body = function->body;
    function->params = copy_variables(function->params);
    PUSH(loop->params, var_new("total"));
    rewrite(&accumulator, &loop->body, expr_var(function->span, LAST(loop->params)));

    Exprs args = exprs_of_vars(function->span, function->params);
    PUSH(args, neutral(&accumulator));
    function->body = call_of(loop, args);
    note_change(optimizer, function);
    return true;
}

void accumulate(Optimizer *optimizer, Definition *function) {
    if (!summary_of(function)->mentions_itself || summary_of(function)->size > LARGEST_ACCUMULATED)
        return;
    count_uses(function->params, function->body);
    if (!accumulate_with(optimizer, function, PRIM_ADD))
        accumulate_with(optimizer, function, PRIM_MULTIPLY);
}
