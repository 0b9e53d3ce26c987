// The simplifier's walk: names every operand, propagates what is known, and removes needless forces and delays.
//
// Needs a lifted program, and leaves one whose operands are atoms. It keeps every evaluation, in its order; what it
// makes useless is left for sweep.c. It is sound because a variable never changes: once it has been built, matched,
// forced or tested, that holds in all the code that can only be reached from there. So a fact is forgotten when the
// branch, thunk or `try` in which it was learnt ends. The only work that it does early is allocation.
#include "optimize/simplifier.h"

#include "core/arena.h"
#include "core/diagnostics.h"

// A longer literal is named rather than repeated. Inlining may add so much to a definition in one go.
enum { LONGEST_REPEATED_LITERAL = 40, ROOM_FOR_INLINING = 1500, MOST_EARLY_ALLOCATIONS = 12 };

// Every variable of the new tree is made here, with room for its fact.
typedef struct {
    Var var;
    Fact fact;
} KnownVar;

Fact *fact_of(const Expr *variable) {
    return &((KnownVar *)variable->var)->fact;
}

Fact *learn_about(Simplifier *simplifier, const Expr *variable) {
    Fact *fact = fact_of(variable);
    PUSH(simplifier->trail, (Undo){fact, *fact});
    return fact;
}

Expr *known_value(Expr *expr) {
    return expr->kind == EXPR_VAR && fact_of(expr)->value ? fact_of(expr)->value : expr;
}

static Var *variable_named(const char *name) {
    KnownVar *known = NEW(KnownVar);
    known->var = *var_new(name);
    return &known->var;
}

Var *variable_like(Simplifier *simplifier, const Var *old) {
    Var *var = variable_named(old->name);
    table_put_at(&simplifier->replacements, old, expr_var((Span){0}, var));
    return var;
}

OpenBlock open_block(Simplifier *simplifier, Expr **place) {
    OpenBlock block = {simplifier->hole, simplifier->trail.count};
    simplifier->hole = place;
    return block;
}

void close_block(Simplifier *simplifier, OpenBlock block, Expr *last) {
    *simplifier->hole = last;
    simplifier->hole = block.outer_hole;
    while (simplifier->trail.count > block.trail_length) {
        Undo undo = POP(simplifier->trail);
        *undo.fact = undo.before;
    }
}

static void simplify_block(Simplifier *simplifier, const Expr *old, Expr **place) {
    OpenBlock block = open_block(simplifier, place);
    close_block(simplifier, block, simplify_in(simplifier, old, NULL));
}

static bool can_repeat(const Expr *expr) {
    return is_atom(expr) && (expr->kind != EXPR_LITERAL || expr->literal.length <= LONGEST_REPEATED_LITERAL);
}

static bool is_evaluated(const Expr *expr) {
    if (expr->kind == EXPR_VAR)
        return fact_of(expr)->is_evaluated || fact_of(expr)->value;
    if (expr->kind == EXPR_APPLY)
        return is_partial_application(expr) || (!named_function(expr) && !expr->apply.runs_action);
    return expr->kind != EXPR_DELAY && expr->kind != EXPR_CASE && expr->kind != EXPR_TRY &&
           !(expr->kind == EXPR_PRIMITIVE && primitives[expr->primitive.op].gives == GIVES_STORED);
}

Expr *name_it(Simplifier *simplifier, Expr *expr, const char *name) {
    if (can_repeat(expr)) {
        if (expr->kind == EXPR_VAR && !expr->var->name)
            expr->var->name = name;
        return expr;
    }
    bool forces_variable = expr->kind == EXPR_FORCE;
    Expr *variable = expr_var(expr->span, variable_named(forces_variable && !name ? expr->operand->var->name : name));
    fact_of(variable)->is_evaluated = is_evaluated(expr);
    if (expr->kind == EXPR_CONSTRUCT || is_partial_application(expr))
        fact_of(variable)->value = expr;
    if (forces_variable)
        learn_about(simplifier, expr->operand)->forced = variable;
    *simplifier->hole = expr_let(variable->var, expr, NULL);
    simplifier->hole = &(*simplifier->hole)->let.body;
    return variable;
}

// The best atom that is known by now to stand for this one.
static Expr *refresh(Expr *atom) {
    if (atom->kind == EXPR_VAR && fact_of(atom)->forced)
        atom = fact_of(atom)->forced;
    return can_repeat(known_value(atom)) ? known_value(atom) : atom;
}

