// Johnsson's lambda lifting.
//
// A local function needs the variables that it uses, and those that the local functions it mentions need, less those
// that it binds itself. These equations are recursive when the functions are; we find their least solution one
// variable at a time, by following mentions backwards until nothing changes. Each function then becomes a top-level
// definition that takes those variables first, and each mention of it passes them.
//
// Needs explicit delays, so that passing a variable evaluates nothing: that is why the extra arguments change no
// meaning. Leaves no LAMBDA and no LETREC; the values of a LETREC stay behind as a KNOT.
#include "lift/lift.h"

#include "core/arena.h"
#include "core/table.h"
#include "core/text.h"

typedef struct Function Function;
typedef VECTOR(Function *) Functions;

struct Function {
    Definition *definition;
    Functions mentioned_by;
    Vars needs;
};

typedef struct {
    Function *binder;
    Functions users;
    Function *function; // the local function that the variable names, if any
    Var *renamed;       // inside the function that is being rewritten
} Usage;

typedef struct {
    Program *program;
    Definition *top_level;
    Functions functions;
    Vars variables;
    Table usages; // by variable
    Function *current;
} Lifter;

static Usage *usage_of(const Lifter *lifter, const Var *var) {
    return table_get_at(&lifter->usages, var);
}

static void declare(Var **binder, void *context) {
    Lifter *lifter = context;
    Usage *usage = NEW_IN(lifter->usages.arena, Usage);
    usage->binder = lifter->current;
    table_put_at(&lifter->usages, *binder, usage);
    PUSH(lifter->variables, *binder);
}

static Function *function_new(Lifter *lifter, Definition *definition) {
    Function *function = NEW_IN(lifter->usages.arena, Function);
    function->definition = definition;
    PUSH(lifter->functions, function);
    return function;
}

static void declare_function(Lifter *lifter, Var *var, const Expr *lambda) {
    const char *name = lambda->lambda.name;
    if (!name)
        name = var->name ? var->name : format_string("%s_lambda", lifter->top_level->name);
    Definition *definition = definition_new(lifter->program, name, lambda->span);
    definition->is_function = true;
    definition->params = lambda->lambda.params;
    definition->body = lambda->lambda.body;
    definition->origin = lifter->top_level;
    usage_of(lifter, var)->function = function_new(lifter, definition);
}

static void collect(Lifter *lifter, Expr **place);

static void collect_function(Lifter *lifter, Function *function) {
    Function *outer = lifter->current;
    lifter->current = function;
    FOR_EACH (param, function->definition->params)
        declare(param, lifter);
    collect(lifter, &function->definition->body);
    lifter->current = outer;
}

// Takes the functions out of a group of bindings, and returns the rest.
static Bindings collect_bindings(Lifter *lifter, Bindings bindings) {
    FOR_EACH (binding, bindings)
        if (binding->value->kind == EXPR_LAMBDA)
            declare_function(lifter, binding->var, binding->value);
    Bindings values = {0};
    FOR_EACH (binding, bindings) {
        if (usage_of(lifter, binding->var)->function) {
            collect_function(lifter, usage_of(lifter, binding->var)->function);
        } else {
            collect(lifter, &binding->value);
            PUSH(values, *binding);
        }
    }
    return values;
}

// Moves the local functions out, and records who uses each variable and who mentions each function.
static void collect(Lifter *lifter, Expr **place) {
    Expr *expr = *place;
    if (expr->kind == EXPR_LAMBDA) {
        Var *name = var_new(NULL);
        expr = expr_let(name, expr, expr_var(expr->span, name));
    }
    expr_each_binder(expr, declare, lifter);
    if (expr->kind == EXPR_VAR) {
        Usage *usage = usage_of(lifter, expr->var);
        Functions *users = usage->function ? &usage->function->mentioned_by : &usage->users;
        if (!users->count || LAST(*users) != lifter->current)
            PUSH(*users, lifter->current);
    } else if (expr->kind == EXPR_LET && expr->let.value->kind == EXPR_LAMBDA) {
        collect_bindings(lifter, (Bindings){&(Binding){expr->let.var, expr->let.value}, 1, 1});
        *place = expr->let.body;
        collect(lifter, place);
    } else if (expr->kind == EXPR_LETREC) {
        expr->kind = EXPR_KNOT;
        expr->letrec.bindings = collect_bindings(lifter, expr->letrec.bindings);
        collect(lifter, &expr->letrec.body);
        if (!expr->letrec.bindings.count)
            *place = expr->letrec.body;
    } else {
        FOR_EACH_CHILD (child, expr)
            collect(lifter, child);
    }
}

static void spread_need(const Lifter *lifter, Var *var) {
    Functions pending = usage_of(lifter, var)->users;
    while (pending.count) {
        Function *function = POP(pending);
        if (function == usage_of(lifter, var)->binder || (function->needs.count && LAST(function->needs) == var))
            continue;
        PUSH(function->needs, var);
        FOR_EACH (mentioner, function->mentioned_by)
            PUSH(pending, *mentioner);
    }
}

static Var *name_inside(const Lifter *lifter, const Function *function, Var *var) {
    return usage_of(lifter, var)->binder == function ? var : usage_of(lifter, var)->renamed;
}

static const Function *local_function(const Lifter *lifter, const Expr *expr) {
    return expr->kind == EXPR_VAR ? usage_of(lifter, expr->var)->function : NULL;
}

static void rewrite(const Lifter *lifter, const Function *inside, Expr *expr) {
    Expr *head = expr->kind == EXPR_APPLY ? expr->apply.function : expr;
    const Function *callee = local_function(lifter, head);
    if (!callee) {
        if (expr->kind == EXPR_VAR)
            expr->var = name_inside(lifter, inside, expr->var);
        FOR_EACH_CHILD (child, expr)
            rewrite(lifter, inside, *child);
        return;
    }

    Exprs needs = {0};
    FOR_EACH (var, callee->needs)
        PUSH(needs, expr_var(expr->span, name_inside(lifter, inside, *var)));
    Expr *global = expr_global(head->span, callee->definition);
    global->instance = head->instance;
    if (expr == head) {
        *expr = needs.count ? *expr_apply(expr->span, global, needs) : *global;
        return;
    }
    FOR_EACH (arg, expr->apply.args)
        rewrite(lifter, inside, *arg);
    expr->apply.function = global;
    expr->apply.args = exprs_joined(needs, expr->apply.args);
}

static void close_function(const Lifter *lifter, const Function *function) {
    Vars params = {0};
    FOR_EACH (var, function->needs) {
        usage_of(lifter, *var)->renamed = var_new((*var)->name);
        PUSH(params, usage_of(lifter, *var)->renamed);
    }
    FOR_EACH (param, function->definition->params)
        PUSH(params, *param);
    function->definition->params = params;
    rewrite(lifter, function, function->definition->body);
}

void lift_lambdas(Program *program) {
    // Built anew, so that each lifted function follows the definition that it came from.
    Definitions top_level = program->definitions;
    program->definitions = (Definitions){0};
    Arena *scratch = arena_new();
    FOR_EACH (definition, top_level) {
        PUSH(program->definitions, *definition);
        Lifter lifter = {.program = program, .top_level = *definition, .usages.arena = scratch};
        collect_function(&lifter, function_new(&lifter, *definition));
        FOR_EACH (var, lifter.variables)
            spread_need(&lifter, *var);
        FOR_EACH (function, lifter.functions)
            close_function(&lifter, *function);
        arena_clear(scratch);
    }
    arena_free(scratch);
    program_prune(program);
}
