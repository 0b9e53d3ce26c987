// Simplifies applications: calls known closures by name, and inlines.
//
// Arguments are atoms, already evaluated as far as they will be, so a body can stand for its call with nothing done
// twice or out of order. A top-level value is inlined only if it just allocates, so that no work loses its sharing.
#include "optimize/simplifier.h"

// Weights up to which a function is inlined: anywhere; where an argument decides one of its matches; and at its only
// call, where the limit is what keeps a long chain of such functions from being copied again and again.
enum { TINY = 5, SMALL = 16, ONLY_CALL_OF_TOP_LEVEL = 24, ONLY_CALL_OF_LOCAL = 150, DEEPEST_INLINING = 24 };
enum { MOST_JOINED_CELLS = 8 };

bool may_be_inlined(const Summary *summary) {
    return is_inlinable(summary) && (summary->size <= SMALL || summary->references == 1);
}

// A closure, or one in a wrapper such as `parser(f)`.
static bool is_known_function(Expr *atom) {
    const Expr *value = known_value(atom);
    return is_partial_application(is_wrapper(value) ? known_value(value->construct.fields.items[0]) : value);
}

static bool can_inline(const Simplifier *simplifier, const Definition *definition) {
    if (!simplifier->optimizer->inlines || definition == simplifier->definition ||
        !is_inlinable(summary_of(simplifier->optimizer, definition)) || simplifier->room <= 0)
        return false;
    for (const Inlining *inlining = simplifier->inlining; inlining; inlining = inlining->outer)
        if (inlining->function == definition || inlining->depth >= DEEPEST_INLINING)
            return false;
    return true;
}

static bool has_telling_argument(const Definition *function, const Summary *summary, Exprs args) {
    for (int i = 0; i < function->params.count; i++) {
        const Expr *value = known_value(args.items[i]);
        if (is_known_function(args.items[i]) || (value->kind != EXPR_VAR && summary->parameters.items[i].is_matched))
            return true;
    }
    return false;
}

static bool is_only_call(const Simplifier *simplifier, const Definition *function) {
    const Summary *summary = summary_of(simplifier->optimizer, function);
    int limit = function->origin ? ONLY_CALL_OF_LOCAL : ONLY_CALL_OF_TOP_LEVEL;
    // Inside an inlined body, the one mention is itself being copied.
    for (const Inlining *inlining = simplifier->inlining; inlining; inlining = inlining->outer)
        if (!summary_of(simplifier->optimizer, inlining->function)->is_absorbed && summary->weight > SMALL)
            return false;
    return summary->references == 1 && !summary->is_entry && !summary->is_absorbed &&
           size_up_to(function->body, limit) <= limit;
}

// It only puts a closure in a wrapper, as a parser combinator does. Its callers gain by seeing which.
static bool only_wraps(const Definition *function, const Summary *summary) {
    const Expr *expr = function->body;
    while (expr->kind == EXPR_LET && only_allocates(expr->let.value))
        expr = expr->let.body;
    return is_wrapper(expr) && summary->size <= TINY;
}

// Such a function chooses its clause by one lookup, where inlined it would try each pattern in turn. So in a cycle it
// is the others that move into it.
static bool is_dispatcher(const Definition *function, Exprs args) {
    const Expr *match = function->body;
    while (match->kind == EXPR_LET && match->let.value->kind == EXPR_FORCE)
        match = match->let.body;
    if (match->kind != EXPR_CASE || match->match.alternatives.count < FEWEST_DISPATCHED)
        return false;
    for (int i = 0; i < function->params.count; i++)
        if (known_value(args.items[i])->kind == EXPR_CONSTRUCT)
            return false;
    return true;
}

// The branch that a call of a recursive function takes, if a constant argument decides that at once; otherwise NULL.
static Expr *branch_taken_at_once(const Definition *function, Exprs args) {
    const Expr *match = function->body;
    for (int i = 0; match->kind == EXPR_CASE && i < function->params.count; i++) {
        const Expr *subject = match->match.subject, *arg = args.items[i];
        subject = subject->kind == EXPR_FORCE ? subject->operand : subject;
        if (arg->kind != EXPR_CONSTRUCT || !is_variable(subject, function->params.items[i]))
            continue;
        FOR_EACH (alternative, match->match.alternatives)
            if (alternative->constructor == arg->construct.constructor)
                return alternative->body;
    }
    return NULL;
}

// As in `append [] ys`.
static bool ends_at_once(const Simplifier *simplifier, const Definition *function, Exprs args) {
    Expr *branch = simplifier->optimizer->inlines ? branch_taken_at_once(function, args) : NULL;
    return branch && (only_allocates(branch) || branch->kind == EXPR_FORCE) && size_up_to(branch, TINY) <= TINY &&
           summary_of(simplifier->optimizer, function)->size <= ONLY_CALL_OF_LOCAL &&
           !most_in_one_run(branch, true, is_recursive_call, (void *)function);
}

