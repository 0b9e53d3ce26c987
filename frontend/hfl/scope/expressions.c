// Gives each name in an expression its symbol, and rewrites `x |> f` as a call and `-1` as a literal.
#include "frontend/hfl/scope/resolver.h"
#include "frontend/shared/literal.h"

#include <string.h>

void blank_out(Node *node) {
    *node = *node_name((Identifier){"_", node->span});
}

static void resolve_nodes(Resolver *resolver, Nodes nodes) {
    FOR_EACH (node, nodes)
        resolve_node(resolver, *node);
}

static void record_use(const Resolver *resolver, Node *use, Symbol *symbol) {
    symbol->is_used = true;
    const Bind *bind = symbol->bind;
    Bind *user = bind && bind->group->is_recursive ? bind->group->current : NULL;
    if (!user)
        return;
    PUSH(user->mentions, bind->index);
    use->name.is_eager = resolver->function_depth == bind->function_depth;
    if (use->name.is_eager)
        PUSH(user->eager_uses, use);
}

static void resolve_record(Resolver *resolver, Node *node) {
    resolve_node(resolver, node->record.subject);
    FOR_EACH (field, node->record.use->fields)
        resolve_node(resolver, field->value);
    resolve_record_use(resolver, node, node->kind == NODE_RECORD && !node->record.subject);
}

// `a.b` reads a field if `a` is a value, which hides any qualifier. A constructor has no field to read, so hides none.
static bool split_off_field(const Resolver *resolver, Node *node) {
    const char *record = qualifier_of(node->name.text);
    const Symbol *symbol = record ? scope_find(&resolver->values, record) : NULL;
    if (!symbol || symbol->kind == SYMBOL_CONSTRUCTOR)
        return false;
    Span whole = node->span;
    int length = (int)strlen(record);
    Identifier field = {node->name.text + length + 1, whole};
    Identifier subject = {record, whole};
    if (!node->parentheses) {
        subject.span.end = whole.start + length;
        field.span.start = subject.span.end + 1;
    }
    *node = *node_field(whole, node_name(subject), field);
    return true;
}

static void resolve_name(Resolver *resolver, Node *node) {
    if (split_off_field(resolver, node)) {
        resolve_record(resolver, node);
        return;
    }
    if (strcmp(node->name.text, "_") == 0) {
        report_error(node->span, "`_` can stand only in a pattern");
        resolver->bind->is_garbled = true;
        return;
    }
    Symbol *symbol = node->name.symbol = find_value(resolver, (Identifier){node->name.text, node->span});
    if (symbol && symbol->kind == SYMBOL_VARIABLE)
        record_use(resolver, node, symbol);
    if (symbol && symbol->kind == SYMBOL_PERFORM) {
        Diagnostic *error = report_error(node->span, "`performIO` must be applied directly to its action");
        diagnostic_note(error, "It has to see the action, to check that no variable escapes from the run.");
        diagnostic_hint(error, "write `performIO (action)`");
        blank_out(node);
    }
}

// The annotations inside have type variables of their own, so that they can name the run's state.
static void resolve_performed(Resolver *resolver, Node *call) {
    TypeVariables *variables = &resolver->annotation_variables;
    Symbols *outer = variables->introduced;
    int entered = scope_enter(&variables->scope);
    variables->introduced = &call->apply.type_variables;
    resolve_node(resolver, call->apply.args.items[0]);
    variables->introduced = outer;
    scope_leave(&variables->scope, entered);
}

static void resolve_apply(Resolver *resolver, Node *call) {
    Node *function = call->apply.function;
    Symbol *symbol = function->kind == NODE_NAME ? scope_find(&resolver->values, function->name.text) : NULL;
    bool performs = symbol && symbol->kind == SYMBOL_PERFORM;
    if (performs) {
        function->name.symbol = symbol;
        resolve_performed(resolver, call);
    } else {
        resolve_node(resolver, function);
    }
    for (int i = performs; i < call->apply.args.count; i++)
        resolve_node(resolver, call->apply.args.items[i]);
    const Constructor *constructor = named_constructor(resolver, function);
    if (constructor && !fields_fit(constructor, call->span, call->apply.args.items[0]))
        blank_out(function);
}

static void resolve_operation(Resolver *resolver, Node *node) {
    Nodes operands = node->operation.operands;
    if (is_negative_number(node)) {
        *node = *node_literal(node->span, literal_negate(operands.items[0]->literal));
    } else if (node->operation.op.kind == OPERATOR_PIPE && operands.count) {
        *node = *node_apply(node->span, operands.items[1], operands.items[0]);
        resolve_apply(resolver, node);
    } else {
        bool is_function = node->operation.op.kind == OPERATOR_COMPOSE; // `f >> g` is `\x -> g (f x)`
        resolver->function_depth += is_function;
        resolve_nodes(resolver, operands);
        resolver->function_depth -= is_function;
    }
}

