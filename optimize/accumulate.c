// Turns `1 + f xs` into a loop that carries the sum so far.
//
// Needs and keeps atoms as operands. Sound because addition of integers is associative and commutative, and cannot
// fail. The order does change the cost: one huge term, met first, would be added to again at every step. So unless all
// terms are constants, the loop carries only a small total, and leaves a large one waiting as the recursion did.
// Products are left alone, since they are large as a rule.
#include "core/text.h"
#include "optimize/optimizer.h"

enum { LARGEST_ACCUMULATED = 300 };
static const int64_t largest_carried = 1000000000000000;

typedef struct {
    const Optimizer *optimizer;
    Definition *function, *loop;
    Table uses;
    Table counts; // the variables that are sums of constants and of recursive calls
    int pending_calls, base_cases, other_tail_calls;
    bool adds_variables;
} Accumulator;

static bool is_addition(const Expr *step) {
    return is_primitive(step, PRIM_ADD) && step->primitive.shape == SHAPE_INT;
}

static bool has_operand(const Expr *step, const Var *var) {
    return step->kind == EXPR_PRIMITIVE && step->primitive.args.count &&
           (is_variable(step->primitive.args.items[0], var) || is_variable(LAST(step->primitive.args), var));
}

// A step that follows the last call will come before it. If the call can fail, that must cost next to nothing.
static bool may_overtake(const Accumulator *accumulator, const Expr *step) {
    return summary_of(accumulator->optimizer, accumulator->function)->effects ? is_addition(step) : is_total_step(step);
}

// Whether the `let` names a recursive call whose result is only added to, up to the end of its block.
static bool is_added_call(const Accumulator *accumulator, const Expr *let, bool is_last) {
    if (let->kind != EXPR_LET || !is_call_of(let->let.value, accumulator->function))
        return false;
    const Var *carrier = let->let.var;
    for (const Expr *rest = let->let.body; table_number_at(&accumulator->uses, carrier) == 1; rest = rest->let.body) {
        const Expr *step = rest->kind == EXPR_LET ? rest->let.value : rest;
        bool carries = has_operand(step, carrier);
        if (carries ? !is_addition(step) : is_last && !may_overtake(accumulator, step))
            return false;
        if (step == rest)
            return carries;
        carrier = carries ? rest->let.var : carrier;
    }
    return false;
}

static bool is_count(const Accumulator *accumulator, const Expr *step) {
    if (is_addition(step))
        return is_count(accumulator, step->primitive.args.items[0]) &&
               is_count(accumulator, step->primitive.args.items[1]);
    if (step->kind == EXPR_VAR)
        return table_number_at(&accumulator->counts, step->var);
    if (step->kind != EXPR_CASE)
        return is_small_int(step) || is_raise(step) || is_call_of(step, accumulator->function);
    Tails tails = tails_of((Expr **)&step);
    FOR_EACH (tail, tails)
        if (!is_count(accumulator, **tail))
            return false;
    return true;
}

static void take_census(Accumulator *accumulator, Expr *expr, bool is_after_last_call) {
    if (expr->kind == EXPR_LET) {
        bool is_last_call = is_added_call(accumulator, expr, true);
        accumulator->pending_calls += is_last_call;
        table_set_number_at(&accumulator->counts, expr->let.var, is_count(accumulator, expr->let.value));
        take_census(accumulator, expr->let.body, is_after_last_call || is_last_call);
    } else if (expr->kind == EXPR_CASE) {
        FOR_EACH_CHILD (child, expr)
            if (child != &expr->match.subject)
                take_census(accumulator, *child, false);
    } else {
        accumulator->adds_variables |= !is_count(accumulator, expr);
        if (is_after_last_call || is_call_of(expr, accumulator->function))
            return;
        // A tail call that may lead back here must stay one.
        bool is_final_call = is_direct_call(expr) && !summary_of(accumulator->optimizer, named_function(expr))->effects;
        bool may_come_back = (expr->kind == EXPR_APPLY && !is_final_call) || expr->kind == EXPR_KNOT ||
                             expr->kind == EXPR_TRY || expr->kind == EXPR_FORCE;
        *(may_come_back ? &accumulator->other_tail_calls : &accumulator->base_cases) += 1;
    }
}

