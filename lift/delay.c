// Makes the order of evaluation explicit: the only pass that gives the two modes different meanings.
//
// Needs the front end's program. Leaves one that is evaluated left to right, where DELAY makes a thunk and FORCE
// evaluates one. Every expression in the place of a result gives a value, never a thunk, except the run of an action:
// `unitST x` must not evaluate x. An action becomes a function that does its work when it is given `()`.
#include "lift/lift.h"

#include "core/diagnostics.h"

// What a variable's mark says.
enum { HOLDS_VALUE, MAY_HOLD_THUNK };

static Expr *evaluate(bool lazy, Expr *expr);

static void mark_all(Vars vars, bool lazy) {
    FOR_EACH (var, vars)
        (*var)->mark = lazy ? MAY_HOLD_THUNK : HOLDS_VALUE;
}

// Building it takes no evaluation, once its own parts are delayed.
static bool is_value_form(const Expr *expr) {
    return expr->kind == EXPR_LITERAL || expr->kind == EXPR_LAMBDA || expr->kind == EXPR_CONSTRUCT ||
           (expr->kind == EXPR_GLOBAL && expr->global->is_function);
}

// An argument, a field or the value of a `let`.
static Expr *pass_on(bool lazy, Expr *expr) {
    if (lazy && expr->kind == EXPR_VAR)
        return expr;
    return lazy && !is_value_form(expr) ? expr_delay(evaluate(lazy, expr)) : evaluate(lazy, expr);
}

static void pass_all_on(bool lazy, Exprs exprs) {
    FOR_EACH (expr, exprs)
        *expr = pass_on(lazy, *expr);
}

static void mark_as_bound_to(Var *var, const Expr *value) {
    if (value->kind == EXPR_VAR)
        var->mark = value->var->mark;
    else
        var->mark = value->kind == EXPR_DELAY ? MAY_HOLD_THUNK : HOLDS_VALUE;
}

// Applies `function` to `args`, and runs the action that results.
static Expr *run(Expr *function, Exprs args) {
    PUSH(args, expr_unit(function->span));
    Expr *apply = expr_apply(function->span, function, args);
    apply->apply.runs_action = true;
    return apply;
}

static void evaluate_operands(bool lazy, Expr *expr) {
    const char *letters = primitives[expr->primitive.op].operands;
    for (int i = 0; i < expr->primitive.args.count; i++) {
        Expr **operand = &expr->primitive.args.items[i];
        bool is_needed = expr->primitive.op == PRIM_EXTERN || letters[i] == 'v';
        *operand = is_needed ? evaluate(lazy, *operand) : pass_on(lazy, *operand);
    }
}

// What running the action does. Its operands are variables.
static Expr *action_work(bool lazy, Expr *action) {
    Expr **operands = action->primitive.args.items;
    Span span = action->span;
    if (action->primitive.op == PRIM_UNIT_ST)
        return operands[0];
    if (action->primitive.op == PRIM_BIND_ST) {
        Var *result = var_new(NULL);
        return expr_let(result, run(evaluate(lazy, operands[0]), (Exprs){0}),
                        run(evaluate(lazy, operands[1]), exprs_of_one(expr_var(span, result))));
    }
    if (action->primitive.op == PRIM_TRY_ST) {
        // Prolog undoes the writes to variables as it unwinds to the handler.
        Expr *attempt = expr_new(EXPR_TRY, span);
        attempt->attempt.body = run(evaluate(lazy, operands[0]), (Exprs){0});
        attempt->attempt.error = var_new("error");
        Expr *message = expr_primitive(span, PRIM_MESSAGE, exprs_of_one(expr_var(span, attempt->attempt.error)));
        attempt->attempt.handler = run(evaluate(lazy, operands[1]), exprs_of_one(message));
        return attempt;
    }
    evaluate_operands(lazy, action);
    return gives_result(action->primitive.op) ? action : expr_let(var_new(NULL), action, expr_unit(span));
}

