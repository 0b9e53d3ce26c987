// Making and walking expressions of the core language.
#include "core/expr.h"

#include "core/arena.h"
#include "core/context.h"

#include <string.h>

Var *var_new(const char *name) {
    static const char counter_key;
    int *made = context_state(&counter_key, sizeof *made);
    Var *var = NEW(Var);
    *var = (Var){name, ++*made};
    return var;
}

Expr *expr_new(ExprKind kind, Span span) {
    Expr *expr = NEW(Expr);
    expr->kind = kind;
    expr->span = span;
    return expr;
}

Expr *expr_literal(Span span, Literal literal) {
    Expr *expr = expr_new(EXPR_LITERAL, span);
    expr->literal = literal;
    return expr;
}

Expr *expr_int(Span span, int64_t value) {
    return expr_literal(span, (Literal){.kind = LITERAL_INT, .integer = value});
}

Expr *expr_string(Span span, const char *text) {
    return expr_literal(span, (Literal){.kind = LITERAL_STRING, .length = (int)strlen(text), .text = text});
}

Expr *expr_bool(Span span, bool value) {
    return expr_construct(span, bool_constructor(value), (Exprs){0});
}

Expr *expr_unit(Span span) {
    return expr_construct(span, tuple_constructor(0), (Exprs){0});
}

Expr *expr_var(Span span, Var *var) {
    Expr *expr = expr_new(EXPR_VAR, span);
    expr->var = var;
    return expr;
}

Expr *expr_global(Span span, Definition *global) {
    Expr *expr = expr_new(EXPR_GLOBAL, span);
    expr->global = global;
    return expr;
}

Expr *expr_lambda(Span span, Vars params, Expr *body) {
    Expr *expr = expr_new(EXPR_LAMBDA, span);
    expr->lambda.params = params;
    expr->lambda.body = body;
    return expr;
}

Expr *expr_apply(Span span, Expr *function, Exprs args) {
    Expr *expr = expr_new(EXPR_APPLY, span);
    expr->apply.function = function;
    expr->apply.args = args;
    return expr;
}

Expr *expr_construct(Span span, const Constructor *constructor, Exprs fields) {
    Expr *expr = expr_new(EXPR_CONSTRUCT, span);
    expr->construct.constructor = constructor;
    expr->construct.fields = fields;
    return expr;
}

Expr *expr_primitive(Span span, Primitive op, Exprs args) {
    Expr *expr = expr_new(EXPR_PRIMITIVE, span);
    expr->primitive.op = op;
    expr->primitive.args = args;
    return expr;
}

Expr *expr_let(Var *var, Expr *value, Expr *body) {
    Expr *expr = expr_new(EXPR_LET, value->span);
    expr->let.var = var;
    expr->let.value = value;
    expr->let.body = body;
    return expr;
}

Expr *expr_if(Span span, Expr *test, Expr *when_true, Expr *when_false) {
    Expr *expr = expr_new(EXPR_CASE, span);
    expr->match.subject = test;
    PUSH(expr->match.alternatives, (Alternative){.constructor = bool_constructor(true), .body = when_true});
    PUSH(expr->match.alternatives, (Alternative){.constructor = bool_constructor(false), .body = when_false});
    return expr;
}

Expr *expr_delay(Expr *operand) {
    Expr *expr = expr_new(EXPR_DELAY, operand->span);
    expr->operand = operand;
    return expr;
}

Expr *expr_force(Expr *operand) {
    Expr *expr = expr_new(EXPR_FORCE, operand->span);
    expr->operand = operand;
    return expr;
}

Exprs exprs_of_one(Expr *only) {
    Exprs exprs = {0};
    PUSH(exprs, only);
    return exprs;
}

Exprs exprs_of_two(Expr *first, Expr *second) {
    Exprs exprs = exprs_of_one(first);
    PUSH(exprs, second);
    return exprs;
}

Exprs exprs_of_vars(Span span, Vars vars) {
    Exprs exprs = {0};
    FOR_EACH (var, vars)
        PUSH(exprs, expr_var(span, *var));
    return exprs;
}

Exprs exprs_joined(Exprs first, Exprs second) {
    Exprs joined = exprs_slice(first, 0, first.count);
    FOR_EACH (expr, second)
        PUSH(joined, *expr);
    return joined;
}

Exprs exprs_slice(Exprs exprs, int start, int end) {
    if (start == end)
        return (Exprs){0};
    return (Exprs){arena_copy(exprs.items + start, sizeof(Expr *) * (size_t)(end - start)), end - start, end - start};
}

