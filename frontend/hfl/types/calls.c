// The types of names, calls and operations, and the rule for `performIO`.
#include "frontend/hfl/types/checker.h"

Mono *constructor_type(const Checker *checker, const Constructor *constructor) {
    Mono *result = fresh_data(checker, constructor->owner), *fields = fields_type(checker, constructor, result);
    return fields ? mono_pair(TYPE_FUNCTION, fields, result) : result;
}

// A signature holds inside its own definition too, which allows recursion at other types.
static Mono *instantiate_signature(Checker *checker, Node *name) {
    const Symbol *symbol = name->name.symbol;
    Mono **variables = mono_variables(checker->level, symbol->signature_variables);
    for (int i = 0; i < symbol->signature_variables; i++)
        PUSH(name->name.instance, (Substitution){symbol->signature_types[i], .type = variables[i]});
    PUSH(checker->early_uses, name);
    return mono_from_type(symbol->signature->type, variables, checker->level);
}

Mono *infer_name(Checker *checker, Node *name) {
    Symbol *symbol = name->name.symbol;
    if (!symbol)
        return fresh(checker);
    if (symbol->kind == SYMBOL_CONSTRUCTOR)
        return constructor_type(checker, symbol->constructor);
    if (symbol->signature_types)
        return instantiate_signature(checker, name);
    if (!symbol->type)
        assume_type(symbol);
    if (checker->perform_depth)
        PUSH(checker->variable_uses, name);
    if (!symbol->is_polymorphic)
        return symbol->type;
    // A local definition may have used a signature, and so be waiting for its constraints in turn.
    bool is_local = symbol->kind == SYMBOL_VARIABLE && symbol->bind && !symbol->bind->group->is_top_level;
    bool is_early = is_local && checker->early_uses.count;
    if (is_early)
        PUSH(checker->early_uses, name);
    return mono_instantiate(symbol->type, checker->level, &name->name.instance, is_early);
}

// The first use, from `first` on, of something that is defined outside the call and has `state` in its type.
static const Node *use_from_outside(const Checker *checker, const Node *call, int first, const Mono *state) {
    for (int i = first; i < checker->variable_uses.count; i++) {
        const Node *use = checker->variable_uses.items[i];
        Span defined = use->name.symbol->span;
        bool is_inside =
            defined.source == call->span.source && defined.start >= call->span.start && defined.end <= call->span.end;
        if (!is_inside && mono_contains(use->name.symbol->type, state))
            return use;
    }
    return NULL;
}

// The action is checked one level down. If its state is still a variable of that level, nothing outside knows it.
static Mono *infer_perform(Checker *checker, Node *call) {
    int first_use = checker->variable_uses.count, mistakes = checker->mistakes,
        first_record = checker->open_records.count;
    checker->level++;
    checker->perform_depth++;
    introduce_type_variables(checker, call->apply.type_variables);
    Mono *state = fresh(checker), *result = fresh(checker), *action = mono_pair(TYPE_ACTION, state, result);
    Mono *callee = mono_pair(TYPE_FUNCTION, action, result);
    check_node(checker, call->apply.args.items[0], action, (Reason){REASON_ARGUMENT, .node = call, .callee = callee});
    checker->perform_depth--;
    checker->level--;
    settle_records(checker, first_record); // a field of unknown type could hold a variable

    state = mono_head(state);
    bool is_private = state->kind == TYPE_VARIABLE && state->level > checker->level;
    if (checker->mistakes == mistakes && (!is_private || mono_contains(result, state)) && note_mistake(checker))
        report_escape(call, state, result, is_private ? NULL : use_from_outside(checker, call, first_use, state));
    Mono *outside = fresh(checker);
    unify(outside, result); // brings its variables up to this level
    return mono_pair(TYPE_FUNCTION, action, outside);
}

// Whether it is plain from the type, before the arguments are looked at, that they are too many.
static bool cannot_take(Mono *callee, int count) {
    int arrows = mono_arrow_count(callee);
    return arrows < count && !mono_is(mono_result(callee, arrows), TYPE_VARIABLE);
}

static Mono *too_many_arguments(Checker *checker, const Node *call, Mono *callee) {
    if (note_mistake(checker))
        report_too_many_arguments(call, callee);
    return fresh(checker);
}