static Exprs simplify_operands(Simplifier *simplifier, Exprs old) {
    Exprs atoms = exprs_slice(old, 0, old.count);
    FOR_EACH (atom, atoms)
        *atom = name_it(simplifier, simplify_in(simplifier, *atom, NULL), NULL);
    FOR_EACH (atom, atoms)
        *atom = refresh(*atom);
    return atoms;
}

static Expr *resume_force(Simplifier *simplifier, Expr *expr, const Context *context) {
    if (expr->kind == EXPR_VAR)
        expr = refresh(expr);
    if (!is_evaluated(expr))
        return resume(simplifier, expr_force(name_it(simplifier, expr, NULL)), context->outer);
    simplifier->changed = true;
    return resume(simplifier, expr, context->outer);
}

Expr *resume(Simplifier *simplifier, Expr *expr, const Context *context) {
    if (!context || is_raise(expr))
        return expr;
    const Inlining *inside = simplifier->inlining;
    simplifier->inlining = context->inlining;
    switch (context->kind) {
    case CONTEXT_APPLY:
        expr = resume_apply(simplifier, expr, context);
        break;
    case CONTEXT_FORCE:
        expr = resume_force(simplifier, expr, context);
        break;
    case CONTEXT_MATCH:
        expr = resume_match(simplifier, expr, context);
        break;
    }
    simplifier->inlining = inside;
    return expr;
}

static Expr *simplify_apply(Simplifier *simplifier, const Expr *old, const Context *context) {
    Context application = {.kind = CONTEXT_APPLY, .old = old, .inlining = simplifier->inlining, .outer = context};
    bool has_atoms = true;
    FOR_EACH (arg, old->apply.args)
        has_atoms &= is_atom(*arg);
    if (has_atoms) {
        application.args = simplify_operands(simplifier, old->apply.args);
        return simplify_in(simplifier, old->apply.function, &application);
    }
    Expr *function = name_it(simplifier, simplify_in(simplifier, old->apply.function, NULL), NULL);
    application.args = simplify_operands(simplifier, old->apply.args);
    return resume(simplifier, function, &application);
}

// Data that has just been taken apart need not be built again.
static Expr *simplify_construct(Simplifier *simplifier, const Expr *old) {
    Exprs fields = simplify_operands(simplifier, old->construct.fields);
    Expr *whole = fields.count && fields.items[0]->kind == EXPR_VAR ? fact_of(fields.items[0])->whole : NULL;
    const Expr *matched = whole ? known_value(whole) : NULL;
    bool is_same =
        matched && matched->kind == EXPR_CONSTRUCT && matched->construct.constructor == old->construct.constructor;
    for (int i = 0; is_same && i < fields.count; i++)
        is_same = is_variable(fields.items[i], matched->construct.fields.items[i]->var);
    return is_same ? whole : expr_construct(old->span, old->construct.constructor, fields);
}

static bool is_nonzero(Expr *atom) {
    return atom->kind == EXPR_VAR ? fact_of(atom)->is_nonzero : is_small_int(atom) && atom->literal.integer != 0;
}

static Expr *simplify_primitive(Simplifier *simplifier, const Expr *old) {
    Expr *operation = arena_copy(old, sizeof *old);
    operation->primitive.args = simplify_operands(simplifier, old->primitive.args);
    if (old->primitive.shape >= SHAPE_FIRST_VARIABLE)
        operation->primitive.shape = SHAPE_ANY;
    if (old->primitive.op == PRIM_CHECK_DIVISOR) {
        Expr *divisor = operation->primitive.args.items[0];
        if (is_nonzero(divisor))
            return expr_unit(old->span);
        if (divisor->kind == EXPR_VAR)
            learn_about(simplifier, divisor)->is_nonzero = true;
    }
    if (!gives_result(old->primitive.op)) {
        name_it(simplifier, operation, NULL);
        return expr_unit(old->span);
    }
    Expr *folded = fold(operation);
    simplifier->changed |= folded != operation;
    return folded;
}

static bool builds_little(const Expr *work) {
    for (int steps = 0; work->kind == EXPR_LET; work = work->let.body)
        if (!only_allocates(work->let.value) || ++steps == MOST_EARLY_ALLOCATIONS)
            return false;
    return only_allocates(work);
}

static Expr *simplify_delay(Simplifier *simplifier, const Expr *old) {
    Expr *delay = expr_new(EXPR_DELAY, old->span);
    simplify_block(simplifier, old->operand, &delay->operand);
    Expr *work = delay->operand;
    if (work->kind == EXPR_FORCE)
        return work->operand;
    if (!builds_little(work))
        return delay;
    simplifier->changed = true;
    for (; work->kind == EXPR_LET; work = work->let.body) {
        *simplifier->hole = work;
        simplifier->hole = &work->let.body;
    }
    return work;
}

