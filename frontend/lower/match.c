// Turns decisions into flat cases. An arm that several leaves come to is made once, as a function of its names.
#include "frontend/lower/decision.h"

typedef struct {
    const Lowerer *lowerer;
    Match match;
    Expr *subject; // if it is tested at once and never named, so that it needs no variable
    Var *error;    // that a `catch` raises again if no arm matches
    Expr **hole;   // left for the rest of the program, by the clause of a binding, which has no body
} Generator;

// `on_failure` is the shared code to go on with, or NULL if nothing is left to try.
static void generate(Generator *generator, const Decision *decision, Var *on_failure, Expr **hole);

// A binding's names are needed even if nothing mentions them: they may be exported.
static bool is_needed(const Capture *capture) {
    return capture->symbol->is_used || capture->symbol->bind;
}

static Expr *captured_value(const Capture *capture) {
    Span span = capture->symbol->span;
    Exprs parts = {0};
    FOR_EACH (place, capture->places)
        PUSH(parts, expr_var(span, (*place)->var));
    return parts.count == 1 ? parts.items[0] : expr_construct(span, tuple_constructor(parts.count), parts);
}

static Expr **fill_captures(Expr **hole, const Arm *arm) {
    FOR_EACH (capture, arm->captures) {
        if (!is_needed(capture))
            continue;
        bool is_one_place = capture->places.count == 1;
        capture->symbol->var = is_one_place ? capture->places.items[0]->var : var_new(capture->symbol->name);
        if (!is_one_place)
            hole = fill_let(hole, capture->symbol->var, captured_value(capture));
    }
    return hole;
}

static Expr **fill_shared(const Generator *generator, Expr **hole, const Arm *arm, const Node *node, Var **shared) {
    Vars params = {0};
    FOR_EACH (capture, arm->captures)
        if (is_needed(capture))
            PUSH(params, capture->symbol->var = var_new(capture->symbol->name));
    *shared = var_new(NULL);
    return fill_let(hole, *shared, expr_lambda(node->span, params, lower_node(generator->lowerer, node)));
}

static Expr *arm_part(const Generator *generator, const Arm *arm, const Node *node, Var *shared) {
    if (!shared)
        return lower_node(generator->lowerer, node);
    Exprs args = {0};
    FOR_EACH (capture, arm->captures)
        if (is_needed(capture))
            PUSH(args, captured_value(capture));
    return expr_apply(node->span, expr_var(node->span, shared), args);
}

static void generate_leaf(Generator *generator, const Decision *leaf, Var *on_failure, Expr **hole) {
    const Arm *arm = leaf->arm;
    const Clause *clause = arm->clause;
    if (!arm->shared_body)
        hole = fill_captures(hole, arm);
    if (!clause->body) {
        generator->hole = hole;
        return;
    }
    Expr *guard = clause->guard ? arm_part(generator, arm, clause->guard, arm->shared_guard) : NULL;
    Expr *body = arm_part(generator, arm, clause->body, arm->shared_body), *otherwise = NULL;
    if (guard)
        generate(generator, leaf->otherwise, on_failure, &otherwise);
    *hole = guard ? expr_if(clause->guard->span, guard, body, otherwise) : body;
}

static void generate_switch(Generator *generator, const Decision *decision, Var *on_failure, Expr **hole) {
    Expr *match = *hole = expr_new(EXPR_CASE, generator->match.span);
    match->match.subject = decision->place->var ? expr_var(match->span, decision->place->var) : generator->subject;
    FOR_EACH (branch, decision->branches) {
        Alternative alternative = {.constructor = branch->pattern->constructor, .literal = branch->pattern->literal};
        FOR_EACH (field, branch->fields)
            PUSH(alternative.fields, (*field)->var = var_new((*field)->name));
        PUSH(match->match.alternatives, alternative);
    }
    for (int i = 0; i < decision->branches.count; i++)
        generate(generator, decision->branches.items[i].next, on_failure, &match->match.alternatives.items[i].body);
    if (decision->otherwise)
        generate(generator, decision->otherwise, on_failure, &match->match.fallback);
}

static Expr *failure(const Generator *generator, Var *on_failure) {
    Span span = generator->match.span;
    if (on_failure)
        return expr_apply(span, expr_var(span, on_failure), (Exprs){0});
    if (generator->error)
        return expr_primitive(span, PRIM_RERAISE, exprs_of_one(expr_var(span, generator->error)));
    return expr_primitive(span, PRIM_RAISE, exprs_of_one(expr_string(span, "match failure")));
}

