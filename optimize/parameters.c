// Drops the parameters that tell a function nothing: those that every call gives the same constant, and those that it
// only passes on to itself. Lifting and specialising leave many of both.
#include "optimize/optimizer.h"

#include "core/arena.h"

// The note of a parameter of a function whose calls are all in sight.
typedef struct {
    Expr *constant;
    bool varies;
    bool is_used;
} Passing;

static bool can_change(const Definition *function) {
    return !summary_of(function)->is_entry && !summary_of(function)->is_closure;
}

static bool is_dropped(const Var *param) {
    const Passing *passing = param->note;
    return passing && (!passing->is_used || (passing->constant && !passing->varies));
}

static void note_argument(Passing *passing, Expr *arg) {
    if (arg->kind != EXPR_LITERAL || (passing->constant && !literals_equal(passing->constant->literal, arg->literal)))
        passing->varies = true;
    else
        passing->constant = arg;
}

static void read_calls(Expr *expr) {
    expr_each_binder(expr, forget_note, NULL);
    if (expr->kind == EXPR_VAR && expr->var->note)
        ((Passing *)expr->var->note)->is_used = true;
    const Definition *callee = expr->kind == EXPR_APPLY ? named_function(expr) : NULL;
    if (!callee || !can_change(callee)) {
        FOR_EACH_CHILD (child, expr)
            read_calls(*child);
        return;
    }
    for (int i = 0; i < expr->apply.args.count; i++) {
        Expr *arg = expr->apply.args.items[i];
        const Var *param = i < callee->params.count ? callee->params.items[i] : NULL;
        if (param && is_variable(arg, param))
            continue;
        if (param)
            note_argument(param->note, arg);
        read_calls(arg);
    }
}

static bool drop_arguments(Expr *expr) {
    bool changed = false;
    FOR_EACH_CHILD (child, expr)
        changed |= drop_arguments(*child);
    const Definition *callee = expr->kind == EXPR_APPLY ? named_function(expr) : NULL;
    if (!callee)
        return changed;
    Exprs given = expr->apply.args;
    expr->apply.args.count = 0;
    for (int i = 0; i < given.count; i++)
        if (i >= callee->params.count || !is_dropped(callee->params.items[i]))
            PUSH(expr->apply.args, given.items[i]);
    return changed || expr->apply.args.count != given.count;
}

static bool drop_parameters_of(Definition *function) {
    Vars all = function->params;
    function->params = (Vars){0};
    FOR_EACH (param, all) {
        const Passing *passing = (*param)->note;
        if (!is_dropped(*param))
            PUSH(function->params, *param);
        else if (passing->is_used)
            function->body = expr_let(*param, passing->constant, function->body);
    }
    return function->params.count != all.count;
}

void drop_idle_parameters(Optimizer *optimizer) {
    Definitions definitions = optimizer->program->definitions;
    FOR_EACH (definition, definitions)
        FOR_EACH (param, (*definition)->params)
            (*param)->note = can_change(*definition) ? NEW(Passing) : NULL;
    FOR_EACH (definition, definitions)
        read_calls((*definition)->body);
    FOR_EACH (definition, definitions)
        if (drop_arguments((*definition)->body))
            note_change(optimizer, *definition);
    FOR_EACH (definition, definitions)
        if (drop_parameters_of(*definition))
            note_change(optimizer, *definition);
    // The copies no longer take what their keys say.
    optimizer->copies = (Table){0};
    survey(optimizer);
}
