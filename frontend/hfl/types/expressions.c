// Checks expressions. The expected type is passed inward as far as it can go, so that an error is at the part to blame.
#include "frontend/hfl/types/checker.h"
#include "frontend/shared/limits.h"

Mono *fresh(const Checker *checker) {
    return mono_variable(checker->level, CONSTRAINT_NONE);
}

Mono *function_of(Checker *checker, int parameter_count) {
    Mono *type = fresh(checker);
    while (parameter_count--)
        type = mono_pair(TYPE_FUNCTION, fresh(checker), type);
    return type;
}

void note_mention(const Checker *checker, Span span, Mono *type) {
    if (checker->module->lists_mentions)
        PUSH(checker->module->mentions, (TypedSpan){span, type});
}

bool note_mistake(Checker *checker) {
    bool is_first = !checker->is_muted && !mono_overflowed();
    checker->mistakes++;
    checker->is_muted = true;
    if (!is_first || !checker->prefix_division)
        return is_first;
    report_prefix_division(checker->prefix_division, true); // the likelier cause
    checker->prefix_division = NULL;
    return false;
}

void give_up_if_too_large(Checker *checker, Span span) {
    if (mono_overflowed() && !checker->has_given_up)
        report_type_too_large(span);
    checker->has_given_up = mono_overflowed();
}

void require(Checker *checker, Mismatch mismatch) {
    mismatch.clash = unify(mismatch.expected, mismatch.found);
    if (mismatch.clash.kind && note_mistake(checker))
        report_mismatch(&mismatch);
}

static Reason because(ReasonKind kind) {
    return (Reason){.kind = kind};
}

// Among alternatives of which nothing is known yet, the first sets the type that the others must have.
static Reason reason_for_later(Mono *expected, Reason reason, ReasonKind among_alternatives) {
    if (mono_is(expected, TYPE_VARIABLE) && among_alternatives)
        reason.kind = among_alternatives;
    return reason;
}

// A mistake in it does not hide a mistake in what comes next.
static void check_separately(Checker *checker, Node *node, Mono *expected, Reason reason) {
    bool was_muted = checker->is_muted;
    check_node(checker, node, expected, reason);
    checker->is_muted = was_muted;
}

static void check_clause(Checker *checker, const Clause *clause, Mono *type, Reason reason) {
    FOR_EACH (pattern, clause->patterns) {
        check_pattern(checker, *pattern, mono_head(type)->arguments[0]);
        type = mono_head(type)->arguments[1];
    }
    if (clause->result) {
        reason = because(REASON_ANNOTATION);
        require(checker,
                (Mismatch){clause->result->span, .expected = type, .found = annotation_type(checker, clause->result)});
    }
    if (clause->guard)
        check_node(checker, clause->guard, mono_bool(), because(REASON_GUARD));
    check_node(checker, clause->body, type, reason);
}

void check_clauses(Checker *checker, Clauses clauses, Mono *function, Reason reason, ReasonKind among_clauses) {
    Mono *result = mono_result(function, clauses.items[0]->patterns.count);
    Reason later = reason_for_later(result, reason, among_clauses);
    FOR_EACH (clause, clauses)
        check_clause(checker, *clause, function, clause == clauses.items ? reason : later);
}

// These give the type that they found, which is `expected` itself if that has the right form.

static Mono *check_tuple(Checker *checker, Node *tuple, Mono *expected, Reason reason) {
    const DataType *data = tuple_constructor(tuple->fields.count)->owner;
    bool is_known = mono_is_data(expected, data);
    Mono *type = is_known ? mono_head(expected) : fresh_data(checker, data);
    int mistakes = checker->mistakes;
    for (int i = 0; i < tuple->fields.count; i++)
        (is_known ? check_node : check_separately)(checker, tuple->fields.items[i], type->arguments[i], reason);
    checker->is_muted |= checker->mistakes > mistakes;
    return type;
}

static Mono *check_list(Checker *checker, Node *list, Mono *expected, Reason reason) {
    Mono *type = mono_is_data(expected, nil_constructor()->owner) ? mono_head(expected) : mono_list(fresh(checker));
    Reason later = reason_for_later(type->arguments[0], reason, REASON_ELEMENT);
    FOR_EACH (element, list->list.elements)
        check_node(checker, *element, type->arguments[0], element == list->list.elements.items ? reason : later);
    if (list->list.tail)
        check_node(checker, list->list.tail, type, because(REASON_TAIL));
    return type;
}

static Mono *check_comprehension(Checker *checker, Node *node, Mono *expected, Reason reason) {
    FOR_EACH (qualifier, node->list.qualifiers) {
        if (qualifier->group) {
            infer_group(checker, qualifier->group);
        } else if (qualifier->pattern) {
            Mono *element = fresh(checker);
            check_node(checker, qualifier->action, mono_list(element), because(REASON_GENERATOR));
            check_pattern(checker, qualifier->resolved, element);
        } else {
            check_node(checker, qualifier->action, mono_bool(), because(REASON_TEST));
        }
    }
    return check_list(checker, node, expected, reason);
}

