// Explains mistakes in calls: the wrong number of arguments, and a `performIO` that would not be pure.
#include "frontend/hfl/types/checker.h"

#include <string.h>

const char *callee_name(const Node *function) {
    return function->kind == NODE_NAME ? format_string("`%s`", function->name.text) : "this function";
}

static const char *count_of_arguments(int count) {
    return count == 0 ? "no arguments" : format_string("%d argument%s", count, count == 1 ? "" : "s");
}

// The source, if it is short enough to be part of a hint.
static const char *brief_text(Span span, const char *otherwise) {
    enum { LONGEST = 30 };
    return span.end - span.start > LONGEST || strchr(span_text(span), '\n') ? otherwise : span_text(span);
}

static const char *plain_text(Mono *type) {
    return type_text(&(Naming){0}, type);
}

static int tuple_size(Mono *type) {
    type = mono_head(type);
    return type->data && type->data->kind == DATA_TUPLE ? type->count : 0;
}

const char *untupled_arguments_hint(const Node *call, Mono *callee) {
    const Node *function = call->apply.function;
    if (mono_arrow_count(callee) != 1 || function->kind != NODE_NAME ||
        tuple_size(mono_head(callee)->arguments[0]) != call->apply.args.count)
        return NULL;
    return format_string("it takes its arguments together, in parentheses: `%s(a, b)`", function->name.text);
}

static const char *extra_argument_hint(const Node *call, Mono *callee, int taken, bool starts_line) {
    const char *untupled = untupled_arguments_hint(call, callee);
    if (untupled)
        return untupled;
    if (call->apply.args.items[taken]->kind == NODE_RECORD && !taken)
        return "to change a field, write `{record | field = value}`";
    if (starts_line && mono_is(mono_result(callee, taken), TYPE_ACTION))
        return "is a `;` missing between two statements?";
    if (starts_line)
        return "an indented line continues the one above; is a comma or an operator missing?";
    return taken ? "an argument that is itself a call needs parentheses: `f (g x)`"
                 : "is a comma or an operator missing after it?";
}

void report_too_many_arguments(const Node *call, Mono *callee) {
    const Node *function = call->apply.function;
    Nodes args = call->apply.args;
    int taken = mono_arrow_count(callee);
    Span extra = args.items[taken]->span, before = taken ? args.items[taken - 1]->span : function->span;
    bool starts_line = span_position(extra).line > span_position(before).line;
    Span span = starts_line ? span_join(extra, LAST(args)->span) : call->span;
    Diagnostic *error = taken ? report_error(span, "%s takes %s, but is given %d", callee_name(function),
                                             count_of_arguments(taken), args.count)
                              : report_error(span, "%s is not a function, but is given %s",
                                             function->kind == NODE_NAME ? callee_name(function) : "this",
                                             count_of_arguments(args.count));
    diagnostic_note(error, "Its type is: %s", scheme_text(callee));
    diagnostic_hint(error, "%s", extra_argument_hint(call, callee, taken, starts_line));
}

static void report_tuple(const Node *call, const Node *tuple, int wanted) {
    const Node *function = call->apply.function;
    Diagnostic *error = report_error(tuple->span, "%s takes %s one after another, but is given a tuple",
                                     callee_name(function), count_of_arguments(wanted));
    const char *name = function->kind == NODE_NAME ? function->name.text : "f";
    diagnostic_hint(error, "write `%s a b`, not `%s(a, b)`", name, name);
}

static bool is_tuple_of_arguments(const Node *argument, int wanted) {
    return argument->kind == NODE_TUPLE && argument->fields.count > 1 && argument->fields.count <= wanted;
}

bool report_tuple_for_arguments(const Mismatch *mismatch) {
    const Node *call = mismatch->reason.node;
    if (mismatch->reason.kind != REASON_ARGUMENT || call->apply.args.count > 1 ||
        mismatch->node != call->apply.args.items[0] || tuple_size(mismatch->expected))
        return false;
    int wanted = mono_arrow_count(mismatch->reason.callee);
    if (!is_tuple_of_arguments(mismatch->node, wanted))
        return false;
    report_tuple(call, mismatch->node, wanted);
    return true;
}