static void generate(Generator *generator, const Decision *decision, Var *on_failure, Expr **hole) {
    switch (decision->kind) {
    case DECISION_FAIL:
        *hole = failure(generator, on_failure);
        break;
    case DECISION_LEAF:
        generate_leaf(generator, decision, on_failure, hole);
        break;
    case DECISION_SWITCH:
        generate_switch(generator, decision, on_failure, hole);
        break;
    case DECISION_EITHER: {
        Var *next = var_new(NULL);
        Expr *rest = expr_lambda(generator->match.span, (Vars){0}, NULL);
        generate(generator, decision->otherwise, on_failure, &rest->lambda.body);
        generate(generator, decision->first, next, fill_let(hole, next, rest));
        break;
    }
    }
}

static void generate_match(Generator *generator, Expr **hole) {
    FOR_EACH (arm, generator->match.arms) {
        if (arm->leaves > 1 && arm->clause->guard)
            hole = fill_shared(generator, hole, arm, arm->clause->guard, &arm->shared_guard);
        if (arm->leaves > 1)
            hole = fill_shared(generator, hole, arm, arm->clause->body, &arm->shared_body);
    }
    generate(generator, generator->match.decision, NULL, hole);
}

// `is_settled`: the subject is a variable, and standing for it is no different from being bound to it.
static void match_subject(Generator *generator, Clauses clauses, Expr *subject, bool is_settled, Expr **hole) {
    decide(&generator->match, clauses, generator->lowerer->program->has_thunks);
    Place *root = generator->match.roots.items[0];
    if (is_settled)
        root->var = subject->var;
    else if (!root->name && generator->match.decision->kind == DECISION_SWITCH)
        generator->subject = subject;
    else
        hole = fill_let(hole, root->var = var_new(root->name), subject);
    generate_match(generator, hole);
}

// If no clause names a parameter, the type of what they match does.
static const char *parameter_name(Clauses clauses, int index, const Place *root) {
    for (int i = 0; i < clauses.count && !root->name; i++) {
        const Constructor *constructor = clauses.items[i]->patterns.items[index]->constructor;
        if (constructor && (constructor->owner->kind == DATA_DECLARED || constructor->owner->kind == DATA_LIST))
            return constructor->owner->name;
    }
    return root->name;
}

Expr *lower_function(const Lowerer *lowerer, Span span, const char *name, Clauses clauses) {
    Generator generator = {lowerer, .match = {name ? MATCH_FUNCTION : MATCH_PATTERN, span, .name = name}};
    decide(&generator.match, clauses, lowerer->program->has_thunks);
    Expr *lambda = expr_lambda(span, (Vars){0}, NULL);
    lambda->lambda.name = name;
    for (int i = 0; i < generator.match.roots.count; i++) {
        Place *root = generator.match.roots.items[i];
        PUSH(lambda->lambda.params, root->var = var_new(parameter_name(clauses, i, root)));
    }
    generate_match(&generator, &lambda->lambda.body);
    return lambda;
}

Expr *lower_case(const Lowerer *lowerer, const Node *node) {
    Generator generator = {lowerer, .match = {MATCH_CASE, .span = node->span}};
    const Node *written = without_annotations(node->match.subject);
    Expr *subject = lower_node(lowerer, written), *whole = NULL;
    bool is_settled = written->kind == NODE_NAME && subject->kind == EXPR_VAR && !subject->instance.count &&
                      !written->name.symbol->is_by_need;
    match_subject(&generator, node->match.clauses, subject, is_settled, &whole);
    return whole;
}

Expr *lower_try(const Lowerer *lowerer, const Node *node) {
    Generator generator = {lowerer, .match = {MATCH_CATCH, .span = node->span}, .error = var_new(NULL)};
    Expr *attempt = expr_new(EXPR_TRY, node->span);
    attempt->attempt.body = lower_node(lowerer, node->match.subject);
    attempt->attempt.error = generator.error;
    Expr *message = expr_primitive(node->span, PRIM_MESSAGE, exprs_of_one(expr_var(node->span, generator.error)));
    match_subject(&generator, node->match.clauses, message, false, &attempt->attempt.handler);
    return attempt;
}

Expr **fill_match(const Lowerer *lowerer, Expr **hole, Pattern *pattern, Expr *value) {
    Generator generator = {lowerer, .match = {MATCH_PATTERN, .span = pattern->span}};
    Clause *clause = clause_new(pattern->span, (Nodes){0}, NULL, NULL);
    PUSH(clause->patterns, pattern);
    match_subject(&generator, clauses_of_one(clause), value, false, hole);
    return generator.hole;
}
