// Writes a syntax tree back as HFL that reads the same, with its grouping made plain.
#include "frontend/hfl/syntax/print.h"
#include "frontend/shared/literal.h"

enum { INDENT = 2, MAX_INDENT = 60 };

static void print_node(Text *out, const Node *node, int indent);

static void new_line(Text *out, int indent) {
    text_add_char(out, '\n');
    text_add_spaces(out, indent < MAX_INDENT ? indent : MAX_INDENT);
}

static bool is_atom(const Node *node) {
    switch (node->kind) {
    case NODE_APPLY:
        return node->apply.is_attached;
    case NODE_OPERATION:
    case NODE_ANNOTATED:
    case NODE_ALIAS:
    case NODE_IF:
    case NODE_LAMBDA:
    case NODE_LET:
    case NODE_TYPES:
        return false;
    case NODE_LITERAL:
    case NODE_NAME:
    case NODE_SECTION:
    case NODE_TUPLE:
    case NODE_LIST:
    case NODE_RANGE:
    case NODE_COMPREHENSION:
    case NODE_RECORD:
    case NODE_FIELD:
    case NODE_CASE:
    case NODE_TRY:
    case NODE_STATEMENT:
        break;
    }
    return true;
}

static void print_enclosed(Text *out, const Node *node, bool needs_parentheses, int indent) {
    text_add(out, needs_parentheses ? "(" : "");
    print_node(out, node, indent);
    text_add(out, needs_parentheses ? ")" : "");
}

static void print_atom(Text *out, const Node *node, int indent) {
    print_enclosed(out, node, !is_atom(node), indent);
}

// Where the grammar takes any expression.
static void print_expression(Text *out, const char *before, const Node *node, int indent) {
    bool is_operator = node->kind == NODE_OPERATION && !node->operation.operands.count;
    text_add(out, before);
    print_enclosed(out, node, is_operator || node->kind == NODE_ANNOTATED || node->kind == NODE_ALIAS, indent);
}

static void print_elements(Text *out, Nodes elements, int indent) {
    FOR_EACH (element, elements)
        print_expression(out, element == elements.items ? "" : ", ", *element, indent);
}

static void print_apply(Text *out, const Node *call, int indent) {
    const Node *function = call->apply.function, *first = call->apply.args.items[0];
    print_enclosed(out, function, !is_atom(function) || function->kind == NODE_APPLY, indent);
    if (call->apply.is_attached) {
        print_enclosed(out, first, first->kind != NODE_TUPLE && first->kind != NODE_SECTION, indent);
        return;
    }
    FOR_EACH (argument, call->apply.args) {
        text_add(out, " ");
        print_atom(out, *argument, indent);
    }
}

static void print_operation(Text *out, const Node *node, int indent) {
    Nodes operands = node->operation.operands;
    if (operands.count == 2)
        print_atom(out, operands.items[0], indent);
    text_printf(out, operands.count == 2 ? " %s " : "%s", operator_text(node->operation.op));
    if (operands.count)
        print_atom(out, LAST(operands), indent);
}

static void print_clause(Text *out, const Clause *clause, const char *separator, int indent) {
    print_expression(out, "", clause->heads.items[0], indent);
    print_annotation(out, clause->result);
    if (clause->guard)
        print_expression(out, " when ", clause->guard, indent);
    print_expression(out, separator, clause->body, indent + INDENT);
}

static void print_equations(Text *out, Equations equations, int indent) {
    FOR_EACH (equation, equations) {
        FOR_EACH (clause, equation->clauses) {
            bool is_first_clause = clause == equation->clauses.items;
            if (!is_first_clause || equation > equations.items) {
                new_line(out, indent);
                text_add(out, is_first_clause ? "and " : "  | ");
            }
            print_clause(out, *clause, " = ", indent);
        }
    }
}

static void print_group(Text *out, const Group *group, int indent) {
    text_add(out, group->is_recursive ? "letrec " : "let ");
    print_equations(out, group->equations, indent);
}

static void print_section(Text *out, const Node *node, int indent) {
    const Node *function = node->section.function;
    const char *name = function->kind == NODE_NAME ? format_string("`%s`", function->name.text)
                                                   : operator_text(function->operation.op);
    text_add(out, node->section.is_left ? "(" : format_string("(%s ", name));
    print_atom(out, node->section.operand, indent);
    text_add(out, node->section.is_left ? format_string(" %s)", name) : ")");
}

static void print_brackets(Text *out, const Node *node, int indent) {
    text_add(out, "[");
    print_elements(out, node->list.elements, indent);
    text_add(out, node->kind == NODE_RANGE ? " .." : "");
    if (node->list.tail)
        print_expression(out, node->kind == NODE_RANGE ? " " : " | ", node->list.tail, indent);
    FOR_EACH (qualifier, node->list.qualifiers) {
        text_add(out, qualifier == node->list.qualifiers.items ? " | " : ", ");
        if (qualifier->pattern)
            print_expression(out, "", qualifier->pattern, indent);
        if (qualifier->group)
            print_group(out, qualifier->group, indent);
        else
            print_expression(out, qualifier->pattern ? " <- " : "", qualifier->action, indent);
    }
    text_add(out, "]");
}

static void print_record(Text *out, const Node *node, int indent) {
    FieldUses fields = node->record.use->fields;
    text_add(out, "{");
    if (node->record.subject) {
        print_atom(out, node->record.subject, indent);
        text_add(out, " | ");
    }
    FOR_EACH (field, fields) {
        text_printf(out, "%s%s", field == fields.items ? "" : ", ", field->name.text);
        print_expression(out, " = ", field->value, indent);
    }
    text_add(out, "}");
}