static Expr *make_action(bool lazy, Expr *action) {
    Bindings operands = {0};
    FOR_EACH (operand, action->primitive.args) {
        Expr *value = pass_on(lazy, *operand);
        if (value->kind == EXPR_VAR)
            continue;
        PUSH(operands, (Binding){var_new(NULL), value});
        mark_as_bound_to(LAST(operands).var, value);
        *operand = expr_var(value->span, LAST(operands).var);
    }
    Vars params = {0};
    PUSH(params, var_new("run"));
    Expr *result = expr_lambda(action->span, params, action_work(lazy, action));
    while (operands.count) {
        Binding operand = POP(operands);
        result = expr_let(operand.var, operand.value, result);
    }
    return result;
}

static bool builds_action(const Expr *expr) {
    if (expr->primitive.op == PRIM_EXTERN)
        return type_result(expr->primitive.foreign->type)->kind == TYPE_ACTION;
    return primitives[expr->primitive.op].effect >= EFFECT_ACTION;
}

static Expr *evaluate_primitive(bool lazy, Expr *expr) {
    if (expr->primitive.op == PRIM_PERFORM) {
        Expr *result = run(evaluate(lazy, expr->primitive.args.items[0]), (Exprs){0});
        return lazy ? expr_force(result) : result;
    }
    if (builds_action(expr))
        return make_action(lazy, expr);
    evaluate_operands(lazy, expr);
    return expr;
}

// In both modes a recursive value is a thunk, so that needing it too early is noticed.
static void evaluate_letrec(bool lazy, Expr *expr) {
    FOR_EACH (binding, expr->letrec.bindings)
        binding->var->mark = binding->value->kind == EXPR_LAMBDA ? HOLDS_VALUE : MAY_HOLD_THUNK;
    FOR_EACH (binding, expr->letrec.bindings) {
        Span span = binding->value->span;
        bool is_function = binding->value->kind == EXPR_LAMBDA;
        binding->value = evaluate(lazy, binding->value);
        if (is_function)
            continue;
        Expr *notice = expr_primitive(span, PRIM_RUNNING_AT, exprs_of_one(expr_var(span, binding->var)));
        binding->value = expr_delay(expr_let(var_new(NULL), notice, binding->value));
    }
    expr->letrec.body = evaluate(lazy, expr->letrec.body);
}

static void evaluate_children(bool lazy, Expr *expr) {
    FOR_EACH_CHILD (child, expr)
        *child = evaluate(lazy, *child);
}

// An expression whose value is needed now.
static Expr *evaluate(bool lazy, Expr *expr) {
    switch (expr->kind) {
    case EXPR_LITERAL:
    case EXPR_GLOBAL:
        break;
    case EXPR_VAR:
        return expr->var->mark == MAY_HOLD_THUNK ? expr_force(expr) : expr;
    case EXPR_LAMBDA:
        mark_all(expr->lambda.params, lazy);
        evaluate_children(lazy, expr);
        break;
    case EXPR_APPLY:
        expr->apply.function = evaluate(lazy, expr->apply.function);
        pass_all_on(lazy, expr->apply.args);
        break;
    case EXPR_CONSTRUCT:
        pass_all_on(lazy, expr->construct.fields);
        break;
    case EXPR_PRIMITIVE:
        return evaluate_primitive(lazy, expr);
    case EXPR_LET:
        expr->let.value = pass_on(lazy, expr->let.value);
        mark_as_bound_to(expr->let.var, expr->let.value);
        expr->let.body = evaluate(lazy, expr->let.body);
        break;
    case EXPR_LETREC:
        evaluate_letrec(lazy, expr);
        break;
    case EXPR_KNOT:
        FOR_EACH (binding, expr->letrec.bindings)
            binding->var->mark = HOLDS_VALUE;
        evaluate_children(lazy, expr);
        break;
    case EXPR_CASE:
        FOR_EACH (alternative, expr->match.alternatives)
            mark_all(alternative->fields, lazy);
        evaluate_children(lazy, expr);
        break;
    case EXPR_TRY:
        expr->attempt.error->mark = HOLDS_VALUE;
        evaluate_children(lazy, expr);
        break;
    case EXPR_DELAY:
    case EXPR_FORCE:
        internal_error("the front end made a thunk");
    }
    return expr;
}

void make_delays_explicit(Program *program) {
    FOR_EACH (definition, program->definitions) {
        mark_all((*definition)->params, program->has_thunks);
        (*definition)->body = evaluate(program->has_thunks, (*definition)->body);
    }
}
