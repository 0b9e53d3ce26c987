// Resolves sections, ranges and comprehensions, and turns away the forms of them that the grammar lets through.
#include "frontend/hfl/scope/resolver.h"

// As in the grammar, from the loosest.
typedef enum { LEVEL_PIPE, LEVEL_COMPOSE, LEVEL_LOGIC, LEVEL_COMPARISON, LEVEL_JOIN, LEVEL_SUM, LEVEL_PRODUCT } Level;

static Level level_of(Operator op) {
    switch (op.kind) {
    case OPERATOR_PIPE:
        return LEVEL_PIPE;
    case OPERATOR_COMPOSE:
        return LEVEL_COMPOSE;
    case OPERATOR_OR_ELSE:
    case OPERATOR_AND_ALSO:
        return LEVEL_LOGIC;
    case OPERATOR_APPEND:
        return LEVEL_JOIN;
    case OPERATOR_PRIMITIVE:
        break;
    }
    if (is_comparison(op.primitive))
        return LEVEL_COMPARISON;
    if (op.primitive == PRIM_CONCATENATE)
        return LEVEL_JOIN;
    return op.primitive == PRIM_ADD || op.primitive == PRIM_SUBTRACT ? LEVEL_SUM : LEVEL_PRODUCT;
}

// `(* n + 1)` would multiply by `n + 1`, though `x * n + 1` does not. Regrouping `(+ a + b)` could round differently,
// but surprises nobody.
static bool would_regroup(const Node *section) {
    const Node *function = section->section.function, *operand = section->section.operand;
    if (section->section.is_left || function->kind != NODE_OPERATION || operand->kind != NODE_OPERATION ||
        operand->parentheses || operand->operation.operands.count != 2)
        return false;
    Level outer = level_of(function->operation.op), inner = level_of(operand->operation.op);
    return inner < outer ||
           (inner == outer && (outer == LEVEL_PRODUCT || outer == LEVEL_COMPARISON || outer == LEVEL_PIPE));
}

void resolve_section(Resolver *resolver, Node *section) {
    bool is_unclear = would_regroup(section);
    if (is_unclear) {
        const char *outer = operator_text(section->section.function->operation.op);
        const char *inner = operator_text(section->section.operand->operation.op);
        Diagnostic *error = report_error(section->span, "a section of `%s` cannot take in this `%s`", outer, inner);
        diagnostic_hint(error, "write `\\x -> x %s a %s b`; or, for one operand, `(%s (a %s b))`", outer, inner, outer,
                        inner);
    }
    resolve_node(resolver, section->section.function);
    resolve_node(resolver, section->section.operand);
    if (is_unclear)
        blank_out(section);
}

void resolve_range(Resolver *resolver, Node *range) {
    if (range->list.elements.count > 2)
        diagnostic_hint(report_error(range->list.elements.items[2]->span, "a range starts with one or two numbers"),
                        "write `[1 .. 9]`, or `[1, 3 .. 9]` for a step of 2");
    FOR_EACH (element, range->list.elements)
        resolve_node(resolver, *element);
    resolve_node(resolver, range->list.tail);
}

void resolve_comprehension(Resolver *resolver, Node *comprehension) {
    int entered = scope_enter(&resolver->values);
    FOR_EACH (qualifier, comprehension->list.qualifiers) {
        resolve_node(resolver, qualifier->action);
        if (qualifier->group)
            resolve_local_group(resolver, qualifier->group);
        if (!qualifier->pattern)
            continue;
        Symbols defined = {0};
        qualifier->resolved =
            resolve_pattern(resolver, qualifier->pattern, &(Definer){.place = "in this pattern"}, &defined);
        scope_add_all(&resolver->values, defined);
    }
    Nodes elements = comprehension->list.elements;
    FOR_EACH (element, elements)
        resolve_node(resolver, *element);
    scope_leave(&resolver->values, entered);
    if (elements.count > 1) {
        Span span = span_join(elements.items[0]->span, LAST(elements)->span);
        diagnostic_hint(report_error(span, "a comprehension has one expression before its `|`"),
                        "for a tuple, write `[(x, y) | ...]`");
        blank_out(comprehension);
    }
}
