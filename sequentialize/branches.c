// Turns `case` and `try` into steps: tests in place, or a procedure with a clause for each branch.
#include "sequentialize/translator.h"

enum {
    DEEPEST_BRANCHING = 24,        // SWI-Prolog loads a long chain of if-then-else in quadratic time
    MOST_TESTS_IN_TURN = 4,        // with more alternatives, clause indexing is faster
    MOST_UNIFICATIONS_IN_TURN = 2, // or with more of these, each of which makes a choice point
};

static Operand *pattern_of(const Alternative *alternative) {
    if (!alternative->constructor)
        return operand_literal(alternative->literal);
    return operand_data(alternative->constructor, operands_of_vars(alternative->fields));
}

static Branch branch_of(Translator *translator, Operand *pattern, const Expr *body, Destination to) {
    Branch branch = {.pattern = pattern};
    to.block = &branch.block;
    to.branching++;
    translate_expr(translator, body, to);
    finish_block(translator, to);
    return branch;
}

Step case_step(Translator *translator, Operand *subject, const Expr *match, Destination to) {
    Step step = {.kind = STEP_CASE, .targets = to.targets, .subject = subject};
    FOR_EACH (alternative, match->match.alternatives)
        PUSH(step.branches, branch_of(translator, pattern_of(alternative), alternative->body, to));
    if (match->match.fallback)
        PUSH(step.branches, branch_of(translator, NULL, match->match.fallback, to));
    return step;
}

static bool is_on_bool(const Expr *match) {
    const Constructor *first = match->match.alternatives.items[0].constructor;
    return first && first->owner->kind == DATA_BOOL;
}

// How many of the tests would be unifications. Constants are compared, and the last alternative needs no test.
static int unifications_in_turn(const Expr *match) {
    int count = 0;
    FOR_EACH (alternative, match->match.alternatives)
        count += alternative->fields.count > 0;
    return count - (count && !match->match.fallback);
}

// The auxiliary predicate of the plain scheme: the subject chooses a clause, one for each branch.
static void outline_case(Translator *translator, Operand *subject, const Expr *match, Destination to) {
    Procedure *part = part_new(translator, PROCEDURE_HELPER, is_on_bool(match) ? "if" : "case");
    Destination inside = {
        .targets = fresh_variables(to.targets.count, "result"), .fields_of = to.fields_of, .ends_test = to.ends_test};
    PUSH(part->body, case_step(translator, operand_var(var_new(NULL)), match, inside));
    part->params = block_free_variables(part->body);
    part->results = inside.targets;
    part->indexed = part->params.count - 1; // the newest of them
    Operands args = operands_of_vars(part->params);
    LAST(args) = subject;
    // A test stays a test, or a loop through it would not be one.
    part->is_test = to.ends_test;
    if (part->is_test)
        add_compute(to.block, to.targets, operand_running(OPERAND_TEST, part, args));
    else
        add_call(to.block, STEP_CALL, part, args, to.targets);
}

static void translate_if(Translator *translator, const Expr *match, Destination to) {
    Block test = {0};
    Var *verdict = var_new(NULL);
    translate_expr(
        translator, match->match.subject,
        (Destination){
            .block = &test, .targets = vars_of_one(verdict), .ends_test = true, .branching = to.branching + 1});
    PUSH(*to.block, case_step(translator, operand_var(verdict), match, to));
    LAST(*to.block).test = test;
}

static bool has_idle_fields(const Translator *translator, const Operand *pattern) {
    FOR_EACH (field, pattern->parts)
        if (uses_of(translator, (*field)->var))
            return false;
    return pattern->parts.count;
}

// In a CASE that covers every value, a pattern whose fields go unused may as well be the fallback.
static void drop_idle_pattern(const Translator *translator, Step *match) {
    FOR_EACH (branch, match->branches) {
        if (!LAST(match->branches).pattern || !has_idle_fields(translator, branch->pattern))
            continue;
        Block block = branch->block;
        *branch = LAST(match->branches);
        LAST(match->branches) = (Branch){NULL, block};
    }
}