// `f -1`, with the minus directly against what follows.
static bool report_subtraction(const Mismatch *mismatch) {
    const Node *operation = mismatch->reason.node;
    if (mismatch->reason.kind != REASON_OPERAND || mismatch->reason.index != 0 ||
        operation->operation.operands.count != 2)
        return false;
    Span right = operation->operation.operands.items[1]->span;
    if (operation->operation.op.primitive != PRIM_SUBTRACT || right.source->text[right.start - 1] != '-')
        return false;
    Diagnostic *error = report_error(operation->span, "this subtracts from a function");
    diagnostic_note(error, "The left side has the type: %s", plain_text(mismatch->found));
    diagnostic_hint(error, "a negative argument needs parentheses: `%s (-%s)`", brief_text(mismatch->span, "f"),
                    brief_text(right, "x"));
    return true;
}

bool report_missing_arguments(const Mismatch *mismatch) {
    const Node *node = mismatch->node;
    if (!node || !mono_is(mismatch->found, TYPE_FUNCTION) || mono_is(mismatch->expected, TYPE_FUNCTION))
        return false;
    if (report_subtraction(mismatch))
        return true;
    bool is_call = node->kind == NODE_APPLY, is_argument = mismatch->reason.kind == REASON_ARGUMENT;
    bool is_compared =
        mismatch->clash.constraint == CONSTRAINT_EQ || (is_argument && mismatch->clash.constraint == CONSTRAINT_ORD);
    if (!is_call && (node->kind != NODE_NAME || mismatch->clash.kind == CLASH_INFINITE || is_compared))
        return false;
    int given = is_call ? node->apply.args.count : 0, wanted = given + mono_arrow_count(mismatch->found);
    if (given == 1 && is_tuple_of_arguments(node->apply.args.items[0], wanted)) {
        report_tuple(node, node->apply.args.items[0], wanted);
        return true;
    }
    Diagnostic *error =
        report_error(node->span, "%s takes %s, but is given %s", callee_name(is_call ? node->apply.function : node),
                     count_of_arguments(wanted), given ? format_string("%d", given) : "none");
    Naming naming = {0};
    bool wants_number = mismatch->clash.constraint == CONSTRAINT_NUM;
    diagnostic_note(error, "expected: %s", wants_number ? "int or real" : type_text(&naming, mismatch->expected));
    diagnostic_note(error, "   found: %s", type_text(&naming, mismatch->found));
    return true;
}

void report_prefix_division(const Node *section, bool is_error) {
    const char *name = operator_text(section->section.function->operation.op);
    const Node *call = section->section.operand;
    const char *left = brief_text(call->apply.function->span, "a"),
               *right = brief_text(call->apply.args.items[0]->span, "b");
    Diagnostic *report =
        (is_error ? report_error : report_warning)(section->span, "`%s` goes between its operands", name);
    diagnostic_note(report, "As it stands, this is a section whose operand is the call `%s %s`.", left, right);
    diagnostic_hint(report, "write `%s %s %s`", left, name, right);
}

void report_escape(const Node *call, Mono *state, Mono *result, const Node *outside_use) {
    if (state->kind == TYPE_WORLD) {
        Diagnostic *error = report_error(call->span, "`performIO` cannot run an action that does input or output");
        diagnostic_note(error, "It gives a plain value, and computing a value must leave no trace outside.");
        diagnostic_hint(error, "make the action a part of the goal, which is run with input and output");
    } else if (outside_use) {
        Diagnostic *error =
            report_error(outside_use->span, "`%s` comes from outside this `performIO`, so it cannot be used in it",
                         outside_use->name.text);
        diagnostic_note(error, "Its type is: %s", plain_text(outside_use->name.symbol->type));
        diagnostic_note(error,
                        "A run may touch only the variables that it makes. If others could see them, its result");
        diagnostic_note(error, "would depend on when it is evaluated.");
        diagnostic_hint(error, "give back the action itself, and call `performIO` where its variables are made");
    } else if (mono_contains(result, state)) {
        Diagnostic *error = report_error(call->span, "a variable would escape from this `performIO`");
        diagnostic_note(error, "Its result has the type: %s", plain_text(result));
        diagnostic_note(error,
                        "That holds a variable of the run, or an action on one. Outside the run it could be read");
        diagnostic_note(error, "or changed in any order, so the same expression could give different values.");
        diagnostic_hint(error, "end the action with `readVar`, to give the content instead");
    } else {
        Diagnostic *error = report_error(call->span, "the variables of this `performIO` are not its own");
        diagnostic_note(error,
                        "In the action's type `('s, 'a) st`, 's must be a type variable that nothing outside the");
        diagnostic_note(error, "run mentions, or a variable could escape. Here it is: %s", plain_text(state));
    }
}
