// What strict mode is sure to evaluate: to warn of lists that it never finishes, and to advise on cycles of values.
#include "frontend/hfl/lower/lowerer.h"
#include "frontend/hfl/types/mono.h"

#include <string.h>

static void report_endless(Span span, const char *title) {
    Diagnostic *warning = report_warning(span, "%s", title);
    diagnostic_note(warning, "Strict mode makes a whole list before it uses any of it, so it would run out of memory.");
    diagnostic_hint(warning, "translate with `--lazy`, or give the list an end");
}

static bool is_endless_in_prelude(const Symbol *symbol) {
    static const char *const names[] = {"from", "iterate", "cycle"};
    for (int i = 0; i < LENGTH_OF(names) && !span_is_users(symbol->span); i++)
        if (strcmp(symbol->name, names[i]) == 0)
            return true;
    return false;
}

void warn_if_endless(const Lowerer *lowerer, const Node *node) {
    if (lowerer->program->has_thunks || !span_is_users(node->span))
        return;
    if (node->kind == NODE_RANGE && !node->list.tail)
        report_endless(node->span, "this list is endless");
    else if (node->kind == NODE_NAME && is_endless_in_prelude(node->name.symbol))
        report_endless(node->span, format_string("`%s` makes an endless list", node->name.text));
}

static bool surely_calls(const Node *node, const Bind *function);

static bool any_calls(Nodes nodes, const Bind *function) {
    FOR_EACH (node, nodes)
        if (surely_calls(*node, function))
            return true;
    return false;
}

static bool all_call(Clauses clauses, const Bind *function) {
    FOR_EACH (clause, clauses)
        if (!surely_calls((*clause)->body, function))
            return false;
    return true;
}

// Whether the node cannot give a value in strict mode without a whole call of the function.
static bool surely_calls(const Node *node, const Bind *function) {
    if (node->kind == NODE_APPLY) {
        const Node *callee = node->apply.function;
        return (callee->kind == NODE_NAME && callee->name.symbol == function->symbols.items[0] &&
                node->apply.args.count >= function->clauses.items[0]->patterns.count) ||
               any_calls(node->apply.args, function);
    }
    if (node->kind == NODE_OPERATION)
        return node->operation.op.kind == OPERATOR_APPEND && any_calls(node->operation.operands, function);
    if (node->kind == NODE_LIST)
        return node->list.tail && surely_calls(node->list.tail, function);
    if (node->kind == NODE_IF)
        return surely_calls(node->branch.when_true, function) && surely_calls(node->branch.when_false, function);
    if (node->kind == NODE_CASE)
        return all_call(node->match.clauses, function);
    return node->kind == NODE_LET && surely_calls(node->let.body, function);
}

void warn_if_never_finished(const Lowerer *lowerer, const Bind *function) {
    const Symbol *symbol = function->symbols.items[0];
    if (lowerer->program->has_thunks || !span_is_users(symbol->span) || !function->mentions.count)
        return;
    Mono *result = mono_result(symbol->type, function->clauses.items[0]->patterns.count);
    if (mono_is_data(result, nil_constructor()->owner) && all_call(function->clauses, function))
        report_endless(symbol->span, format_string("`%s` always calls itself, so its list is endless", symbol->name));
}

// A call is taken to need its arguments if `is_flat`: a number or a string cannot be given in part.
static bool needs_tied(const Node *node, bool is_flat) {
    Nodes needed = {0};
    if (node->kind == NODE_NAME)
        return node->name.symbol->tied;
    if (node->kind == NODE_ANNOTATED)
        return needs_tied(node->annotated.node, is_flat);
    if (node->kind == NODE_IF)
        return needs_tied(node->branch.test, true) ||
               (needs_tied(node->branch.when_true, is_flat) && needs_tied(node->branch.when_false, is_flat));
    if (node->kind == NODE_APPLY && is_flat)
        needed = node->apply.args;
    if (node->kind == NODE_OPERATION && node->operation.op.kind != OPERATOR_COMPOSE)
        needed = node->operation.operands;
    if (needed.count && node->kind == NODE_OPERATION && node->operation.op.kind != OPERATOR_PRIMITIVE)
        needed.count = 1;
    FOR_EACH (part, needed)
        if (needs_tied(*part, is_flat))
            return true;
    return false;
}

bool needs_cycle_even_if_lazy(const Bind *bind) {
    const Symbol *symbol = bind_symbol(bind);
    if (!symbol)
        return false;
    Mono *type = symbol->type;
    return needs_tied(bind->clauses.items[0]->body,
                      mono_is(type, TYPE_INT) || mono_is(type, TYPE_REAL) || mono_is(type, TYPE_STRING));
}
