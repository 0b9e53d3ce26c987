// Lowers expressions.
#include "frontend/hfl/lower/lowerer.h"

Expr *reference(Span span, const Symbol *symbol) {
    return symbol->global ? expr_global(span, symbol->global) : expr_var(span, symbol->var);
}

static Expr *lower_tuple(const Lowerer *lowerer, const Node *tuple) {
    Exprs fields = {0};
    FOR_EACH (field, tuple->fields)
        PUSH(fields, lower_node(lowerer, *field));
    return expr_construct(tuple->span, tuple_constructor(fields.count), fields);
}

static Expr *lower_if(const Lowerer *lowerer, const Node *node) {
    Expr *test = lower_node(lowerer, node->branch.test);
    Expr *when_true = lower_node(lowerer, node->branch.when_true);
    return expr_if(node->span, test, when_true, lower_node(lowerer, node->branch.when_false));
}

static Expr *lower_let(const Lowerer *lowerer, const Node *let) {
    Expr *whole = NULL, **hole = fill_group(lowerer, &whole, let->let.group);
    *hole = lower_node(lowerer, let->let.body);
    return whole;
}

static Expr *lower_statement(const Lowerer *lowerer, const Node *statement) {
    Clauses rest = statement->match.clauses;
    Span span = statement->match.subject->span;
    Expr *action = lower_node(lowerer, statement->match.subject);
    Expr *next = lower_function(lowerer, rest.items[0]->span, NULL, rest);
    return expr_apply(span, expr_global(span, lowerer->support[SUPPORT_BIND]), exprs_of_two(action, next));
}

Expr *lower_node(const Lowerer *lowerer, const Node *node) {
    switch (node->kind) {
    case NODE_LITERAL:
        return expr_literal(node->span, node->literal);
    case NODE_NAME:
        warn_if_endless(lowerer, node);
        return lower_name(node);
    case NODE_APPLY:
        return lower_apply(lowerer, node);
    case NODE_OPERATION:
        return lower_operation(lowerer, node);
    case NODE_TUPLE:
        return lower_tuple(lowerer, node);
    case NODE_LIST:
        return lower_list(lowerer, node);
    case NODE_SECTION:
        return lower_section(lowerer, node);
    case NODE_RANGE:
        warn_if_endless(lowerer, node);
        return lower_range(lowerer, node);
    case NODE_COMPREHENSION:
        return lower_comprehension(lowerer, node);
    case NODE_RECORD:
        return lower_record(lowerer, node);
    case NODE_FIELD:
        return lower_field(lowerer, node);
    case NODE_ANNOTATED:
        return lower_node(lowerer, node->annotated.node);
    case NODE_IF:
        return lower_if(lowerer, node);
    case NODE_LAMBDA:
        return lower_function(lowerer, node->span, NULL, node->match.clauses);
    case NODE_LET:
        return lower_let(lowerer, node);
    case NODE_TYPES:
        return lower_node(lowerer, node->let.body);
    case NODE_CASE:
        return lower_case(lowerer, node);
    case NODE_TRY:
        return lower_try(lowerer, node);
    case NODE_STATEMENT:
        return lower_statement(lowerer, node);
    case NODE_ALIAS:
        break;
    }
    internal_error("a pattern was left in an expression");
}