static void resolve_annotated(Resolver *resolver, Node *node) {
    resolve_node(resolver, node->annotated.node);
    if (blame_haskell_list(resolver, node))
        blank_out(node);
    else
        resolve_annotation(resolver, node->annotated.type);
}

void resolve_local_group(Resolver *resolver, Group *group) {
    int unfinished = scope_enter(&resolver->unfinished);
    declare_group(resolver, group, &(Definer){.place = group->is_recursive ? "in this `letrec`" : "in this `let`"});
    enter_group(group->is_recursive ? &resolver->values : &resolver->unfinished, group);
    resolve_group(resolver, group);
    scope_leave(&resolver->unfinished, unfinished);
    if (!group->is_recursive)
        enter_group(&resolver->values, group);
}

static void resolve_let(Resolver *resolver, Node *let) {
    int entered = scope_enter(&resolver->values);
    resolve_local_group(resolver, let->let.group);
    resolve_node(resolver, let->let.body);
    scope_leave(&resolver->values, entered);
}

static void resolve_local_types(Resolver *resolver, Node *node) {
    int values = scope_enter(&resolver->values), types = scope_enter(&resolver->types),
        fields = scope_enter(&resolver->fields);
    resolve_type_definitions(resolver, node->let.types);
    resolve_node(resolver, node->let.body);
    scope_leave(&resolver->values, values);
    scope_leave(&resolver->types, types);
    scope_leave(&resolver->fields, fields);
}

void resolve_clause(Resolver *resolver, Clause *clause, Nodes patterns) {
    Definer definer = {.seen.arena = resolver->scratch,
                       .place = patterns.count > 1 ? "among these parameters" : "in this pattern"};
    Symbols defined = {0};
    FOR_EACH (pattern, patterns)
        PUSH(clause->patterns, resolve_pattern(resolver, *pattern, &definer, &defined));
    int entered = scope_enter(&resolver->values);
    scope_add_all(&resolver->values, defined);
    if (clause->result)
        resolve_annotation(resolver, clause->result);
    resolve_node(resolver, clause->guard);
    resolve_node(resolver, clause->body);
    scope_leave(&resolver->values, entered);
}

// Without the `;`, an action and the name on the next line are read as one call, where the pattern belongs.
static void split_off_action(Resolver *resolver, Clause *clause) {
    const Node *head = clause->heads.count ? clause->heads.items[0] : NULL;
    if (!head || head->kind != NODE_APPLY || named_constructor(resolver, head->apply.function))
        return;
    Node *last = LAST(head->apply.args);
    if (span_position(last->span).line == span_position(head->span).line)
        return;
    report_error(last->span, "a `;` is missing before this statement");
    resolver->bind->is_garbled = true;
    clause->heads.items[0] = last;
}

static void resolve_match(Resolver *resolver, Node *node) {
    bool is_function = node->kind == NODE_LAMBDA || node->kind == NODE_STATEMENT;
    resolve_node(resolver, node->match.subject);
    if (node->kind == NODE_STATEMENT)
        split_off_action(resolver, node->match.clauses.items[0]);
    resolver->function_depth += is_function;
    FOR_EACH (clause, node->match.clauses) {
        resolve_clause(resolver, *clause, (*clause)->heads);
        if (!(*clause)->patterns.count)
            PUSH((*clause)->patterns, pattern_new(PATTERN_ANY, (*clause)->span));
    }
    resolver->function_depth -= is_function;
}

void resolve_node(Resolver *resolver, Node *node) {
    if (!node)
        return;
    switch (node->kind) {
    case NODE_LITERAL:
        break;
    case NODE_NAME:
        resolve_name(resolver, node);
        break;
    case NODE_APPLY:
        resolve_apply(resolver, node);
        break;
    case NODE_OPERATION:
        resolve_operation(resolver, node);
        break;
    case NODE_TUPLE:
        resolve_nodes(resolver, node->fields);
        break;
    case NODE_LIST:
        resolve_nodes(resolver, node->list.elements);
        resolve_node(resolver, node->list.tail);
        break;
    case NODE_SECTION:
        resolve_section(resolver, node);
        break;
    case NODE_RANGE:
        resolve_range(resolver, node);
        break;
    case NODE_COMPREHENSION:
        resolve_comprehension(resolver, node);
        break;
    case NODE_RECORD:
    case NODE_FIELD:
        resolve_record(resolver, node);
        break;
    case NODE_ANNOTATED:
        resolve_annotated(resolver, node);
        break;
    case NODE_ALIAS:
        report_error(node->span, "`as` can stand only in a pattern");
        blank_out(node);
        break;
    case NODE_IF:
        resolve_node(resolver, node->branch.test);
        resolve_node(resolver, node->branch.when_true);
        resolve_node(resolver, node->branch.when_false);
        break;
    case NODE_LET:
        resolve_let(resolver, node);
        break;
    case NODE_TYPES:
        resolve_local_types(resolver, node);
        break;
    case NODE_LAMBDA:
    case NODE_CASE:
    case NODE_TRY:
    case NODE_STATEMENT:
        resolve_match(resolver, node);
        break;
    }
}
