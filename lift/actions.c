// Says what actions do: each becomes a function that does its work when it is given `()`.
//
// Needs explicit delays. Leaves no primitive that builds an action; those on variables, input and output act when they
// are evaluated. The run of an action may give a thunk, since `unitST x` must not evaluate x.
//
// Sound because the operands are bound outside the function, so they are evaluated or delayed just when they were, and
// are shared by all the runs. Only the work is inside, and a `let` puts one run before the next.
#include "lift/lift.h"

bool builds_action(const Expr *primitive) {
    if (primitive->primitive.op == PRIM_EXTERN)
        return type_result(primitive->primitive.foreign->type)->kind == TYPE_ACTION;
    // Those without a type are the translator's own, and act at once.
    const PrimitiveInfo *info = &primitives[primitive->primitive.op];
    return info->effect >= EFFECT_ACTION && info->type;
}

bool needs_operand(const Expr *primitive, int index) {
    return primitive->primitive.op == PRIM_EXTERN || primitives[primitive->primitive.op].operands[index] == 'v';
}

// Applies `function` to `args`, and runs the action that results.
static Expr *run(Expr *function, Exprs args) {
    PUSH(args, expr_unit(function->span));
    Expr *apply = expr_apply(function->span, function, args);
    apply->apply.runs_action = true;
    return apply;
}

static Expr *value_of(const Program *program, Expr *variable) {
    return program->has_thunks ? expr_force(variable) : variable;
}

// `seq () later`. Actions run in order, so nothing of a later one may be evaluated first.
static Expr *in_order(Expr *later) {
    Expr *sequence = expr_new(EXPR_CASE, later->span);
    sequence->match.subject = expr_unit(later->span);
    sequence->match.fallback = later;
    return sequence;
}

// What running the action does. Its operands are variables.
static Expr *work_of(const Program *program, Expr *action) {
    Expr **operands = action->primitive.args.items;
    Span span = action->span;
    if (action->primitive.op == PRIM_UNIT_ST)
        return operands[0];
    if (action->primitive.op == PRIM_BIND_ST) {
        Var *result = var_new(NULL);
        Expr *first = run(value_of(program, operands[0]), (Exprs){0});
        Expr *second = run(value_of(program, operands[1]), exprs_of_one(expr_var(span, result)));
        return expr_let(result, first, program->may_choose_errors ? in_order(second) : second);
    }
    if (action->primitive.op == PRIM_TRY_ST) {
        // Prolog undoes the writes to variables as it unwinds to the handler.
        Expr *attempt = expr_new(EXPR_TRY, span);
        attempt->attempt.body = run(value_of(program, operands[0]), (Exprs){0});
        attempt->attempt.error = var_new("error");
        Expr *message = expr_primitive(span, PRIM_MESSAGE, exprs_of_one(expr_var(span, attempt->attempt.error)));
        attempt->attempt.handler = run(value_of(program, operands[1]), exprs_of_one(message));
        return attempt;
    }
    for (int i = 0; i < action->primitive.args.count; i++)
        if (needs_operand(action, i))
            operands[i] = value_of(program, operands[i]);
    return gives_result(action->primitive.op) ? action : expr_let(var_new(NULL), action, expr_unit(span));
}

static Expr *function_for(const Program *program, Expr *action) {
    Expr *whole = NULL, **hole = &whole;
    FOR_EACH (operand, action->primitive.args) {
        if ((*operand)->kind == EXPR_VAR)
            continue;
        *hole = expr_let(var_new(NULL), *operand, NULL);
        *operand = expr_var((*operand)->span, (*hole)->let.var);
        hole = &(*hole)->let.body;
    }
    Vars params = {0};
    PUSH(params, var_new("run"));
    *hole = expr_lambda(action->span, params, work_of(program, action));
    return whole;
}

static void lower_in(const Program *program, Expr **place) {
    Expr *expr = *place;
    FOR_EACH_CHILD (child, expr)
        lower_in(program, child);
    if (is_primitive(expr, PRIM_PERFORM))
        *place = run(expr->primitive.args.items[0], (Exprs){0});
    else if (expr->kind == EXPR_PRIMITIVE && builds_action(expr))
        *place = function_for(program, expr);
}

void lower_actions(Program *program) {
    FOR_EACH (definition, program->definitions)
        lower_in(program, &(*definition)->body);
}
