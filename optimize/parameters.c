// Drops the parameters that tell a function nothing: those that every call gives the same constant, and those that it
// only passes on to itself. Lifting and specialising leave many of both.
//
// Needs and keeps atoms as operands, so no work is dropped with an argument. Sound because it changes only functions
// whose calls are all in sight: not those that Prolog calls, nor those in closures.
#include "optimize/optimizer.h"

// Of a parameter of a function whose calls are all in sight.
typedef struct {
    Expr *constant;
    bool varies;
    bool is_used;
} Passing;

static bool is_dropped(const Table *passings, const Var *param) {
    const Passing *passing = table_get_at(passings, param);
    return passing && (!passing->is_used || (passing->constant && !passing->varies));
}

static void note_argument(Passing *passing, Expr *arg) {
    if (arg->kind != EXPR_LITERAL || (passing->constant && !literals_equal(passing->constant->literal, arg->literal)))
        passing->varies = true;
    else
        passing->constant = arg;
}

static void read_calls(const Table *passings, Expr *expr) {
    Passing *own = expr->kind == EXPR_VAR ? table_get_at(passings, expr->var) : NULL;
    if (own)
        own->is_used = true;
    const Definition *callee = expr->kind == EXPR_APPLY ? named_function(expr) : NULL;
    int position = -1; // the first child is the function
    FOR_EACH_CHILD (child, expr) {
        const Var *param =
            callee && position >= 0 && position < callee->params.count ? callee->params.items[position] : NULL;
        Passing *passing = param ? table_get_at(passings, param) : NULL;
        position++;
        if (passing && is_variable(*child, param))
            continue;
        if (passing)
            note_argument(passing, *child);
        read_calls(passings, *child);
    }
}

static bool drop_arguments(const Table *passings, Expr *expr) {
    bool changed = false;
    FOR_EACH_CHILD (child, expr)
        changed |= drop_arguments(passings, *child);
    const Definition *callee = expr->kind == EXPR_APPLY ? named_function(expr) : NULL;
    if (!callee)
        return changed;
    Exprs given = expr->apply.args;
    expr->apply.args.count = 0;
    for (int i = 0; i < given.count; i++)
        if (i >= callee->params.count || !is_dropped(passings, callee->params.items[i]))
            PUSH(expr->apply.args, given.items[i]);
    return changed || expr->apply.args.count != given.count;
}

static bool drop_parameters_of(const Table *passings, Definition *function) {
    Vars all = function->params;
    function->params.count = 0;
    for (int i = 0; i < all.count; i++) {
        const Passing *passing = table_get_at(passings, all.items[i]);
        if (!is_dropped(passings, all.items[i]))
            PUSH(function->params, all.items[i]);
        else if (passing->is_used)
            function->body = expr_let(all.items[i], passing->constant, function->body);
    }
    return function->params.count != all.count;
}

void drop_idle_parameters(Optimizer *optimizer) {
    Definitions definitions = optimizer->program->definitions;
    Table passings = {0};
    FOR_EACH (definition, definitions)
        if (!summary_of(optimizer, *definition)->is_entry && !summary_of(optimizer, *definition)->is_closure)
            FOR_EACH (param, (*definition)->params)
                table_put_at(&passings, *param, NEW(Passing));
    FOR_EACH (definition, definitions)
        read_calls(&passings, (*definition)->body);
    FOR_EACH (definition, definitions)
        if (drop_arguments(&passings, (*definition)->body))
            note_change(optimizer, *definition);
    FOR_EACH (definition, definitions)
        if (drop_parameters_of(&passings, *definition))
            note_change(optimizer, *definition);
    forget_copies(optimizer);
}
