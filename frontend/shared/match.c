// Turns decisions into flat cases. An arm that several leaves come to is made once, as a function of its names.
#include "frontend/shared/match.h"

#include "frontend/shared/chains.h"
#include "frontend/shared/decision.h"

typedef struct {
    Plan plan;
    Expr *subject; // if it is tested at once and never named, so that it needs no variable
    Var *error;    // that a `catch` raises again if no arm matches
    Expr **hole;   // left for the rest of the program, by the clause of a binding, which has no body
} Generator;

// `on_failure` is the shared code to go on with, or NULL if nothing is left to try.
static void generate(Generator *generator, const Decision *decision, Var *on_failure, Expr **hole);

static Expr *lower(const Generator *generator, const void *guard_or_body) {
    return generator->plan.match.lower(generator->plan.match.context, guard_or_body);
}

static Expr *captured_value(const Capture *capture) {
    Span span = capture->name->span;
    Exprs parts = {0};
    FOR_EACH (part, capture->parts)
        PUSH(parts, expr_var(span, (*part)->var));
    return parts.count == 1 ? parts.items[0] : expr_construct(span, tuple_constructor(parts.count), parts);
}

static Expr **fill_captures(Expr **hole, const Arm *arm) {
    FOR_EACH (capture, arm->captures) {
        if (!capture->name->is_used)
            continue;
        bool is_one_part = capture->parts.count == 1;
        *capture->name->var = is_one_part ? capture->parts.items[0]->var : var_new(capture->name->text);
        if (!is_one_part)
            hole = fill_let(hole, *capture->name->var, captured_value(capture));
    }
    return hole;
}

static Expr **fill_shared(const Generator *generator, Expr **hole, const Arm *arm, const void *code, Var **shared) {
    Vars params = {0};
    FOR_EACH (capture, arm->captures)
        if (capture->name->is_used)
            PUSH(params, *capture->name->var = var_new(capture->name->text));
    *shared = var_new(NULL);
    Expr *body = lower(generator, code);
    return fill_let(hole, *shared, expr_lambda(body->span, params, body));
}

static Expr *arm_code(const Generator *generator, const Arm *arm, const void *code, Var *shared) {
    if (!shared)
        return lower(generator, code);
    Exprs args = {0};
    FOR_EACH (capture, arm->captures)
        if (capture->name->is_used)
            PUSH(args, captured_value(capture));
    return expr_apply(arm->clause->span, expr_var(arm->clause->span, shared), args);
}

static void generate_leaf(Generator *generator, const Decision *leaf, Var *on_failure, Expr **hole) {
    const Arm *arm = leaf->arm;
    const MatchClause *clause = arm->clause;
    if (!arm->shared_body)
        hole = fill_captures(hole, arm);
    if (!clause->body) {
        generator->hole = hole;
        return;
    }
    Expr *guard = clause->guard ? arm_code(generator, arm, clause->guard, arm->shared_guard) : NULL;
    Expr *body = arm_code(generator, arm, clause->body, arm->shared_body), *otherwise = NULL;
    if (guard)
        generate(generator, leaf->otherwise, on_failure, &otherwise);
    *hole = guard ? expr_if(guard->span, guard, body, otherwise) : body;
}

static void generate_switch(Generator *generator, const Decision *decision, Var *on_failure, Expr **hole) {
    Expr *match = *hole = expr_new(EXPR_CASE, generator->plan.match.span);
    match->match.subject = decision->part->var ? expr_var(match->span, decision->part->var) : generator->subject;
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

// For the report: those of the values that can have caused the failure. A tuple with no variable is made again.
static Expr *unmatched_value(const Plan *plan) {
    bool is_whole = plan->roots.items[0]->var, shows_all = !is_whole;
    FOR_EACH (arm, plan->arms)
        shows_all = shows_all || arm->clause->guard;
    Parts parts = is_whole ? plan->roots : plan->decision->branches.items[0].fields;
    Exprs values = {0};
    FOR_EACH (part, parts)
        if (shows_all || (*part)->is_tested)
            PUSH(values, expr_var(plan->match.span, (*part)->var));
    return values.count == 1 ? values.items[0]
                             : expr_construct(plan->match.span, tuple_constructor(values.count), values);
}

static Expr *failure(const Generator *generator, Var *on_failure) {
    Span span = generator->plan.match.span;
    if (on_failure)
        return expr_apply(span, expr_var(span, on_failure), (Exprs){0});
    if (generator->error)
        return expr_primitive(span, PRIM_RERAISE, exprs_of_one(expr_var(span, generator->error)));
    return expr_primitive(span, PRIM_NO_MATCH, exprs_of_one(unmatched_value(&generator->plan)));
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
        Expr *rest = expr_lambda(generator->plan.match.span, (Vars){0}, NULL);
        generate(generator, decision->otherwise, on_failure, &rest->lambda.body);
        generate(generator, decision->first, next, fill_let(hole, next, rest));
        break;
    }
    }
}