static bool should_inline(Simplifier *simplifier, const Definition *function, Exprs args) {
    Summary *summary = summary_of(simplifier->optimizer, function);
    if (!is_inlinable(summary) && function != simplifier->definition && simplifier->room > 0)
        return ends_at_once(simplifier, function, args);
    if (!can_inline(simplifier, function) || (summary->is_recursive && is_dispatcher(function, args)))
        return false;
    if (is_only_call(simplifier, function)) {
        summary_of(simplifier->optimizer, simplifier->definition)->absorbed += summary->size;
        return summary->is_absorbed = true;
    }
    if (simplifier->optimizer->budget <= 0 && summary->weight > 1)
        return false;
    // In a loop, a call can cost as much as the rest of a step, and in lazy mode it keeps that from being attempted.
    bool is_leaf_in_loop = !summary->mentions.count && summary->weight <= SMALL &&
                           summary_of(simplifier->optimizer, simplifier->definition)->mentions_itself;
    return summary->weight <= TINY || is_leaf_in_loop || only_wraps(function, summary) ||
           (summary->weight <= SMALL && !summary->is_recursive && has_telling_argument(function, summary, args));
}

static Expr *inline_body(Simplifier *simplifier, const Definition *definition, Exprs args, const Context *context) {
    // A copy, because the same body may be entered again before this use of it is done.
    Definition copy;
    copy_function(&copy, definition);
    for (int i = 0; i < copy.params.count; i++)
        table_put_at(&simplifier->replacements, copy.params.items[i],
                     name_it(simplifier, args.items[i], copy.params.items[i]->name));
    simplifier->changed = true;
    simplifier->room -= size_up_to(copy.body, simplifier->room);

    const Inlining *outer = simplifier->inlining;
    simplifier->inlining = &(Inlining){definition, outer, outer ? outer->depth + 1 : 1};
    Expr *result = simplify_in(simplifier, copy.body, context);
    simplifier->inlining = outer;
    return result;
}

// `[a, b] ++ rest` is `[a, b | rest]`. Returns NULL unless all the cells are known.
static Expr *joined_cells(Simplifier *simplifier, Expr *list, Expr *rest, int room) {
    const Expr *cell = known_value(list);
    if (cell->kind != EXPR_CONSTRUCT || !room)
        return NULL;
    if (!is_cons(cell))
        return rest;
    Expr *tail = joined_cells(simplifier, cell->construct.fields.items[1], rest, room - 1);
    return tail ? expr_construct(cell->span, cons_constructor(),
                                 exprs_of_two(cell->construct.fields.items[0], name_it(simplifier, tail, NULL)))
                : NULL;
}

// Building it again costs less than looking it up.
static bool is_small_constant(const Definition *value, const Summary *summary) {
    if (summary->weight > TINY)
        return false;
    const Expr *expr = value->body;
    for (; expr->kind == EXPR_LET; expr = expr->let.body)
        if (!only_allocates(expr->let.value) || expr->let.value->kind == EXPR_DELAY)
            return false;
    return only_allocates(expr);
}

Expr *simplify_global(Simplifier *simplifier, Expr *global, const Context *context) {
    const Definition *definition = global->global;
    if (!definition->is_function && can_inline(simplifier, definition) &&
        is_small_constant(definition, summary_of(simplifier->optimizer, definition)))
        return inline_body(simplifier, definition, (Exprs){0}, context);
    return resume(simplifier, global, context);
}

// Whether `(f a) b` may be written `f a b`. Only the last argument of an application may be the one that runs an
// action.
static bool takes_more_arguments(const Expr *expr) {
    return expr->kind == EXPR_APPLY && !expr->apply.runs_action;
}

Expr *resume_apply(Simplifier *simplifier, Expr *function, const Context *application) {
    Exprs args = application->args;
    if (is_partial_application(known_value(function)) && function->kind == EXPR_VAR) {
        function = known_value(function);
        simplifier->changed = true;
    }
    if (takes_more_arguments(function)) {
        simplifier->changed = true;
        args = exprs_joined(function->apply.args, args);
        function = function->apply.function;
    }
    function = name_it(simplifier, function, NULL);

    const Definition *callee = function->kind == EXPR_GLOBAL ? function->global : NULL;
    bool joins = callee && callee == simplifier->optimizer->program->append && callee->params.count == 2 &&
                 args.count == 2 && is_cons(known_value(args.items[0]));
    Expr *cells = joins ? joined_cells(simplifier, args.items[0], args.items[1], MOST_JOINED_CELLS) : NULL;
    if (cells) {
        simplifier->changed = true;
        return resume(simplifier, cells, application->outer);
    }
    if (callee && args.count >= callee->params.count && should_inline(simplifier, callee, args)) {
        Context rest = *application;
        rest.args = exprs_slice(args, callee->params.count, args.count);
        return inline_body(simplifier, callee, args, rest.args.count ? &rest : application->outer);
    }
    Expr *expr = expr_apply(application->old->span, function, exprs_slice(args, 0, args.count));
    expr->apply.runs_action = application->old->apply.runs_action;
    return resume(simplifier, expr, application->outer);
}
