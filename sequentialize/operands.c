// Turns an expression into an operand, adding steps first for the parts that take work.
#include "sequentialize/translator.h"

// SWI-Prolog reads and compiles terms by recursion in C.
enum { DEEPEST_TERM = 100 };

Operands operands_of(Translator *translator, Exprs exprs, Destination to) {
    Operands operands = {NEW_ARRAY(Operand *, exprs.count), 0, exprs.count};
    FOR_EACH (expr, exprs)
        PUSH(operands, operand_of(translator, *expr, to));
    return operands;
}

static bool is_at_hand(const Expr *expr) {
    return expr->kind == EXPR_VAR || expr->kind == EXPR_LITERAL;
}

static Operand *thunk_of(Translator *translator, const Expr *work, Destination to) {
    // A call whose arguments are at hand needs no procedure of its own.
    const Procedure *callee = is_direct_call(work) ? procedure_of(translator, named_function(work)) : NULL;
    bool is_plain_call = callee && !callee->is_test && !callee->returns_fields;
    if (is_plain_call)
        FOR_EACH (arg, work->apply.args)
            is_plain_call &= is_at_hand(*arg);
    if (is_plain_call)
        return operand_running(OPERAND_THUNK, procedure_of(translator, named_function(work)),
                               operands_of(translator, work->apply.args, to));
    Procedure *part = outline(translator, work, PROCEDURE_THUNK, "thunk");
    return operand_running(OPERAND_THUNK, part, operands_of_vars(part->params));
}

// The operand for an expression that only builds something, or NULL.
Operand *term_of(Translator *translator, const Expr *expr, Destination to) {
    if (expr->kind == EXPR_VAR)
        return operand_var(expr->var);
    if (expr->kind == EXPR_LITERAL)
        return operand_literal(expr->literal);
    if (expr->kind == EXPR_CONSTRUCT)
        return operand_data(expr->construct.constructor, operands_of(translator, expr->construct.fields, to));
    if (expr->kind == EXPR_DELAY)
        return thunk_of(translator, expr->operand, to);
    if (!is_partial_application(expr))
        return NULL;
    Exprs held = expr->kind == EXPR_APPLY ? expr->apply.args : (Exprs){0};
    return operand_running(OPERAND_CLOSURE, procedure_of(translator, named_function(expr)),
                           operands_of(translator, held, to));
}

Operand *operand_of(Translator *translator, const Expr *expr, Destination to) {
    bool gets_a_name = !translator->sequence->optimized && expr->kind == EXPR_APPLY;
    Operand *term = gets_a_name ? NULL : term_of(translator, expr, to);
    if (term && term->depth < DEEPEST_TERM)
        return term;
    Var *name = var_new(NULL);
    if (term)
        add_bind(to.block, name, term);
    else
        translate_expr(translator, expr, into_variable(to, name));
    return operand_var(name);
}

static bool is_integer_arithmetic(const Expr *expr) {
    return expr->kind == EXPR_PRIMITIVE && is_arithmetic(expr->primitive.op) && expr->primitive.shape == SHAPE_INT;
}

// A chain of `^` copies each piece once if it is one operation.
static void add_pieces(Translator *translator, const Expr *expr, Destination to, Operands *pieces) {
    if (!is_primitive(expr, PRIM_CONCATENATE)) {
        PUSH(*pieces, operand_of(translator, expr, to));
        return;
    }
    FOR_EACH (piece, expr->primitive.args)
        add_pieces(translator, *piece, to, pieces);
}

// Arithmetic on integers cannot fail, so it may wait to be part of one larger expression, where Prolog evaluates that.
// A comparison of unknown type compares terms.
Operand *operation_of(Translator *translator, const Expr *expr, Destination to) {
    Primitive op = expr->primitive.op;
    bool nests = translator->sequence->optimized &&
                 (is_arithmetic(op) || (is_comparison(op) && expr->primitive.shape == SHAPE_INT));
    Operands parts = {0};
    FOR_EACH (arg, expr->primitive.args) {
        if (op == PRIM_CONCATENATE && translator->sequence->optimized) {
            add_pieces(translator, *arg, to, &parts);
            continue;
        }
        Operand *part = (nests && is_integer_arithmetic(*arg) ? operation_of : operand_of)(translator, *arg, to);
        if (part->depth >= DEEPEST_TERM) {
            add_compute(to.block, fresh_variables(1, NULL), part);
            part = operand_var(LAST(*to.block).targets.items[0]);
        }
        PUSH(parts, part);
    }
    Operand *operation = operand_new(OPERAND_OPERATION, parts);
    operation->operation.op = op;
    operation->operation.shape = expr->primitive.shape;
    operation->operation.span = expr->span;
    operation->operation.foreign = expr->primitive.foreign;
    return operation;
}
