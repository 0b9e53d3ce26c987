// Lets an error inside the library name the place in the user's program that led there.
//
// Needs explicit delays and tests of divisors. Each library function that can fail gets a first parameter, `where`.
// The user's code passes the position of its mention; the library passes `where` on, and at last gives it to the
// primitive that fails, as one more operand.
//
// Sound because every mention of such a function gets the argument, and nothing but an error's position depends on it.
#include "lift/lift.h"

#include "core/arena.h"

typedef struct {
    Definitions users; // the library functions that mention it
    bool is_exported;  // then Prolog decides its parameters
    Var *where;
} Blame;

typedef struct {
    Blame *of; // by the index of the definition
    Definitions pending;
} Blames;

static bool lacks_position(const Expr *expr) {
    return expr->kind == EXPR_PRIMITIVE && primitives[expr->primitive.op].effect == EFFECT_FAILS &&
           expr->primitive.op != PRIM_RERAISE && !span_is_users(expr->span);
}

static void give_parameter(Blames *blames, Definition *function) {
    Blame *blame = &blames->of[function->index];
    if (blame->where)
        return;
    blame->where = var_new("where");
    Vars params = {0};
    PUSH(params, blame->where);
    FOR_EACH (param, function->params)
        PUSH(params, *param);
    function->params = params;
    PUSH(blames->pending, function);
}

static void find_failures(Blames *blames, Definition *function, Expr *expr) {
    if (expr->kind == EXPR_GLOBAL)
        PUSH(blames->of[expr->global->index].users, function);
    else if (lacks_position(expr))
        give_parameter(blames, function);
    FOR_EACH_CHILD (child, expr)
        find_failures(blames, function, *child);
}

static Expr *position_of(Span span, Var *where) {
    if (where)
        return expr_var(span, where);
    Span *position = NEW_IN(arena_lasting(), Span);
    *position = span;
    return expr_literal(span, (Literal){.kind = LITERAL_POSITION, .position = position});
}

// `where` is NULL in a definition that has no such parameter.
static void pass_positions(const Blames *blames, Var *where, Expr **place) {
    Expr *expr = *place, *head = expr->kind == EXPR_APPLY ? expr->apply.function : expr;
    if (head->kind != EXPR_GLOBAL || !blames->of[head->global->index].where) {
        FOR_EACH_CHILD (child, expr)
            pass_positions(blames, where, child);
        if (where && lacks_position(expr))
            PUSH(expr->primitive.args, expr_var(expr->span, where));
        return;
    }
    Exprs position = exprs_of_one(position_of(head->span, where));
    if (expr == head) {
        *place = expr_apply(expr->span, head, position);
        return;
    }
    FOR_EACH (arg, expr->apply.args)
        pass_positions(blames, where, arg);
    expr->apply.args = exprs_joined(position, expr->apply.args);
}

void pass_error_positions(Program *program) {
    Blames blames = {.of = NEW_ARRAY(Blame, program->definitions.count)};
    FOR_EACH (export, program->exports)
        blames.of[export->definition->index].is_exported = true;
    FOR_EACH (entry, program->definitions) {
        Definition *definition = *entry;
        bool is_entry = definition == program->goal.definition || blames.of[definition->index].is_exported;
        if (definition->is_function && !is_entry && !span_is_users(definition->span))
            find_failures(&blames, definition, definition->body);
    }
    while (blames.pending.count) {
        Definitions users = blames.of[POP(blames.pending)->index].users;
        FOR_EACH (user, users)
            give_parameter(&blames, *user);
    }
    FOR_EACH (definition, program->definitions)
        pass_positions(&blames, blames.of[(*definition)->index].where, &(*definition)->body);
}