void translate_case(Translator *translator, const Expr *match, Destination to) {
    const Expr *subject = match->match.subject;
    Alternatives alternatives = match->match.alternatives;
    bool optimized = translator->sequence->optimized;
    if (!alternatives.count) {
        operand_of(translator, subject, to);
        translate_expr(translator, match->match.fallback, to);
    } else if (is_primitive(subject, PRIM_SELECTORS) ||
               (optimized && alternatives.count == 1 && !match->match.fallback)) {
        const Alternative *only = alternatives.items;
        if (only->fields.count)
            translate_expr(translator, subject,
                           (Destination){.block = to.block,
                                         .targets = only->fields,
                                         .fields_of = only->constructor,
                                         .branching = to.branching});
        else
            operand_of(translator, subject, to);
        translate_expr(translator, only->body, to);
    } else if (!optimized || to.branching >= DEEPEST_BRANCHING || alternatives.count > MOST_TESTS_IN_TURN ||
               unifications_in_turn(match) > MOST_UNIFICATIONS_IN_TURN) {
        outline_case(translator, operand_of(translator, subject, to), match, to);
    } else if (table_get_at(&translator->conventions->conditions, match)) {
        translate_if(translator, match, to);
    } else {
        PUSH(*to.block, case_step(translator, operand_of(translator, subject, to), match, to));
        drop_idle_pattern(translator, &LAST(*to.block));
    }
}

void translate_speculation(Translator *translator, const Expr *expr, Destination to) {
    Var *verdict = var_new(NULL);
    Step step = {.kind = STEP_CASE, .targets = to.targets, .subject = operand_var(verdict)};
    Operand *yes = operand_data(bool_constructor(true), (Operands){0});
    translate_expr(
        translator, expr->attempt.body,
        (Destination){
            .block = &step.test, .targets = to.targets, .fields_of = to.fields_of, .branching = to.branching});
    add_bind(&step.test, verdict, yes);
    PUSH(step.branches, (Branch){.pattern = yes});
    PUSH(step.branches, branch_of(translator, NULL, expr->attempt.handler, to));
    PUSH(*to.block, step);
}

void translate_try(Translator *translator, const Expr *expr, Destination to) {
    Procedure *body = outline(translator, expr->attempt.body, PROCEDURE_HELPER, "try");
    Var *outcome = var_new("outcome"), *value = var_new("value");
    table_add_at(&translator->uses, value, 1);
    add_call(to.block, STEP_TRY, body, operands_of_vars(body->params), vars_of_one(outcome));
    Expr *match = expr_new(EXPR_CASE, expr->span);
    match->match.subject = expr_var(expr->span, outcome);
    PUSH(match->match.alternatives, (Alternative){.constructor = translator->ok,
                                                  .fields = vars_of_one(value),
                                                  .body = expr_var(expr->span, value)});
    PUSH(match->match.alternatives, (Alternative){.constructor = translator->failed,
                                                  .fields = vars_of_one(expr->attempt.error),
                                                  .body = expr->attempt.handler});
    translate_case(translator, match, to);
}

// The parameter that can choose among the function's clauses, if there is one.
int indexed_parameter(const Definition *definition) {
    const Expr *body = definition->body;
    if (body->kind != EXPR_CASE || body->match.subject->kind != EXPR_VAR || body->match.alternatives.count < 2)
        return NOT_INDEXED;
    bool is_exhaustive = !body->match.fallback && !is_on_bool(body);
    // Here the clauses cost no call of their own, so pay sooner.
    if (!is_exhaustive && body->match.alternatives.count <= MOST_TESTS_IN_TURN &&
        unifications_in_turn(body) < MOST_UNIFICATIONS_IN_TURN)
        return NOT_INDEXED;
    int index = 0;
    while (definition->params.items[index] != body->match.subject->var)
        index++;
    return index;
}