bool is_primitive(const Expr *expr, Primitive op) {
    return expr->kind == EXPR_PRIMITIVE && expr->primitive.op == op;
}

bool is_raise(const Expr *expr) {
    return is_primitive(expr, PRIM_RAISE) || is_primitive(expr, PRIM_RERAISE) || is_primitive(expr, PRIM_NO_MATCH) ||
           is_primitive(expr, PRIM_GIVE_UP);
}

bool is_speculation(const Expr *expr) {
    return expr->kind == EXPR_TRY && expr->attempt.is_speculation;
}

Expr *without_speculation(const Expr *expr) {
    return is_speculation(expr) ? expr->attempt.handler : (Expr *)expr;
}

const DataType *evident_type(const Expr *expr) {
    if (expr->kind == EXPR_PRIMITIVE && is_comparison(expr->primitive.op))
        return bool_constructor(true)->owner;
    return expr->kind == EXPR_CONSTRUCT ? expr->construct.constructor->owner : NULL;
}

bool literals_equal(Literal left, Literal right) {
    if (left.kind != right.kind)
        return false;
    if (left.kind == LITERAL_INT)
        return left.integer == right.integer;
    if (left.kind == LITERAL_POSITION)
        return left.position == right.position;
    if (left.kind == LITERAL_REAL)
        return left.real == right.real;
    return left.length == right.length && memcmp(left.text, right.text, (size_t)left.length) == 0;
}

void expr_each_binder(Expr *expr, void (*visit)(Var **binder, void *context), void *context) {
    if (expr->kind == EXPR_LET) {
        visit(&expr->let.var, context);
    } else if (expr->kind == EXPR_TRY) {
        visit(&expr->attempt.error, context);
    } else if (expr->kind == EXPR_LAMBDA) {
        FOR_EACH (param, expr->lambda.params)
            visit(param, context);
    } else if (expr->kind == EXPR_LETREC || expr->kind == EXPR_KNOT) {
        FOR_EACH (binding, expr->letrec.bindings)
            visit(&binding->var, context);
    } else if (expr->kind == EXPR_CASE) {
        FOR_EACH (alternative, expr->match.alternatives)
            FOR_EACH (field, alternative->fields)
                visit(field, context);
    }
}

void count_uses(Table *uses, Expr *expr) {
    if (expr->kind == EXPR_VAR)
        table_add_at(uses, expr->var, 1);
    FOR_EACH_CHILD (child, expr)
        count_uses(uses, *child);
}

#define UNSHARE(vector)                                                                                                \
    ((vector).items = arena_copy((vector).items, sizeof *(vector).items * (size_t)((vector).capacity = (vector).count)))

Expr *expr_copy_node(const Expr *expr) {
    Expr *copy = arena_copy(expr, sizeof *expr);
    if (copy->kind == EXPR_VAR || copy->kind == EXPR_GLOBAL) {
        UNSHARE(copy->instance);
    } else if (copy->kind == EXPR_LAMBDA) {
        UNSHARE(copy->lambda.params);
    } else if (copy->kind == EXPR_APPLY) {
        UNSHARE(copy->apply.args);
    } else if (copy->kind == EXPR_CONSTRUCT) {
        UNSHARE(copy->construct.fields);
    } else if (copy->kind == EXPR_PRIMITIVE) {
        UNSHARE(copy->primitive.args);
    } else if (copy->kind == EXPR_LETREC || copy->kind == EXPR_KNOT) {
        UNSHARE(copy->letrec.bindings);
    } else if (copy->kind == EXPR_CASE) {
        UNSHARE(copy->match.alternatives);
        FOR_EACH (alternative, copy->match.alternatives)
            UNSHARE(alternative->fields);
    }
    return copy;
}

static void add_tails(Expr **place, Tails *tails) {
    Expr *expr = *place;
    if (expr->kind == EXPR_LET) {
        add_tails(&expr->let.body, tails);
    } else if (expr->kind == EXPR_KNOT) {
        add_tails(&expr->letrec.body, tails);
    } else if (expr->kind == EXPR_CASE) {
        FOR_EACH_CHILD (child, expr)
            if (child != &expr->match.subject)
                add_tails(child, tails);
    } else {
        PUSH(*tails, place);
    }
}

Tails tails_of(Expr **expr) {
    Tails tails = {0};
    add_tails(expr, &tails);
    return tails;
}