Mono *infer_apply(Checker *checker, Node *call) {
    Node *function = call->apply.function;
    bool performs =
        function->kind == NODE_NAME && function->name.symbol && function->name.symbol->kind == SYMBOL_PERFORM;
    Mono *callee = performs ? infer_perform(checker, call) : fresh(checker);
    if (!performs)
        check_node(checker, function, callee, (Reason){0});
    if (cannot_take(callee, call->apply.args.count))
        return too_many_arguments(checker, call, callee);
    Mono *type = callee;
    for (int i = 0; i < call->apply.args.count; i++) {
        if (!mono_is(type, TYPE_FUNCTION) && (unify(type, function_of(checker, 1)).kind || mono_overflowed()))
            return too_many_arguments(checker, call, callee);
        Mono *arrow = mono_head(type);
        if (i > 0 || !performs)
            check_node(checker, call->apply.args.items[i], arrow->arguments[0],
                       (Reason){REASON_ARGUMENT, .index = i, .node = call, .callee = callee});
        type = arrow->arguments[1];
    }
    return type;
}

static Mono *primitive_operand_type(const Checker *checker, Primitive primitive) {
    if (primitive == PRIM_DIVIDE)
        return mono_new(TYPE_REAL, NULL, 0);
    if (primitive == PRIM_DIV || primitive == PRIM_MOD)
        return mono_new(TYPE_INT, NULL, 0);
    if (primitive == PRIM_CONCATENATE)
        return mono_new(TYPE_STRING, NULL, 0);
    if (primitive == PRIM_EQUAL || primitive == PRIM_NOT_EQUAL)
        return mono_variable(checker->level, CONSTRAINT_EQ);
    return mono_variable(checker->level, is_comparison(primitive) ? CONSTRAINT_ORD : CONSTRAINT_NUM);
}

static Mono *operand_type(const Checker *checker, Operator op) {
    switch (op.kind) {
    case OPERATOR_PIPE:
        break;
    case OPERATOR_COMPOSE:
        return mono_pair(TYPE_FUNCTION, fresh(checker), fresh(checker));
    case OPERATOR_OR_ELSE:
    case OPERATOR_AND_ALSO:
        return mono_bool();
    case OPERATOR_APPEND:
        return mono_list(fresh(checker));
    case OPERATOR_PRIMITIVE:
        return primitive_operand_type(checker, op.primitive);
    }
    return fresh(checker);
}

Mono *infer_operation(Checker *checker, Node *operation) {
    Operator op = operation->operation.op;
    Nodes operands = operation->operation.operands;
    Mono *left = operation->operation.operand_type = operand_type(checker, op), *right = left, *result = left;
    if (op.kind == OPERATOR_PRIMITIVE && is_comparison(op.primitive))
        result = mono_bool();
    if (op.kind == OPERATOR_PIPE) {
        result = fresh(checker);
        right = mono_pair(TYPE_FUNCTION, left, result);
    }
    if (op.kind == OPERATOR_COMPOSE) {
        right = mono_pair(TYPE_FUNCTION, left->arguments[1], fresh(checker));
        result = mono_pair(TYPE_FUNCTION, left->arguments[0], right->arguments[1]);
    }
    for (int i = 0; i < operands.count; i++)
        check_node(checker, operands.items[i], i ? right : left,
                   (Reason){REASON_OPERAND, .index = i, .node = operation});
    return operands.count ? result : mono_pair(TYPE_FUNCTION, left, mono_pair(TYPE_FUNCTION, right, result));
}

// `(mod n 2)` is a section whose operand is the call `n 2`. That is seldom meant, unless `n` is known to be a function.
static bool is_prefix_division(const Node *section) {
    const Node *function = section->section.function, *call = section->section.operand;
    if (section->section.is_left || function->kind != NODE_OPERATION || call->kind != NODE_APPLY || call->parentheses ||
        call->apply.is_attached || call->apply.args.count != 1 || function->operation.op.kind != OPERATOR_PRIMITIVE ||
        (function->operation.op.primitive != PRIM_DIV && function->operation.op.primitive != PRIM_MOD))
        return false;
    const Symbol *callee = call->apply.function->kind == NODE_NAME ? call->apply.function->name.symbol : NULL;
    return !callee || (callee->type && !mono_is(callee->type, TYPE_FUNCTION));
}

Mono *infer_section(Checker *checker, Node *section) {
    if (!checker->prefix_division && is_prefix_division(section))
        checker->prefix_division = section;
    Mono *left = fresh(checker), *right = fresh(checker), *result = fresh(checker);
    Node *function = section->section.function;
    bool is_left = section->section.is_left;
    check_node(checker, function, mono_pair(TYPE_FUNCTION, left, mono_pair(TYPE_FUNCTION, right, result)), (Reason){0});
    Reason reason = {function->kind == NODE_OPERATION ? REASON_OPERAND : REASON_SECTION, !is_left, .node = function};
    check_node(checker, section->section.operand, is_left ? left : right, reason);
    return mono_pair(TYPE_FUNCTION, is_left ? right : left, result);
}
