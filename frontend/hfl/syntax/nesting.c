// Measures a syntax tree. `depth` counts steps: see STEPS_PER_LEVEL.
#include "frontend/hfl/syntax/nesting.h"

#include "core/context.h"
#include "core/diagnostics.h"
#include "frontend/shared/limits.h"

static bool node_fits(const Node *node, int depth);

static bool descend(int *depth, int parentheses, Span span) {
    *depth += parentheses * STEPS_PER_LEVEL;
    bool fits = span.source->is_prelude || *depth <= context_max_nesting() * STEPS_PER_LEVEL;
    if (!fits)
        report_too_deep(span);
    *depth += STEPS_PER_LEVEL;
    return fits;
}

static bool width_fits(int count, Span span) {
    if (count > MAX_WIDTH) {
        Diagnostic *error = report_error(span, "this has too many fields, parameters or arguments");
        diagnostic_note(error, "It has %d, and the limit is %d.", count, MAX_WIDTH);
        diagnostic_hint(error, "a list can hold many more");
    }
    return count <= MAX_WIDTH;
}

static bool type_fits(const TypeNode *type, int depth);

static bool types_fit(TypeNodes types, Span span, int depth) {
    FOR_EACH (type, types)
        if (!type_fits(*type, depth))
            return false;
    return width_fits(types.count, span);
}

static bool type_fits(const TypeNode *type, int depth) {
    return !type || (descend(&depth, type->parentheses, type->span) && types_fit(type->arguments, type->span, depth));
}

static bool definitions_fit(TypeDefinitions definitions, int depth) {
    FOR_EACH (definition, definitions) {
        if (!type_fits(definition->alias, depth) || !width_fits(definition->parameters.count, definition->name.span))
            return false;
        FOR_EACH (variant, definition->variants)
            if (!types_fit(variant->fields, variant->name.span, depth))
                return false;
    }
    return true;
}

static bool nodes_fit(Nodes nodes, Span span, int depth) {
    FOR_EACH (node, nodes)
        if (!node_fits(*node, depth))
            return false;
    return width_fits(nodes.count, span);
}

static bool list_fits(const Node *list, int depth) {
    FOR_EACH (element, list->list.elements)
        if (!node_fits(*element, depth++))
            return false;
    return node_fits(list->list.tail, depth - 1);
}

static bool clauses_fit(Clauses clauses, int depth) {
    FOR_EACH (place, clauses) {
        const Clause *clause = *place;
        if (!nodes_fit(clause->heads, clause->span, depth) || !type_fits(clause->result, depth) ||
            !node_fits(clause->guard, depth) || !node_fits(clause->body, depth))
            return false;
        depth++;
    }
    return true;
}

static bool group_fits(const Group *group, int *depth) {
    FOR_EACH (equation, group->equations)
        if (!clauses_fit(equation->clauses, (*depth)++))
            return false;
    --*depth;
    return true;
}

// A generator becomes a function with two cases, one inside the other.
static bool comprehension_fits(const Node *node, int depth) {
    enum { LEVELS_PER_GENERATOR = 4 };
    FOR_EACH (qualifier, node->list.qualifiers) {
        if (!node_fits(qualifier->pattern, depth) || !node_fits(qualifier->action, depth) ||
            (qualifier->group && !group_fits(qualifier->group, &depth)) ||
            !descend(&depth, qualifier->pattern ? LEVELS_PER_GENERATOR - 1 : 0, qualifier->span))
            return false;
    }
    return list_fits(node, depth);
}

static bool record_fits(const Node *node, int depth) {
    FOR_EACH (field, node->record.use->fields)
        if (!node_fits(field->value, depth++))
            return false;
    return width_fits(node->record.use->fields.count, node->span) && node_fits(node->record.subject, depth);
}

static bool node_fits(const Node *node, int depth) {
    if (!node)
        return true;
    if (!descend(&depth, node->parentheses, node->span))
        return false;
    switch (node->kind) {
    case NODE_LITERAL:
    case NODE_NAME:
        break;
    case NODE_APPLY:
        return node_fits(node->apply.function, depth) && nodes_fit(node->apply.args, node->span, depth);
    case NODE_OPERATION:
        return nodes_fit(node->operation.operands, node->span, depth);
    case NODE_TUPLE:
        return nodes_fit(node->fields, node->span, depth);
    case NODE_SECTION:
        return node_fits(node->section.operand, depth);
    case NODE_LIST:
    case NODE_RANGE:
        return list_fits(node, depth);
    case NODE_COMPREHENSION:
        return comprehension_fits(node, depth);
    case NODE_RECORD:
    case NODE_FIELD:
        return record_fits(node, depth);
    case NODE_ANNOTATED:
        return node_fits(node->annotated.node, depth) && type_fits(node->annotated.type, depth);
    case NODE_ALIAS:
        return node_fits(node->alias.node, depth);
    case NODE_IF:
        return node_fits(node->branch.test, depth) && node_fits(node->branch.when_true, depth) &&
               node_fits(node->branch.when_false, depth);
    case NODE_LET:
        return group_fits(node->let.group, &depth) && node_fits(node->let.body, depth);
    case NODE_TYPES:
        return definitions_fit(node->let.types, depth) && node_fits(node->let.body, depth);
    case NODE_LAMBDA:
    case NODE_CASE:
    case NODE_TRY:
    case NODE_STATEMENT:
        return node_fits(node->match.subject, depth) && clauses_fit(node->match.clauses, depth);
    }
    return true;
}

bool is_within_limits(const Item *item) {
    if (item->kind == ITEM_TYPES)
        return definitions_fit(item->types, 0);
    if (item->kind == ITEM_DEFINITIONS)
        FOR_EACH (equation, item->equations)
            if (!clauses_fit(equation->clauses, 0))
                return false;
    return node_fits(item->node, 0) && type_fits(item->type, 0);
}
