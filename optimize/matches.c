// Simplifies `case`: chooses the branch when the subject is known, and moves what waits for its value into the
// branches when that lets something be decided there (case of case).
//
// Sound because each branch's value went to that context next in any case. A `try` and a thunk end a context, so
// nothing moves into either.
#include "optimize/simplifier.h"

#include "core/arena.h"

// The size that may be repeated to decide an outer `case` early, and how far we look for the chance.
enum { MOST_REPEATED = 6, FARTHEST_LOOK = 60, MOST_OUTER_BRANCHES = 16 };

static bool is_decided(const Expr *value) {
    return value->kind == EXPR_CONSTRUCT || value->kind == EXPR_LITERAL;
}

// The position of the alternative that a known value takes; their number for the fallback.
static int branch_taken(const Expr *match, const Expr *value) {
    int index = 0;
    FOR_EACH (alternative, match->match.alternatives) {
        if (value->kind == EXPR_CONSTRUCT ? alternative->constructor == value->construct.constructor
                                          : literals_equal(alternative->literal, value->literal))
            break;
        index++;
    }
    return index;
}

static Expr *body_of_branch(const Expr *match, int index) {
    return index < match->match.alternatives.count ? match->match.alternatives.items[index].body
                                                   : match->match.fallback;
}

// Lists the tails. One that gives back the subject that it has just matched counts as data of that constructor.
static void add_outcomes(Expr *expr, const Expr *subject, const Constructor *matched, Exprs *outcomes) {
    while (expr->kind == EXPR_LET)
        expr = expr->let.body;
    if (expr->kind != EXPR_CASE) {
        bool is_subject = matched && subject->kind == EXPR_VAR && is_variable(expr, subject->var);
        PUSH(*outcomes, is_subject ? expr_construct(expr->span, matched, (Exprs){0}) : expr);
        return;
    }
    FOR_EACH (alternative, expr->match.alternatives)
        add_outcomes(alternative->body, expr->match.subject, alternative->constructor, outcomes);
    if (expr->match.fallback)
        add_outcomes(expr->match.fallback, NULL, NULL, outcomes);
}

// Whether to decide `outer` in each branch of `inner`. Both are old trees.
static bool pays_to_move_in(const Simplifier *simplifier, const Expr *outer, Expr *inner) {
    int count = outer->match.alternatives.count + (outer->match.fallback != NULL);
    if (count > MOST_OUTER_BRANCHES || size_up_to(inner, FARTHEST_LOOK) > FARTHEST_LOOK)
        return false;
    int taken[MOST_OUTER_BRANCHES + 1] = {0}, undecided = 0, decided = 0;
    Exprs outcomes = {0};
    add_outcomes(inner, NULL, NULL, &outcomes);
    FOR_EACH (outcome, outcomes) {
        if (is_decided(*outcome)) {
            taken[branch_taken(outer, *outcome)]++;
            decided++;
        } else {
            undecided += !is_raise(*outcome);
        }
    }
    int repeated = 0;
    for (int i = 0; i < count; i++)
        if (taken[i] + undecided > 1)
            repeated += (taken[i] + undecided - 1) * size_up_to(body_of_branch(outer, i), MOST_REPEATED);
    // A chain of `&&` and `||` over plain tests is one condition in Prolog, with nothing repeated.
    bool is_condition = repeated && count == 2 && outer->match.alternatives.items->constructor &&
                        outer->match.alternatives.items->constructor->owner->kind == DATA_BOOL &&
                        !effects_of(simplifier->optimizer, inner);
    return decided && repeated <= MOST_REPEATED && !is_condition;
}

// Splits a context: returns the part that each branch gets, and leaves the rest.
static const Context *split_context(Simplifier *simplifier, const Context **context, const Expr *inner) {
    const Context *first = *context;
    if (!first)
        return NULL;
    if (first->kind == CONTEXT_MATCH) {
        if (!inner || !pays_to_move_in(simplifier, first->old, (Expr *)inner))
            return NULL;
        simplifier->changed = true;
    }
    Context *part = arena_copy(first, sizeof *first);
    *context = first->outer;
    // A force leaves a constructor as it is. Past anything else the inner branches no longer give the subject.
    part->outer = split_context(simplifier, context, first->kind == CONTEXT_FORCE ? inner : NULL);
    return part;
}

