// Making syntax trees.
#include "frontend/hfl/syntax/tree.h"

#include "core/arena.h"
#include "core/text.h"

#include <string.h>

const char *qualifier_of(const char *name) {
    const char *dot = strchr(name, '.');
    return dot ? memcpy(arena_alloc((size_t)(dot - name) + 1), name, (size_t)(dot - name)) : NULL;
}

const char *operator_text(Operator op) {
    static const char *const texts[] = {[OPERATOR_PIPE] = "|>",
                                        [OPERATOR_COMPOSE] = ">>",
                                        [OPERATOR_OR_ELSE] = "||",
                                        [OPERATOR_AND_ALSO] = "&&",
                                        [OPERATOR_APPEND] = "++"};
    if (op.kind != OPERATOR_PRIMITIVE)
        return texts[op.kind];
    return op.primitive == PRIM_NEGATE ? "-" : primitives[op.primitive].name;
}

Operator primitive_operator(Primitive primitive) {
    return (Operator){OPERATOR_PRIMITIVE, primitive};
}

Node *without_annotations(Node *node) {
    while (node->kind == NODE_ANNOTATED)
        node = node->annotated.node;
    return node;
}

bool is_negative_number(const Node *node) {
    if (node->kind != NODE_OPERATION || node->operation.operands.count != 1)
        return false;
    const Node *operand = node->operation.operands.items[0];
    return operand->kind == NODE_LITERAL && operand->literal.kind != LITERAL_STRING &&
           operand->literal.kind != LITERAL_ATOM;
}

bool is_bare_goal(const Item *item) {
    return item->kind == ITEM_GOAL && item->span.start == item->node->span.start;
}

Node *node_new(NodeKind kind, Span span) {
    Node *node = NEW(Node);
    node->kind = kind;
    node->span = span;
    return node;
}

Node *node_literal(Span span, Literal literal) {
    Node *node = node_new(NODE_LITERAL, span);
    node->literal = literal;
    return node;
}

Node *node_letter(Identifier quoted) {
    Span inside = {quoted.span.source, quoted.span.start + 1, quoted.span.end - 1};
    return node_literal(quoted.span, (Literal){LITERAL_STRING, inside.end - inside.start, .text = span_text(inside)});
}

Node *node_name(Identifier name) {
    Node *node = node_new(NODE_NAME, name.span);
    node->name.text = name.text;
    return node;
}

Node *node_apply(Span span, Node *function, Node *argument) {
    Node *call = function;
    if (function->kind != NODE_APPLY || function->parentheses) {
        call = node_new(NODE_APPLY, span);
        call->apply.function = function;
    }
    call->span = span;
    call->apply.is_attached = false;
    PUSH(call->apply.args, argument);
    return call;
}

Node *node_juxtapose(Nodes atoms) {
    Node *node = atoms.items[0];
    for (int i = 1; i < atoms.count; i++)
        node = node_apply(span_join(node->span, atoms.items[i]->span), node, atoms.items[i]);
    return node;
}

Node *node_attach(Node *name, Node *argument) {
    Node *call = node_apply(span_join(name->span, argument->span), name, argument);
    call->apply.is_attached = true;
    return call;
}

Node *node_operation(Span span, Operator op, Node *left, Node *right) {
    Node *node = node_new(NODE_OPERATION, span);
    node->operation.op = op;
    if (left)
        PUSH(node->operation.operands, left);
    if (right)
        PUSH(node->operation.operands, right);
    return node;
}

Node *node_section(Span span, Node *function, Node *left, Node *right) {
    Node *node = node_new(NODE_SECTION, span);
    node->section.function = function;
    node->section.operand = left ? left : right;
    node->section.is_left = left;
    return node;
}

Node *node_parenthesize(Span span, Nodes elements) {
    if (elements.count == 1) {
        elements.items[0]->parentheses++;
        elements.items[0]->span = span;
        return elements.items[0];
    }
    Node *node = node_new(NODE_TUPLE, span);
    node->fields = elements;
    return node;
}

Node *node_list(Span span, Nodes elements, Node *tail) {
    Node *node = node_new(NODE_LIST, span);
    node->list.elements = elements;
    node->list.tail = tail;
    return node;
}

Node *node_range(Span span, Nodes first, Node *last) {
    Node *node = node_list(span, first, last);
    node->kind = NODE_RANGE;
    return node;
}

Node *node_comprehension(Span span, Nodes elements, Statements qualifiers) {
    Node *node = node_list(span, elements, NULL);
    node->kind = NODE_COMPREHENSION;
    node->list.qualifiers = qualifiers;
    return node;
}

