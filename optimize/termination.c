// Proves that a function which calls only itself comes to an end.
//
// Some one parameter, the measure, must change in the same way at every call: become a part of what it was, or take a
// fixed step up, or take a fixed step down, towards a bound that has just been tested and never changes. Data is finite
// in a program without knots, and an integer passes any bound in finitely many steps of one direction.
#include "optimize/optimizer.h"

// Trying each parameter walks the body again.
enum { MOST_PARAMETERS_TRIED = 8 };

// How a value stands to the measure. The last three are also the ways in which a call can make progress.
typedef enum { UNRELATED, UNCHANGING, THE_MEASURE, PART_OF_IT, ABOVE_IT, BELOW_IT } Relation;

typedef struct {
    const Optimizer *optimizer;
    const Definition *function;
    Table relations;   // by variable
    int measure;       // the parameter's position
    Relation progress; // of the calls seen so far
} Proof;

// Whether a step up, and a step down, has a bound to come to.
typedef struct {
    bool above, below;
} Bounds;

static Relation relation(const Proof *proof, const Expr *expr) {
    if (expr->kind == EXPR_VAR)
        return (Relation)table_number_at(&proof->relations, expr->var);
    if (expr->kind == EXPR_LITERAL)
        return UNCHANGING;
    if (!is_primitive(expr, PRIM_ADD) && !is_primitive(expr, PRIM_SUBTRACT))
        return UNRELATED;
    Expr **args = expr->primitive.args.items;
    if (!is_small_int(args[1]) || args[1]->literal.integer <= 0 || args[0]->kind != EXPR_VAR ||
        relation(proof, args[0]) != THE_MEASURE)
        return UNRELATED;
    return is_primitive(expr, PRIM_ADD) ? ABOVE_IT : BELOW_IT;
}

static Bounds bounds_after(const Proof *proof, Bounds bounds, const Expr *test, const Constructor *outcome) {
    if (test->kind != EXPR_PRIMITIVE || test->primitive.op < PRIM_LESS || test->primitive.op > PRIM_GREATER_EQUAL)
        return bounds;
    bool left_is_lower = (test->primitive.op <= PRIM_LESS_EQUAL) == (outcome == bool_constructor(true));
    Relation lower = relation(proof, test->primitive.args.items[!left_is_lower]);
    Relation higher = relation(proof, test->primitive.args.items[left_is_lower]);
    bounds.above |= lower == THE_MEASURE && higher == UNCHANGING;
    bounds.below |= lower == UNCHANGING && higher == THE_MEASURE;
    return bounds;
}

static bool descends(Proof *proof, Expr *expr, Bounds bounds);

static bool branches_descend(Proof *proof, Expr *match, Bounds bounds) {
    Expr *subject = match->match.subject;
    Relation whole = relation(proof, subject);
    bool has_parts = (whole == THE_MEASURE || whole == PART_OF_IT) && !proof->optimizer->has_knots;
    FOR_EACH (alternative, match->match.alternatives) {
        FOR_EACH (field, alternative->fields)
            table_set_number_at(&proof->relations, *field, has_parts ? PART_OF_IT : UNRELATED);
        if (!descends(proof, alternative->body, bounds_after(proof, bounds, subject, alternative->constructor)))
            return false;
    }
    return descends(proof, subject, bounds) &&
           (!match->match.fallback || descends(proof, match->match.fallback, bounds));
}

static bool makes_progress(Proof *proof, const Expr *call, Bounds bounds) {
    Relation change = relation(proof, call->apply.args.items[proof->measure]);
    if (proof->progress != UNRELATED && change != proof->progress)
        return false;
    proof->progress = change;
    return change == PART_OF_IT || (change == ABOVE_IT && bounds.above) || (change == BELOW_IT && bounds.below);
}

static bool descends(Proof *proof, Expr *expr, Bounds bounds) {
    bool is_recursion = named_function(expr) == proof->function;
    if (is_recursion && !(is_direct_call(expr) && makes_progress(proof, expr, bounds)))
        return false;
    if (expr->kind == EXPR_CASE)
        return branches_descend(proof, expr, bounds);
    if (expr->kind == EXPR_LET)
        table_set_number_at(&proof->relations, expr->let.var, relation(proof, expr->let.value));
    FOR_EACH_CHILD (child, expr)
        if (!(is_recursion && child == &expr->apply.function) && !descends(proof, *child, bounds))
            return false;
    return true;
}

static void mark_changing_parameters(Proof *proof, Expr *expr) {
    Vars params = proof->function->params;
    if (is_call_of(expr, proof->function))
        for (int i = 0; i < params.count; i++)
            if (!is_variable(expr->apply.args.items[i], params.items[i]))
                table_set_number_at(&proof->relations, params.items[i], UNRELATED);
    FOR_EACH_CHILD (child, expr)
        mark_changing_parameters(proof, *child);
}

bool recursion_ends(const Optimizer *optimizer, Definition *function) {
    Proof proof = {.optimizer = optimizer, .function = function};
    FOR_EACH (param, function->params)
        table_set_number_at(&proof.relations, *param, UNCHANGING);
    mark_changing_parameters(&proof, function->body);
    for (int i = 0, tried = 0; i < function->params.count && tried < MOST_PARAMETERS_TRIED; i++) {
        const Var *param = function->params.items[i];
        if (table_number_at(&proof.relations, param) == UNCHANGING)
            continue;
        tried++;
        proof.measure = i;
        proof.progress = UNRELATED;
        table_set_number_at(&proof.relations, param, THE_MEASURE);
        if (descends(&proof, function->body, (Bounds){0}))
            return true;
        table_set_number_at(&proof.relations, param, UNRELATED);
    }
    return false;
}
