// Makes the order of evaluation explicit: what the mode says of arguments, fields and `let` becomes DELAY and FORCE.
//
// Needs the front end's program. Leaves one that is evaluated left to right, in which every expression in the place
// of a result gives a value, never a thunk. Actions are still only built; actions.c says what they do.
//
// Sound because a variable is forced wherever its value is needed, unless its binder shows that it is never a thunk.
#include "lift/lift.h"

#include "core/diagnostics.h"
#include "core/table.h"

typedef struct {
    bool by_need;
    Table may_be_thunk; // by variable
} Delayer;

static Expr *evaluate(Delayer *delayer, Expr *expr);

static bool may_be_thunk(const Delayer *delayer, const Expr *expr) {
    return expr->kind == EXPR_VAR ? table_number_at(&delayer->may_be_thunk, expr->var) : expr->kind == EXPR_DELAY;
}

static void bind_to_thunk(Delayer *delayer, const Var *var) {
    table_set_number_at(&delayer->may_be_thunk, var, true);
}

// Parameters, and the fields of a pattern.
static void bind_to_unknown(Delayer *delayer, Vars vars) {
    if (delayer->by_need)
        FOR_EACH (var, vars)
            bind_to_thunk(delayer, *var);
}

// Building it takes no evaluation, once its own parts are delayed.
static bool is_value_form(const Expr *expr) {
    return expr->kind == EXPR_LITERAL || expr->kind == EXPR_LAMBDA || expr->kind == EXPR_CONSTRUCT ||
           (expr->kind == EXPR_GLOBAL && expr->global->is_function);
}

// An argument, a field or the value of a `let`.
static Expr *pass_on(Delayer *delayer, Expr *expr) {
    if (delayer->by_need && expr->kind == EXPR_VAR)
        return expr;
    return delayer->by_need && !is_value_form(expr) ? expr_delay(evaluate(delayer, expr)) : evaluate(delayer, expr);
}

static void pass_all_on(Delayer *delayer, Exprs exprs) {
    FOR_EACH (expr, exprs)
        *expr = pass_on(delayer, *expr);
}

// An action needs none of its operands until it is run.
static Expr *evaluate_primitive(Delayer *delayer, Expr *expr) {
    if (builds_action(expr)) {
        pass_all_on(delayer, expr->primitive.args);
        return expr;
    }
    for (int i = 0; i < expr->primitive.args.count; i++) {
        Expr **operand = &expr->primitive.args.items[i];
        *operand = (needs_operand(expr, i) ? evaluate : pass_on)(delayer, *operand);
    }
    bool passes_one_on = expr->primitive.op == PRIM_PERFORM || primitives[expr->primitive.op].gives == GIVES_STORED;
    return delayer->by_need && passes_one_on ? expr_force(expr) : expr;
}

// In both modes a recursive value is a thunk, so that needing it too early is noticed.
static void evaluate_letrec(Delayer *delayer, Expr *expr) {
    FOR_EACH (binding, expr->letrec.bindings)
        if (binding->value->kind != EXPR_LAMBDA)
            bind_to_thunk(delayer, binding->var);
    FOR_EACH (binding, expr->letrec.bindings) {
        Span span = binding->value->span;
        bool is_function = binding->value->kind == EXPR_LAMBDA;
        binding->value = evaluate(delayer, binding->value);
        if (is_function)
            continue;
        Expr *notice = expr_primitive(span, PRIM_RUNNING_AT, exprs_of_one(expr_var(span, binding->var)));
        binding->value = expr_delay(expr_let(var_new(NULL), notice, binding->value));
    }
    expr->letrec.body = evaluate(delayer, expr->letrec.body);
}

static void evaluate_children(Delayer *delayer, Expr *expr) {
    FOR_EACH_CHILD (child, expr)
        *child = evaluate(delayer, *child);
}

// An expression whose value is needed now.
static Expr *evaluate(Delayer *delayer, Expr *expr) {
    switch (expr->kind) {
    case EXPR_LITERAL:
    case EXPR_GLOBAL:
        break;
    case EXPR_VAR:
        return may_be_thunk(delayer, expr) ? expr_force(expr) : expr;
    case EXPR_LAMBDA:
        bind_to_unknown(delayer, expr->lambda.params);
        evaluate_children(delayer, expr);
        break;
    case EXPR_APPLY:
        expr->apply.function = evaluate(delayer, expr->apply.function);
        pass_all_on(delayer, expr->apply.args);
        break;
    case EXPR_CONSTRUCT:
        pass_all_on(delayer, expr->construct.fields);
        break;
    case EXPR_PRIMITIVE:
        return evaluate_primitive(delayer, expr);
    case EXPR_LET:
        expr->let.value = pass_on(delayer, expr->let.value);
        if (may_be_thunk(delayer, expr->let.value))
            bind_to_thunk(delayer, expr->let.var);
        expr->let.body = evaluate(delayer, expr->let.body);
        break;
    case EXPR_LETREC:
        evaluate_letrec(delayer, expr);
        break;
    case EXPR_CASE:
        FOR_EACH (alternative, expr->match.alternatives)
            bind_to_unknown(delayer, alternative->fields);
        evaluate_children(delayer, expr);
        break;
    case EXPR_KNOT:
    case EXPR_TRY:
        evaluate_children(delayer, expr);
        break;
    case EXPR_DELAY:
    case EXPR_FORCE:
        internal_error("the front end made a thunk");
    }
    return expr;
}

void make_delays_explicit(Program *program) {
    Arena *scratch = arena_new();
    FOR_EACH (definition, program->definitions) {
        Delayer delayer = {program->has_thunks, {.arena = scratch}};
        bind_to_unknown(&delayer, (*definition)->params);
        (*definition)->body = evaluate(&delayer, (*definition)->body);
        arena_clear(scratch);
    }
    arena_free(scratch);
}