static void print_field(Text *out, const Node *node, int indent) {
    if (node->record.subject)
        print_atom(out, node->record.subject, indent);
    text_printf(out, node->record.subject ? ".%s" : "(.%s)", node->record.use->fields.items[0].name.text);
}

static void print_let(Text *out, const Node *let, int indent) {
    if (let->kind == NODE_TYPES)
        print_type_definitions(out, let->let.types);
    else
        print_group(out, let->let.group, indent);
    text_add(out, " in");
    new_line(out, indent);
    print_expression(out, "", let->let.body, indent);
}

static void print_lambda(Text *out, const Clause *clause, int indent) {
    FOR_EACH (parameter, clause->heads) {
        text_add(out, parameter == clause->heads.items ? "\\" : " ");
        print_atom(out, *parameter, indent);
    }
    print_expression(out, " -> ", clause->body, indent);
}

static void print_arms(Text *out, const Node *node, int indent) {
    print_expression(out, node->kind == NODE_CASE ? "case " : "try ", node->match.subject, indent);
    text_add(out, node->kind == NODE_CASE ? " of" : " catch");
    FOR_EACH (arm, node->match.clauses) {
        new_line(out, indent);
        text_add(out, "| ");
        print_clause(out, *arm, " : ", indent);
    }
    new_line(out, indent);
    text_add(out, "end");
}

static void print_block(Text *out, const Node *node, int indent) {
    text_add(out, "begin");
    for (; node->kind == NODE_STATEMENT; node = node->match.clauses.items[0]->body) {
        Nodes heads = node->match.clauses.items[0]->heads;
        new_line(out, indent + INDENT);
        print_elements(out, heads, indent);
        print_expression(out, heads.count ? " <- " : "", node->match.subject, indent + INDENT);
        text_add(out, ";");
    }
    new_line(out, indent + INDENT);
    print_expression(out, "", node, indent + INDENT);
    new_line(out, indent);
    text_add(out, "end");
}

static void print_node(Text *out, const Node *node, int indent) {
    switch (node->kind) {
    case NODE_LITERAL:
        text_add(out, literal_text(node->literal));
        break;
    case NODE_NAME:
        text_add(out, node->name.text);
        break;
    case NODE_APPLY:
        print_apply(out, node, indent);
        break;
    case NODE_OPERATION:
        print_operation(out, node, indent);
        break;
    case NODE_TUPLE:
        text_add(out, "(");
        print_elements(out, node->fields, indent);
        text_add(out, ")");
        break;
    case NODE_SECTION:
        print_section(out, node, indent);
        break;
    case NODE_LIST:
    case NODE_RANGE:
    case NODE_COMPREHENSION:
        print_brackets(out, node, indent);
        break;
    case NODE_RECORD:
        print_record(out, node, indent);
        break;
    case NODE_FIELD:
        print_field(out, node, indent);
        break;
    case NODE_ANNOTATED:
        print_expression(out, "", node->annotated.node, indent);
        print_annotation(out, node->annotated.type);
        break;
    case NODE_ALIAS:
        text_add(out, node->alias.name.text);
        print_expression(out, " as ", node->alias.node, indent);
        break;
    case NODE_IF:
        print_expression(out, "if ", node->branch.test, indent);
        print_expression(out, " then ", node->branch.when_true, indent);
        print_expression(out, " else ", node->branch.when_false, indent);
        break;
    case NODE_LAMBDA:
        print_lambda(out, node->match.clauses.items[0], indent);
        break;
    case NODE_LET:
    case NODE_TYPES:
        print_let(out, node, indent);
        break;
    case NODE_CASE:
    case NODE_TRY:
        print_arms(out, node, indent);
        break;
    case NODE_STATEMENT:
        print_block(out, node, indent);
        break;
    }
}

static void print_exports(Text *out, ExportedNames exports) {
    static const char *const words[] = {[EXPORT_FUNCTION] = "", [EXPORT_ALL] = "all ", [EXPORT_TEST] = "test "};
    FOR_EACH (export, exports) {
        text_printf(out, "%s%s%s", export == exports.items ? "export " : ", ", words[export->kind], export->name.text);
        if (export->public_name.text != export->name.text)
            text_printf(out, " as %s", export->public_name.text);
    }
}

static void print_item(Text *out, const Item *item) {
    switch (item->kind) {
    case ITEM_DEFINITIONS:
        print_equations(out, item->equations, 0);
        break;
    case ITEM_SIGNATURE:
    case ITEM_EXTERN:
        print_expression(out, item->kind == ITEM_EXTERN ? "extern " : "", item->node, INDENT);
        print_annotation(out, item->type);
        if (item->string)
            print_expression(out, item->gives_all ? " = all " : " = ", item->string, INDENT);
        break;
    case ITEM_TYPES:
        print_type_definitions(out, item->types);
        break;
    case ITEM_GOAL:
        print_expression(out, "▲ ", item->node, INDENT);
        break;
    case ITEM_EXPORT:
        print_exports(out, item->exports);
        break;
    case ITEM_IMPORT:
        print_expression(out, "import ", item->string, INDENT);
        if (item->qualifier.text)
            text_printf(out, " as %s", item->qualifier.text);
        break;
    case ITEM_BROKEN:
        break;
    }
}

void print_items(Text *out, Items items) {
    FOR_EACH (item, items) {
        print_item(out, item);
        text_add_char(out, '\n');
    }
}
