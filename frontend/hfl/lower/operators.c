// Lowers operators and their sections.
#include "frontend/hfl/lower/lowerer.h"
#include "frontend/hfl/types/mono.h"

static Expr *compose(Span span, Expr *first, Expr *second) {
    Vars params = new_vars(1);
    Expr *halfway = expr_apply(span, first, exprs_of_vars(span, params));
    return expr_lambda(span, params, expr_apply(span, second, exprs_of_one(halfway)));
}

static Expr *operate(const Lowerer *lowerer, const Node *operation, Exprs operands) {
    Span span = operation->span;
    Operator op = operation->operation.op;
    switch (op.kind) {
    case OPERATOR_PIPE:
        return expr_apply(span, operands.items[1], exprs_of_one(operands.items[0]));
    case OPERATOR_COMPOSE:
        return compose(span, operands.items[0], operands.items[1]);
    case OPERATOR_OR_ELSE:
        return expr_if(span, operands.items[0], expr_bool(span, true), operands.items[1]);
    case OPERATOR_AND_ALSO:
        return expr_if(span, operands.items[0], operands.items[1], expr_bool(span, false));
    case OPERATOR_APPEND:
        return expr_apply(span, expr_global(span, lowerer->support[SUPPORT_APPEND]), operands);
    case OPERATOR_PRIMITIVE:
        break;
    }
    Expr *result = expr_primitive(span, op.primitive, operands);
    bool is_equality = op.primitive == PRIM_EQUAL || op.primitive == PRIM_NOT_EQUAL;
    result->primitive.shape =
        mono_shape(operation->operation.operand_type, is_equality ? CONSTRAINT_EQ : CONSTRAINT_ORD);
    return result;
}

static bool is_composition(const Node *node) {
    return node->kind == NODE_OPERATION && node->operation.op.kind == OPERATOR_COMPOSE &&
           node->operation.operands.count;
}

// Whether evaluating it again costs at most a few closures.
static bool does_no_work(const Node *node) {
    if (is_composition(node))
        return does_no_work(node->operation.operands.items[0]) && does_no_work(node->operation.operands.items[1]);
    if (node->kind == NODE_SECTION)
        return does_no_work(node->section.operand);
    if (node->kind == NODE_OPERATION || node->kind == NODE_FIELD)
        return node->kind == NODE_FIELD ? !node->record.subject : !node->operation.operands.count;
    if (node->kind != NODE_APPLY)
        return node->kind == NODE_LITERAL || node->kind == NODE_NAME || node->kind == NODE_LAMBDA;
    const Symbol *callee = node->apply.function->kind == NODE_NAME ? node->apply.function->name.symbol : NULL;
    if (!callee || callee->kind != SYMBOL_VARIABLE || !callee->bind ||
        node->apply.args.count >= callee->bind->clauses.items[0]->patterns.count)
        return false;
    FOR_EACH (argument, node->apply.args)
        if (!does_no_work(*argument))
            return false;
    return true;
}

// `f >> g` is `\x -> g (f x)`. An operand that takes work is kept by a `letrec` once it has been needed, which changes
// nothing but the cost.
static Expr *lower_composition(const Lowerer *lowerer, const Node *node, Bindings *kept) {
    if (is_composition(node)) {
        Expr *first = lower_composition(lowerer, node->operation.operands.items[0], kept);
        return compose(node->span, first, lower_composition(lowerer, node->operation.operands.items[1], kept));
    }
    if (does_no_work(node))
        return lower_node(lowerer, node);
    PUSH(*kept, (Binding){var_new(NULL), lower_node(lowerer, node)});
    return expr_var(node->span, LAST(*kept).var);
}

Expr *lower_section(const Lowerer *lowerer, const Node *section) {
    const Node *function = section->section.function;
    Expr *operand = lower_node(lowerer, section->section.operand), *whole = NULL, **hole = &whole;
    if (operand->kind != EXPR_LITERAL) {
        Var *var = var_new(NULL);
        hole = fill_let(hole, var, operand);
        operand = expr_var(operand->span, var);
    }
    Vars params = new_vars(1);
    Expr *other = expr_var(section->span, params.items[0]);
    Exprs operands = section->section.is_left ? exprs_of_two(operand, other) : exprs_of_two(other, operand);
    *hole = expr_lambda(section->span, params,
                        function->kind == NODE_OPERATION ? operate(lowerer, function, operands)
                                                         : expr_apply(section->span, lower_name(function), operands));
    return whole;
}

Expr *lower_operation(const Lowerer *lowerer, const Node *operation) {
    if (is_composition(operation)) {
        Expr *letrec = expr_new(EXPR_LETREC, operation->span);
        letrec->letrec.body = lower_composition(lowerer, operation, &letrec->letrec.bindings);
        return letrec->letrec.bindings.count ? letrec : letrec->letrec.body;
    }
    Exprs operands = {0};
    FOR_EACH (operand, operation->operation.operands)
        PUSH(operands, lower_node(lowerer, *operand));
    if (operands.count)
        return operate(lowerer, operation, operands);
    Vars params = new_vars(2);
    return expr_lambda(operation->span, params, operate(lowerer, operation, exprs_of_vars(operation->span, params)));
}