static Expr *take_branch(Simplifier *simplifier, const Expr *value, const Context *match) {
    const Expr *old = match->old;
    int index = branch_taken(old, value);
    if (index < old->match.alternatives.count) {
        Vars fields = old->match.alternatives.items[index].fields;
        for (int i = 0; i < fields.count; i++)
            table_put_at(&simplifier->replacements, fields.items[i],
                         name_it(simplifier, value->construct.fields.items[i], fields.items[i]->name));
    }
    simplifier->changed = true;
    return simplify_in(simplifier, body_of_branch(old, index), match->outer);
}

// A fallback that one constructor alone can reach is an alternative, which Prolog can index.
static Alternatives complete_alternatives(const Expr *old, bool *keeps_fallback) {
    Alternatives alternatives = old->match.alternatives;
    const Constructor *first = alternatives.items[0].constructor;
    int missing = first ? first->owner->constructors.count - alternatives.count : -1;
    *keeps_fallback = old->match.fallback && missing != 0 && missing != 1;
    if (!old->match.fallback || missing != 1)
        return alternatives;
    int absent = alternatives.count * (alternatives.count + 1) / 2;
    FOR_EACH (alternative, alternatives)
        absent -= alternative->constructor->index;
    Alternative last = {.constructor = first->owner->constructors.items[absent], .body = old->match.fallback};
    while (last.fields.count < last.constructor->fields.count)
        PUSH(last.fields, var_new(NULL));
    alternatives.capacity = alternatives.count;
    PUSH(alternatives, last);
    return alternatives;
}

// Renames the pattern's variables, and learns that the subject has its form.
static void enter_alternative(Simplifier *simplifier, Expr *subject, Alternative *alternative) {
    Vars old = alternative->fields;
    Exprs fields = {0};
    alternative->fields = (Vars){0};
    FOR_EACH (field, old) {
        PUSH(alternative->fields, variable_like(simplifier, *field));
        PUSH(fields, table_get_at(&simplifier->replacements, *field));
    }
    if (subject->kind != EXPR_VAR)
        return;
    if (fields.count)
        fact_of(fields.items[0])->whole = subject;
    learn_about(simplifier, subject)->value = alternative->constructor
                                                  ? expr_construct(subject->span, alternative->constructor, fields)
                                                  : expr_literal(subject->span, alternative->literal);
}

static Expr *simplify_branches(Simplifier *simplifier, Expr *subject, const Context *match) {
    bool keeps_fallback;
    Alternatives old = complete_alternatives(match->old, &keeps_fallback);
    Expr *expr = expr_new(EXPR_CASE, match->old->span);
    expr->match.subject = subject;
    FOR_EACH (alternative, old)
        PUSH(expr->match.alternatives, *alternative);

    // A pattern that cannot fail is like a `let`: the block goes on inside it.
    if (old.count == 1 && !keeps_fallback) {
        enter_alternative(simplifier, subject, expr->match.alternatives.items);
        *simplifier->hole = expr;
        simplifier->hole = &expr->match.alternatives.items->body;
        return simplify_in(simplifier, old.items->body, match->outer);
    }

    const Context *after = match->outer;
    const Context *inside = split_context(simplifier, &after, match->old);
    FOR_EACH (alternative, expr->match.alternatives) {
        const Expr *body = alternative->body;
        OpenBlock block = open_block(simplifier, &alternative->body);
        enter_alternative(simplifier, subject, alternative);
        close_block(simplifier, block, simplify_in(simplifier, body, inside));
    }
    if (keeps_fallback) {
        OpenBlock block = open_block(simplifier, &expr->match.fallback);
        close_block(simplifier, block, simplify_in(simplifier, match->old->match.fallback, inside));
    }
    return resume(simplifier, expr, after);
}

Expr *resume_match(Simplifier *simplifier, Expr *subject, const Context *match) {
    const Expr *old = match->old;
    // This is `seq`, whose order strictness.c must keep.
    if (!old->match.alternatives.count) {
        name_it(simplifier, subject, NULL);
        if (simplifier->optimizer->program->may_choose_errors)
            name_it(simplifier, expr_primitive(old->span, PRIM_FENCE, (Exprs){0}), NULL);
        return simplify_in(simplifier, old->match.fallback, match->outer);
    }
    Expr *value = known_value(subject);
    // With no branch for it, this code is never reached.
    if (is_decided(value) && body_of_branch(old, branch_taken(old, value)))
        return take_branch(simplifier, value, match);
    // With a name, a branch can give the subject back instead of building it again.
    if (subject->kind == EXPR_FORCE || (subject->kind == EXPR_APPLY && old->match.alternatives.count > 1))
        subject = name_it(simplifier, subject, NULL);
    return simplify_branches(simplifier, subject, match);
}