Node *node_record(Span span, Node *subject, FieldUses fields) {
    Node *node = node_new(NODE_RECORD, span);
    node->record.subject = subject;
    node->record.use = arena_copy(&(RecordUse){span, .fields = fields}, sizeof(RecordUse));
    return node;
}

Node *node_field(Span span, Node *subject, Identifier name) {
    FieldUses fields = {0};
    PUSH(fields, (FieldUse){.name = name});
    Node *node = node_record(span, subject, fields);
    node->kind = NODE_FIELD;
    return node;
}

Node *node_annotate(Node *node, TypeNode *type) {
    Node *annotated = node_new(NODE_ANNOTATED, span_join(node->span, type->span));
    annotated->annotated.node = node;
    annotated->annotated.type = type;
    return annotated;
}

Node *node_alias(Identifier name, Node *node) {
    Node *alias = node_new(NODE_ALIAS, span_join(name.span, node->span));
    alias->alias.name = name;
    alias->alias.node = node;
    return alias;
}

Node *node_if(Span span, Node *test, Node *when_true, Node *when_false) {
    Node *node = node_new(NODE_IF, span);
    node->branch.test = test;
    node->branch.when_true = when_true;
    node->branch.when_false = when_false;
    return node;
}

Node *node_let(Span span, Group *group, Node *body) {
    Node *node = node_new(NODE_LET, span);
    node->let.group = group;
    node->let.body = body;
    return node;
}

Node *node_types(Span span, TypeDefinitions types, Node *body) {
    Node *node = node_new(NODE_TYPES, span);
    node->let.types = types;
    node->let.body = body;
    return node;
}

Node *node_match(NodeKind kind, Span span, Node *subject, Clauses clauses) {
    Node *node = node_new(kind, span);
    node->match.subject = subject;
    node->match.clauses = clauses;
    return node;
}

static Node *prefix_statement(Statement statement, Node *rest) {
    Span span = span_join(statement.span, rest->span);
    if (!statement.action)
        return node_let(span, statement.group, rest);
    Clause *clause = statement.pattern
                         ? clause_new(statement.pattern->span, nodes_of_one(statement.pattern), NULL, rest)
                         : clause_new(statement.span, (Nodes){0}, NULL, rest);
    return node_match(NODE_STATEMENT, span, statement.action, clauses_of_one(clause));
}

Node *node_block(Span span, Statements statements) {
    Node *block = POP(statements).action;
    while (statements.count)
        block = prefix_statement(POP(statements), block);
    return node_parenthesize(span, nodes_of_one(block));
}

Nodes nodes_of_one(Node *only) {
    Nodes nodes = {0};
    PUSH(nodes, only);
    return nodes;
}

Clauses clauses_of_one(Clause *only) {
    Clauses clauses = {0};
    PUSH(clauses, only);
    return clauses;
}

Clause *clause_new(Span span, Nodes heads, Node *guard, Node *body) {
    Clause *clause = NEW(Clause);
    *clause = (Clause){.span = span, .heads = heads, .guard = guard, .body = body};
    return clause;
}

Group *group_new(bool is_recursive, Equations equations) {
    Group *group = NEW(Group);
    *group = (Group){.equations = equations, .is_recursive = is_recursive};
    return group;
}

TypeDefinitions as_opaque(TypeDefinitions definitions) {
    FOR_EACH (definition, definitions)
        definition->is_opaque = true;
    return definitions;
}

TypeDefinition with_field(TypeDefinition record, Identifier name, TypeNode *type) {
    if (!record.variants.count)
        PUSH(record.variants, (Variant){.name = record.name});
    PUSH(record.variants.items[0].fields, type);
    PUSH(record.field_names, name);
    return record;
}

TypeNode *type_node_named(TypeNodeKind kind, Span span, Identifier name, TypeNodes arguments) {
    TypeNode *type = NEW(TypeNode);
    *type = (TypeNode){.kind = kind, .span = span, .name = name, .arguments = arguments};
    return type;
}

TypeNode *type_node_of(TypeNodeKind kind, Span span, TypeNode *first, TypeNode *second) {
    TypeNodes arguments = {0};
    if (first)
        PUSH(arguments, first);
    if (second)
        PUSH(arguments, second);
    return type_node_named(kind, span, (Identifier){0}, arguments);
}

TypeNode *type_node_product(TypeNodes factors) {
    if (factors.count == 1)
        return factors.items[0];
    return type_node_named(TYPE_NODE_TUPLE, span_join(factors.items[0]->span, LAST(factors)->span), (Identifier){0},
                           factors);
}