static void generate_match(Generator *generator, Expr **hole) {
    FOR_EACH (arm, generator->plan.arms) {
        if (arm->leaves > 1 && arm->clause->guard)
            hole = fill_shared(generator, hole, arm, arm->clause->guard, &arm->shared_guard);
        if (arm->leaves > 1)
            hole = fill_shared(generator, hole, arm, arm->clause->body, &arm->shared_body);
    }
    generate(generator, generator->plan.decision, NULL, hole);
}

static bool needs_no_variable(const Plan *plan) {
    if (plan->decision->kind != DECISION_SWITCH)
        return false;
    const Constructor *constructor = plan->decision->branches.items[0].pattern->constructor;
    return !plan->may_fail || plan->kind == MATCH_CATCH || (constructor && constructor->owner->kind == DATA_TUPLE);
}

static void match_subject(Generator *generator, Expr *subject, bool is_settled, Expr **hole) {
    decide(&generator->plan);
    Part *root = generator->plan.roots.items[0];
    if (is_settled)
        root->var = subject->var;
    else if (!root->name && needs_no_variable(&generator->plan))
        generator->subject = subject;
    else
        hole = fill_let(hole, root->var = var_new(root->name), subject);
    generate_match(generator, hole);
}

// If no clause names a parameter, the type of what they match does.
static const char *parameter_name(MatchClauses clauses, int index, const Part *root) {
    for (int i = 0; i < clauses.count && !root->name; i++) {
        const Constructor *constructor = clauses.items[i].patterns.items[index]->constructor;
        if (constructor && (constructor->owner->kind == DATA_DECLARED || constructor->owner->kind == DATA_LIST))
            return constructor->owner->name;
    }
    return root->name;
}

Expr *match_function(Match match, const char *name) {
    Generator generator = {.plan = {match, name ? MATCH_FUNCTION : MATCH_PATTERN, .name = name}};
    decide(&generator.plan);
    Expr *lambda = expr_lambda(match.span, (Vars){0}, NULL);
    lambda->lambda.name = name;
    for (int i = 0; i < generator.plan.roots.count; i++) {
        Part *root = generator.plan.roots.items[i];
        PUSH(lambda->lambda.params, root->var = var_new(parameter_name(match.clauses, i, root)));
    }
    generate_match(&generator, &lambda->lambda.body);
    return lambda;
}

Expr *match_case(Match match, Expr *subject, bool is_settled) {
    Expr *whole = NULL;
    match_subject(&(Generator){.plan = {match, .kind = MATCH_CASE}}, subject, is_settled, &whole);
    return whole;
}

Expr *match_catch(Match match, Expr *body) {
    Generator generator = {.plan = {match, .kind = MATCH_CATCH}, .error = var_new(NULL)};
    Expr *attempt = expr_new(EXPR_TRY, match.span);
    attempt->attempt.body = body;
    attempt->attempt.error = generator.error;
    Expr *message = expr_primitive(match.span, PRIM_MESSAGE, exprs_of_one(expr_var(match.span, generator.error)));
    match_subject(&generator, message, false, &attempt->attempt.handler);
    return attempt;
}

Expr **match_binding(Match match, Expr *value, Expr **hole) {
    Generator generator = {.plan = {match, .kind = MATCH_PATTERN}};
    match_subject(&generator, value, false, hole);
    return generator.hole;
}