static Mono *check_lambda(Checker *checker, Node *lambda, Mono *expected) {
    int count = lambda->match.clauses.items[0]->patterns.count;
    Mono *type = mono_arrow_count(expected) >= count ? expected : function_of(checker, count);
    check_clauses(checker, lambda->match.clauses, type, because(REASON_RESULT), REASON_NONE);
    return type;
}

static Mono *infer_range(Checker *checker, Node *range) {
    Mono *integer = mono_new(TYPE_INT, NULL, 0);
    FOR_EACH (element, range->list.elements)
        check_node(checker, *element, integer, because(REASON_RANGE));
    if (range->list.tail)
        check_node(checker, range->list.tail, integer, because(REASON_RANGE));
    return mono_list(integer);
}

static void check_if(Checker *checker, Node *node, Mono *expected, Reason reason) {
    check_node(checker, node->branch.test, mono_bool(), because(REASON_CONDITION));
    Reason later = reason_for_later(expected, reason, REASON_BRANCH);
    check_node(checker, node->branch.when_true, expected, reason);
    check_node(checker, node->branch.when_false, expected, later);
}

static void check_case(Checker *checker, Node *node, Mono *expected, Reason reason) {
    Mono *subject = fresh(checker);
    check_node(checker, node->match.subject, subject, because(REASON_NONE));
    check_clauses(checker, node->match.clauses, mono_pair(TYPE_FUNCTION, subject, expected), reason, REASON_ARM);
}

static void check_try(Checker *checker, Node *node, Mono *expected, Reason reason) {
    Reason later = reason_for_later(expected, reason, REASON_HANDLER);
    check_node(checker, node->match.subject, expected, reason);
    Mono *handler = mono_pair(TYPE_FUNCTION, mono_new(TYPE_STRING, NULL, 0), expected);
    check_clauses(checker, node->match.clauses, handler, later, REASON_HANDLER);
}

static Mono *check_statement(Checker *checker, Node *node, Mono *expected, Reason reason) {
    bool is_known = mono_is(expected, TYPE_ACTION);
    Mono *block = is_known ? mono_head(expected) : mono_pair(TYPE_ACTION, fresh(checker), fresh(checker));
    Mono *result = fresh(checker);
    check_separately(checker, node->match.subject, mono_pair(TYPE_ACTION, block->arguments[0], result),
                     because(REASON_STATEMENT));
    check_clauses(checker, node->match.clauses, mono_pair(TYPE_FUNCTION, result, block),
                  is_known ? reason : because(REASON_STATEMENT), REASON_NONE);
    return block;
}

// Gives the type that was found, or `expected` if all that has been seen to already.
static Mono *check_parts(Checker *checker, Node *node, Mono *expected, Reason reason) {
    switch (node->kind) {
    case NODE_LITERAL:
        return literal_type(node->literal);
    case NODE_NAME:
        return infer_name(checker, node);
    case NODE_APPLY:
        return infer_apply(checker, node);
    case NODE_OPERATION:
        return infer_operation(checker, node);
    case NODE_TUPLE:
        return check_tuple(checker, node, expected, reason);
    case NODE_LIST:
        return check_list(checker, node, expected, reason);
    case NODE_SECTION:
        return infer_section(checker, node);
    case NODE_RANGE:
        return infer_range(checker, node);
    case NODE_COMPREHENSION:
        return check_comprehension(checker, node, expected, reason);
    case NODE_RECORD:
    case NODE_FIELD:
        return infer_record(checker, node, expected, reason);
    case NODE_LAMBDA:
        return check_lambda(checker, node, expected);
    case NODE_STATEMENT:
        return check_statement(checker, node, expected, reason);
    case NODE_ANNOTATED: {
        Mono *type = annotation_type(checker, node->annotated.type);
        check_node(checker, node->annotated.node, type, because(REASON_ANNOTATION));
        return type;
    }
    case NODE_IF:
        check_if(checker, node, expected, reason);
        break;
    case NODE_LET:
        infer_group(checker, node->let.group);
        check_node(checker, node->let.body, expected, reason);
        break;
    case NODE_TYPES:
        check_node(checker, node->let.body, expected, reason);
        break;
    case NODE_CASE:
        check_case(checker, node, expected, reason);
        break;
    case NODE_TRY:
        check_try(checker, node, expected, reason);
        break;
    case NODE_ALIAS: // scope/ leaves none
        break;
    }
    return expected;
}

void check_node(Checker *checker, Node *node, Mono *expected, Reason reason) {
    if (checker->has_given_up)
        return;
    Mono *found = check_parts(checker, node, expected, reason);
    if (node->kind == NODE_NAME && node->name.symbol)
        note_mention(checker, node->span, found);
    require(checker, (Mismatch){node->span, node, expected, found, .reason = reason});
    give_up_if_too_large(checker, node->span);
}