// The data of a knot keeps its shape, since none of it can be named before the rest.
static Expr *simplify_knotted(Simplifier *simplifier, const Expr *old) {
    if (old->kind == EXPR_VAR)
        return refresh(table_get_at(&simplifier->replacements, old->var));
    Expr *expr = arena_copy(old, sizeof *old);
    if (old->kind == EXPR_DELAY) {
        simplify_block(simplifier, old->operand, &expr->operand);
        return expr;
    }
    if (old->kind == EXPR_CONSTRUCT)
        expr->construct.fields = exprs_slice(old->construct.fields, 0, old->construct.fields.count);
    else if (old->kind == EXPR_APPLY) // a lifted lambda, holding its free variables
        expr->apply.args = exprs_slice(old->apply.args, 0, old->apply.args.count);
    FOR_EACH_CHILD (child, expr)
        *child = simplify_knotted(simplifier, *child);
    return expr;
}

static void simplify_knot(Simplifier *simplifier, const Expr *old) {
    Expr *knot = expr_new(EXPR_KNOT, old->span);
    FOR_EACH (binding, old->letrec.bindings)
        PUSH(knot->letrec.bindings, (Binding){variable_like(simplifier, binding->var), binding->value});
    FOR_EACH (binding, knot->letrec.bindings)
        binding->value = simplify_knotted(simplifier, binding->value);
    *simplifier->hole = knot;
    simplifier->hole = &knot->letrec.body;
}

static Expr *simplify_try(Simplifier *simplifier, const Expr *old) {
    Expr *attempt = expr_new(EXPR_TRY, old->span);
    simplify_block(simplifier, old->attempt.body, &attempt->attempt.body);
    if (is_atom(attempt->attempt.body))
        return attempt->attempt.body;
    attempt->attempt.error = variable_like(simplifier, old->attempt.error);
    simplify_block(simplifier, old->attempt.handler, &attempt->attempt.handler);
    return attempt;
}

Expr *simplify_in(Simplifier *simplifier, const Expr *old, const Context *context) {
    Context inner = {.old = old, .inlining = simplifier->inlining, .outer = context};
    switch (old->kind) {
    case EXPR_LITERAL:
        return resume(simplifier, (Expr *)old, context);
    case EXPR_VAR:
        return resume(simplifier, refresh(table_get_at(&simplifier->replacements, old->var)), context);
    case EXPR_GLOBAL:
        return simplify_global(simplifier, (Expr *)old, context);
    case EXPR_APPLY:
        return simplify_apply(simplifier, old, context);
    case EXPR_CONSTRUCT:
        return resume(simplifier, simplify_construct(simplifier, old), context);
    case EXPR_PRIMITIVE:
        return resume(simplifier, simplify_primitive(simplifier, old), context);
    case EXPR_LET:
        table_put_at(&simplifier->replacements, old->let.var,
                     name_it(simplifier, simplify_in(simplifier, old->let.value, NULL), old->let.var->name));
        return simplify_in(simplifier, old->let.body, context);
    case EXPR_KNOT:
        simplify_knot(simplifier, old);
        return simplify_in(simplifier, old->letrec.body, context);
    case EXPR_CASE:
        inner.kind = CONTEXT_MATCH;
        return simplify_in(simplifier, old->match.subject, &inner);
    case EXPR_TRY:
        return resume(simplifier, simplify_try(simplifier, old), context);
    case EXPR_DELAY:
        if (context && context->kind == CONTEXT_FORCE)
            return simplify_in(simplifier, old->operand, context->outer);
        return resume(simplifier, simplify_delay(simplifier, old), context);
    case EXPR_FORCE:
        inner.kind = CONTEXT_FORCE;
        return simplify_in(simplifier, old->operand, &inner);
    case EXPR_LAMBDA:
    case EXPR_LETREC:
        break;
    }
    internal_error("the optimiser met a function that was not lifted");
}

bool simplify(Optimizer *optimizer, Definition *definition) {
    Simplifier simplifier = {.optimizer = optimizer, .definition = definition, .room = ROOM_FOR_INLINING};
    Vars params = {0};
    FOR_EACH (param, definition->params)
        PUSH(params, variable_like(&simplifier, *param));
    Expr *body = NULL;
    simplify_block(&simplifier, definition->body, &body);
    if (simplifier.changed || summary_of(optimizer, definition)->is_rough) {
        definition->params = params;
        definition->body = body;
    }
    return simplifier.changed;
}