static Expr *on_integers(Primitive op, Exprs operands) {
    Expr *operation = expr_primitive(operands.items[0]->span, op, operands);
    operation->primitive.shape = SHAPE_INT;
    return operation;
}

static Expr *call_loop(const Accumulator *accumulator, const Expr *call, Expr *total) {
    return call_of(accumulator->loop, exprs_joined(call->apply.args, exprs_of_one(total)));
}

static Expr *carry_on(const Accumulator *accumulator, const Expr *call, Expr *total) {
    Span span = call->span;
    if (!accumulator->adds_variables)
        return call_loop(accumulator, call, total);
    Expr *is_small = on_integers(
        PRIM_LESS, exprs_of_two(on_integers(PRIM_ABS, exprs_of_one(total)), expr_int(span, largest_carried)));
    return expr_if(span, is_small, call_loop(accumulator, call, total),
                   on_integers(PRIM_ADD, exprs_of_two(total, call_loop(accumulator, call, expr_int(span, 0)))));
}

static void rewrite(const Accumulator *accumulator, Expr **place, Expr *total) {
    Expr *expr = *place;
    if (is_added_call(accumulator, expr, true)) {
        // The total so far takes the place of the call's result, and the call comes last.
        Expr *call = expr->let.value, **last = tails_of(place).items[0];
        Var *next = var_new("total");
        expr->let.value = total;
        *last = expr_let(next, *last, carry_on(accumulator, call, expr_var(expr->span, next)));
    } else if (is_added_call(accumulator, expr, false)) {
        // An earlier call can carry the total on to the last.
        expr->let.value = call_loop(accumulator, expr->let.value, total);
        rewrite(accumulator, &expr->let.body, expr_int(expr->span, 0));
    } else if (expr->kind == EXPR_LET) {
        rewrite(accumulator, &expr->let.body, total);
    } else if (expr->kind == EXPR_CASE) {
        FOR_EACH_CHILD (child, expr)
            if (child != &expr->match.subject)
                rewrite(accumulator, child, total);
    } else if (is_call_of(expr, accumulator->function)) {
        *place = call_loop(accumulator, expr, total);
    } else if (!is_raise(expr)) {
        *place = on_integers(PRIM_ADD, exprs_of_two(total, expr));
    }
}

static bool is_worth_a_loop(Accumulator *accumulator) {
    Definition *function = accumulator->function;
    count_uses(&accumulator->uses, function->body);
    take_census(accumulator, function->body, false);
    // Without a base case the recursion runs out of memory and says so, where a loop would hang. And where it branches
    // it is shallow, so testing the total would cost more than the loop gains.
    return accumulator->pending_calls && accumulator->base_cases && !accumulator->other_tail_calls &&
           (!accumulator->adds_variables || most_in_one_run(function->body, true, is_recursive_call, function) == 1);
}

void accumulate(Optimizer *optimizer, Definition *function) {
    const Summary *summary = summary_of(optimizer, function);
    Accumulator accumulator = {.optimizer = optimizer, .function = function};
    if (!summary->mentions_itself || summary->size > LARGEST_ACCUMULATED || !is_worth_a_loop(&accumulator))
        return;
    Definition *loop = accumulator.loop =
        derive_function(optimizer, function, format_string("%s_loop", function->name));
    loop->params = function->params;
    loop->body = function->body;
    function->params = copy_variables(&(Table){0}, function->params);
    PUSH(loop->params, var_new("total"));
    rewrite(&accumulator, &loop->body, expr_var(function->span, LAST(loop->params)));

    Exprs args = exprs_of_vars(function->span, function->params);
    PUSH(args, expr_int(function->span, 0));
    function->body = call_of(loop, args);
    note_change(optimizer, function);
}
