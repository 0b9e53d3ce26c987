// Turns `1 + f xs` into a loop that carries the sum so far; likewise for products.
// Only on integers, where the order of the additions does not matter and none of them can fail.
#include "optimize/optimizer.h"

#include "core/arena.h"
#include "core/text.h"

enum { LARGEST_ACCUMULATED = 300 };

typedef struct {
    Definition *function, *loop;
    Primitive op;
    Var *total;
} Accumulator;

static int operand_position(const Expr *step, const Var *var) {
    for (int i = 0; step->kind == EXPR_PRIMITIVE && i < step->primitive.args.count; i++)
        if (is_variable(step->primitive.args.items[i], var))
            return i;
    return -1;
}

// Whether the `let` names a recursive call, and the rest of its block is sure arithmetic that only adds to it.
static bool is_pending_call(const Accumulator *accumulator, const Expr *let) {
    if (let->kind != EXPR_LET || !is_call_of(let->let.value, accumulator->function))
        return false;
    const Var *carrier = let->let.var;
    for (const Expr *rest = let->let.body; carrier->uses == 1; rest = rest->let.body) {
        const Expr *step = rest->kind == EXPR_LET ? rest->let.value : rest;
        bool carries = operand_position(step, carrier) >= 0;
        if (step->kind != EXPR_PRIMITIVE || !is_movable(step) || (carries && step->primitive.op != accumulator->op))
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
    if (is_pending_call(accumulator, expr)) {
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

static void rewrite(const Accumulator *accumulator, Expr **place) {
    Expr *expr = *place, *total = expr_var(expr->span, accumulator->total);
    if (is_pending_call(accumulator, expr)) {
        // The total so far takes the place of the call's result, and the call comes last.
        Expr *call = expr->let.value, **last = tails_of(place).items[0];
        Var *next = var_new("total");
        expr->let.value = total;
        *last = expr_let(next, *last, call_loop(accumulator, call, expr_var(expr->span, next)));
    } else if (expr->kind == EXPR_LET) {
        rewrite(accumulator, &expr->let.body);
    } else if (expr->kind == EXPR_CASE) {
        FOR_EACH_CHILD (child, expr)
            if (child != &expr->match.subject)
                rewrite(accumulator, child);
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
    accumulator.total = var_new("total");
    PUSH(loop->params, accumulator.total);
    rewrite(&accumulator, &loop->body);

    Exprs args = exprs_of_vars(function->span, function->params);
    PUSH(args, expr_int(function->span, op == PRIM_MULTIPLY));
    function->body = call_of(loop, args);
    note_change(optimizer, function);
    return true;
}

void accumulate(Optimizer *optimizer, Definition *function) {
    if (!summary_of(function)->mentions_itself || size_up_to(function->body, LARGEST_ACCUMULATED) > LARGEST_ACCUMULATED)
        return;
    count_uses(function->params, function->body);
    if (!accumulate_with(optimizer, function, PRIM_ADD))
        accumulate_with(optimizer, function, PRIM_MULTIPLY);
}
