// Lowers lists, ranges and comprehensions.
//
// A comprehension is made with the rest of its result passed inward, so that nothing is appended. With R for that rest,
// which at first is [], and Q for the qualifiers that are left:
//
//     [e | ] R            =  [e | R]
//     [e | test, Q] R     =  if test then [e | Q] R else R
//     [e | let d, Q] R    =  let d in [e | Q] R
//     [e | p <- xs, Q] R  =  letrec each [] = R | each [p | more] = [e | Q] (each more) | each [_ | more] = each more
//                            in each xs
//
// R is evaluated after e, so strict mode makes the elements in order, each list just before it is gone through.
#include "core/arena.h"
#include "frontend/hfl/lower/lowerer.h"

Expr *lower_list(const Lowerer *lowerer, const Node *list) {
    Expr *whole = NULL, **hole = &whole;
    FOR_EACH (element, list->list.elements) {
        *hole = expr_construct(list->span, cons_constructor(), exprs_of_two(lower_node(lowerer, *element), NULL));
        hole = &(*hole)->construct.fields.items[1];
    }
    *hole = list->list.tail ? lower_node(lowerer, list->list.tail)
                            : expr_construct(list->span, nil_constructor(), (Exprs){0});
    return whole;
}

Expr *lower_range(const Lowerer *lowerer, const Node *range) {
    bool has_step = range->list.elements.count > 1;
    Support function =
        range->list.tail ? (has_step ? SUPPORT_RANGE_BY : SUPPORT_RANGE) : (has_step ? SUPPORT_FROM_BY : SUPPORT_FROM);
    Exprs args = {0};
    FOR_EACH (element, range->list.elements)
        PUSH(args, lower_node(lowerer, *element));
    if (range->list.tail)
        PUSH(args, lower_node(lowerer, range->list.tail));
    return expr_apply(range->span, expr_global(range->span, lowerer->support[function]), args);
}

// The rest of the result: what a generator's function gives for its remaining elements, or [] if there is none.
typedef struct {
    Var *function, *argument;
    bool counts; // the argument is the current number of a range, not the remaining list
} Rest;

// What is left to lower of a comprehension.
typedef struct {
    const Lowerer *lowerer;
    const Node *comprehension;
    int next; // qualifier
    Rest rest;
} Remainder;

static Expr *lower_remainder(Remainder remainder);

static Expr *on_integers(Primitive op, Expr *left, Expr *right) {
    Expr *result = expr_primitive(left->span, op, exprs_of_two(left, right));
    result->primitive.shape = SHAPE_INT;
    return result;
}

static Expr *lower_rest(Rest rest, Span span) {
    if (!rest.function)
        return expr_construct(span, nil_constructor(), (Exprs){0});
    Expr *argument = expr_var(span, rest.argument);
    if (rest.counts)
        argument = on_integers(PRIM_ADD, argument, expr_int(span, 1));
    return expr_apply(span, expr_var(span, rest.function), exprs_of_one(argument));
}

// The body is the comprehension if the element matches, and its Rest if not.
static Expr *lower_outcome(const void *context, const void *body) {
    const Remainder *remainder = context;
    return body == &remainder->rest ? lower_rest(remainder->rest, remainder->comprehension->span)
                                    : lower_remainder(*remainder);
}

static Expr *match_element(Remainder inner, const Pattern *pattern, Var *element) {
    Match match = {pattern->span, .is_lazy = inner.lowerer->program->has_thunks, .is_quiet = true,
                   .lower = lower_outcome, .context = &inner};
    PUSH(match.clauses, (MatchClause){pattern->span, .body = inner.comprehension});
    PUSH(LAST(match.clauses).patterns, lower_pattern(pattern));
    PUSH(match.clauses, (MatchClause){pattern->span, .body = &inner.rest});
    PUSH(LAST(match.clauses).patterns, NEW(MatchPattern));
    return match_case(match, expr_var(pattern->span, element), true);
}

// `letrec function parameter = body in function start`.
static Expr *loop(Var *function, Var *parameter, Expr *body, Expr *start) {
    Vars params = {0};
    PUSH(params, parameter);
    Expr *letrec = expr_new(EXPR_LETREC, body->span);
    PUSH(letrec->letrec.bindings, (Binding){function, expr_lambda(body->span, params, body)});
    letrec->letrec.body = expr_apply(start->span, expr_var(start->span, function), exprs_of_one(start));
    return letrec;
}

static Expr *walk_list(Remainder inner, const Statement *generator, Var *element) {
    Span span = generator->span;
    Expr *start = lower_node(inner.lowerer, generator->action), *body = expr_new(EXPR_CASE, span);
    Var *list = var_new("list");
    Alternative empty = {nil_constructor(), .body = lower_rest(inner.rest, span)},
                cell = {.constructor = cons_constructor()};
    inner.rest = (Rest){var_new("each"), .argument = var_new("more")};
    PUSH(cell.fields, element);
    PUSH(cell.fields, inner.rest.argument);
    cell.body = match_element(inner, generator->resolved, element);
    body->match.subject = expr_var(span, list);
    PUSH(body->match.alternatives, empty);
    PUSH(body->match.alternatives, cell);
    return loop(inner.rest.function, list, body, start);
}

// Making `[low .. high]` has no effect beyond evaluating its ends, so counting through it means the same.
static Expr *count_through(Remainder inner, const Statement *generator, Var *number) {
    Span span = generator->span;
    const Node *range = generator->action;
    Var *low = var_new("low"), *high = var_new("high");
    Expr *whole = NULL, **hole = fill_let(&whole, low, lower_node(inner.lowerer, range->list.elements.items[0]));
    hole = fill_let(hole, high, lower_node(inner.lowerer, range->list.tail));
    Expr *is_past = on_integers(PRIM_GREATER, expr_var(span, number), expr_var(span, high));
    Expr *after = lower_rest(inner.rest, span);
    inner.rest = (Rest){var_new("each"), number, .counts = true};
    Expr *body = expr_if(span, is_past, after, match_element(inner, generator->resolved, number));
    *hole = loop(inner.rest.function, number, body, expr_var(span, low));
    return whole;
}

static Expr *lower_generator(Remainder inner, const Statement *generator) {
    const Node *list = generator->action;
    Symbols names = generator->resolved->names;
    bool is_plain_range = list->kind == NODE_RANGE && list->list.elements.count == 1 && list->list.tail;
    return (is_plain_range ? count_through : walk_list)(inner, generator,
                                                        var_new(names.count ? LAST(names)->name : NULL));
}

static Expr *lower_remainder(Remainder remainder) {
    const Lowerer *lowerer = remainder.lowerer;
    const Node *node = remainder.comprehension;
    if (remainder.next == node->list.qualifiers.count) {
        Expr *element = lower_node(lowerer, node->list.elements.items[0]);
        return expr_construct(node->span, cons_constructor(),
                              exprs_of_two(element, lower_rest(remainder.rest, node->span)));
    }
    const Statement *qualifier = &node->list.qualifiers.items[remainder.next++];
    if (qualifier->pattern)
        return lower_generator(remainder, qualifier);
    if (qualifier->action) {
        Expr *test = lower_node(lowerer, qualifier->action), *passed = lower_remainder(remainder);
        return expr_if(qualifier->span, test, passed, lower_rest(remainder.rest, node->span));
    }
    Expr *whole = NULL, **hole = fill_group(lowerer, &whole, qualifier->group);
    *hole = lower_remainder(remainder);
    return whole;
}

Expr *lower_comprehension(const Lowerer *lowerer, const Node *comprehension) {
    return lower_remainder((Remainder){lowerer, .comprehension = comprehension});
}
