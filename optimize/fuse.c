// Fuses a function that makes a list with the one that consumes it, so that the list is never built.
//
// `consume (produce x)` becomes a call of a new function: the consumer, with the producer's body in the place where it
// matches the list. In that body the consumer soon meets the producer's recursive call. If that call may be moved to
// it, the two fuse into the same function again, and close the loop.
#include "optimize/optimizer.h"

#include "core/arena.h"
#include "core/text.h"

#include <string.h>

enum { LARGEST_FUSED = 80, LAST_GENERATION = 14, MOST_USES = 4, FARTHEST_USE = 400, MOST_NAME_LENGTH = 32 };

typedef struct {
    Optimizer *optimizer;
    const Definition *definition;
    bool changed;
} Fuser;

static bool is_small_loop(const Definition *function) {
    const Summary *summary = summary_of(function);
    return summary->is_normal && summary->mentions_itself && summary->generation < LAST_GENERATION &&
           summary->size <= LARGEST_FUSED;
}

static int count_occurrences(Expr *expr, const Var *var) {
    int count = is_variable(expr, var);
    FOR_EACH_CHILD (child, expr)
        count += count_occurrences(*child, var);
    return count;
}

static int count_calls_on(Expr *expr, const Definition *function, int position, const Var *var) {
    int count = is_call_of(expr, function) && is_variable(expr->apply.args.items[position], var);
    FOR_EACH_CHILD (child, expr)
        count += count_calls_on(*child, function, position, var);
    return count;
}

static bool is_repeatable(const Expr *step) {
    return is_movable(step) || (step->kind == EXPR_FORCE && step->operand->kind == EXPR_VAR);
}

// The place of the `case` on a variable, if all that comes before it may be done twice.
static Expr **match_on(Expr **place, const Var *list) {
    Expr *expr = *place;
    if (expr->kind != EXPR_LET && expr->kind != EXPR_CASE)
        return NULL;
    Expr *first = *expr_child(expr, 0);
    if (expr->kind == EXPR_CASE && is_variable(first->kind == EXPR_FORCE ? first->operand : first, list))
        return place;
    if (!is_repeatable(first))
        return NULL;
    FOR_EACH_CHILD (child, expr) {
        Expr **match = *child == first ? NULL : match_on(child, list);
        if (match)
            return match;
    }
    return NULL;
}

// It only matches this parameter, as a list, and does nothing with the rest of the list but go on to it.
static bool consumes(Definition *function, int position) {
    const Var *list = function->params.items[position];
    Expr **match = is_small_loop(function) ? match_on(&function->body, list) : NULL;
    if (!match || count_occurrences(function->body, list) != 1)
        return false;
    FOR_EACH (alternative, (*match)->match.alternatives) {
        if (alternative->constructor != cons_constructor())
            continue;
        const Var *rest = alternative->fields.items[1];
        int calls = count_calls_on(*match, function, position, rest);
        return calls && calls == count_occurrences(*match, rest);
    }
    return false;
}

// The call that a `let` names or delays, after any cheap steps that could as well come before the `let`.
static Expr **production_of(Expr *let) {
    Expr **place = let->let.value->kind == EXPR_DELAY ? &let->let.value->operand : &let->let.value;
    while ((*place)->kind == EXPR_LET && is_cheap((*place)->let.value, NULL))
        place = &(*place)->let.body;
    return place;
}

// Whether some branch gives a list whose rest is a recursive call. `rest` is the last variable that names one.
static bool builds_on_itself(const Definition *function, Expr *expr, const Var *rest) {
    if (expr->kind == EXPR_LET)
        return builds_on_itself(function, expr->let.body,
                                is_call_of(*production_of(expr), function) ? expr->let.var : rest);
    if (expr->kind == EXPR_CASE)
        FOR_EACH_CHILD (child, expr)
            if (builds_on_itself(function, *child, rest))
                return true;
    return is_cons(expr) && is_variable(expr->construct.fields.items[1], rest);
}

static bool produces(const Definition *function) {
    return is_small_loop(function) && builds_on_itself(function, function->body, NULL);
}

static Exprs with_replaced(Exprs args, int position, Exprs replacement) {
    return exprs_joined(exprs_joined(exprs_slice(args, 0, position), replacement),
                        exprs_slice(args, position + 1, args.count));
}

typedef struct {
    Definition *consumer, *fused;
    const Definition *producer;
    int position;
    Exprs args;  // of the consumer
    Expr *match; // its `case` on the list
} Fusion;

// What one branch of the producer becomes.
static Expr *consume_tail(const Fusion *fusion, Expr *tail) {
    if (is_raise(tail))
        return tail;
    if (is_call_of(tail, fusion->producer))
        return call_of(fusion->fused, with_replaced(fusion->args, fusion->position, tail->apply.args));
    Var *list = var_new(NULL);
    Expr *rest, *name = expr_var(tail->span, list);
    if (tail->kind == EXPR_CONSTRUCT) {
        rest = duplicate_expr(fusion->match);
        rest->match.subject = name;
    } else {
        rest = call_of(fusion->consumer, with_replaced(fusion->args, fusion->position, exprs_of_one(name)));
    }
    return expr_let(list, tail, rest);
}

static Definition *make_fused(Optimizer *optimizer, Definition *consumer, int position, const Definition *producer) {
    const char *name = format_string("%s_%s", consumer->name, producer->name);
    Definition *fused = derive_function(optimizer, consumer, strlen(name) > MOST_NAME_LENGTH ? consumer->name : name);
    Summary *summary = summary_of(fused);
    if (summary_of(producer)->generation >= summary->generation)
        summary->generation = summary_of(producer)->generation + 1;
    summary->effects = summary_of(consumer)->effects | summary_of(producer)->effects;
    summary->surely_ends = !(summary->effects & MAY_NOT_END);

    Exprs args = exprs_of_vars(fused->span, copy_variables(consumer->params));
    fused->body = copy_expr(consumer->body);
    Exprs params = with_replaced(args, position, exprs_of_vars(fused->span, copy_variables(producer->params)));
    FOR_EACH (param, params)
        PUSH(fused->params, (*param)->var);
    summary->parameters = NEW_ARRAY(Parameter, params.count);
    for (int i = 0; i < params.count; i++)
        summary->parameters[i].varies = true;
    Expr **match = match_on(&fused->body, args.items[position]->var);
    Fusion fusion = {consumer, fused, producer, position, args, *match};
    *match = copy_expr(producer->body);
    Tails tails = tails_of(match);
    FOR_EACH (tail, tails)
        **tail = consume_tail(&fusion, **tail);
    return fused;
}

typedef struct {
    Expr *call;
    int position;
} Use;

typedef struct {
    const Optimizer *optimizer;
    const Var *list;
    VECTOR(Use) uses;
} Search;

static int note_uses(Expr *expr, void *context) {
    Search *search = context;
    int before = search->uses.count;
    for (int i = 0; is_direct_call(expr) && i < expr->apply.args.count; i++)
        if (is_variable(expr->apply.args.items[i], search->list) && consumes(named_function(expr), i))
            PUSH(search->uses, (Use){expr, i});
    return search->uses.count - before;
}

// Whether every run reaches one of the uses, and does only what is total on the way.
static bool comes_next(const Search *search, Expr *expr) {
    FOR_EACH (use, search->uses)
        if (use->call == expr)
            return true;
    if (expr->kind != EXPR_LET && expr->kind != EXPR_CASE)
        return false;
    Expr *first = *expr_child(expr, 0);
    if (comes_next(search, first))
        return true;
    if (effects_of(search->optimizer, first))
        return false;
    FOR_EACH_CHILD (child, expr)
        if (*child != first && !comes_next(search, *child))
            return false;
    return true;
}

// A delayed call may be made where it is needed, and a total one anywhere. Any other must stay in its order, so the
// consumer must match the list first of all; and the loop will close only if the consumer is total.
static bool may_move(const Search *search, const Expr *let, const Definition *producer) {
    if (let->let.value->kind == EXPR_DELAY || !summary_of(producer)->effects)
        return true;
    FOR_EACH (use, search->uses) {
        Definition *consumer = named_function(use->call);
        if (summary_of(consumer)->effects ||
            match_on(&consumer->body, consumer->params.items[use->position]) != &consumer->body)
            return false;
    }
    return comes_next(search, let->let.body);
}

static const char *key_of(Use use, const Expr *production) {
    return format_string("fuse %p %d %p", (void *)named_function(use.call), use.position,
                         (void *)named_function(production));
}

// If the loop did not close the first time, fusing again would only unroll it.
static bool has_failed(const Fuser *fuser, Use use, const Expr *production) {
    const Definition *fused = table_get(&fuser->optimizer->copies, key_of(use, production));
    return fused && fused != fuser->definition && summary_of(fused)->is_normal && !summary_of(fused)->mentions_itself;
}

static void fuse_use(Optimizer *optimizer, Use use, const Expr *production) {
    Definition *consumer = named_function(use.call);
    const Definition *producer = named_function(production);
    const char *key = key_of(use, production);
    Definition *fused = find_copy(optimizer, key);
    if (!fused) {
        fused = make_fused(optimizer, consumer, use.position, producer);
        table_put(&optimizer->copies, key, fused);
    }
    use.call->apply.function = expr_global(use.call->span, fused);
    use.call->apply.args = with_replaced(use.call->apply.args, use.position, production->apply.args);
}

// Returns what replaces the `let`.
static Expr *fuse_let(Fuser *fuser, Expr *let) {
    Expr **production = production_of(let);
    int uses = let->let.var->uses;
    if (!is_direct_call(*production) || !uses || uses > MOST_USES || fuser->optimizer->budget <= 0 ||
        named_function(*production) == fuser->definition || !produces(named_function(*production)))
        return let;

    Search search = {.optimizer = fuser->optimizer, .list = let->let.var};
    if (size_up_to(let->let.body, FARTHEST_USE) > FARTHEST_USE ||
        most_in_one_run(let->let.body, true, note_uses, &search) != 1 || search.uses.count != uses ||
        !may_move(&search, let, named_function(*production)))
        return let;
    FOR_EACH (use, search.uses)
        if (named_function(use->call) == fuser->definition || has_failed(fuser, *use, *production))
            return let;
    FOR_EACH (use, search.uses)
        fuse_use(fuser->optimizer, *use, *production);
    FOR_EACH (arg, (*production)->apply.args)
        if ((*arg)->kind == EXPR_VAR)
            (*arg)->var->uses += uses - 1;
    fuser->changed = true;
    Expr **steps = let->let.value->kind == EXPR_DELAY ? &let->let.value->operand : &let->let.value;
    *production = let->let.body;
    return *steps;
}

// From the consumer's end: a function that has just been made is not yet fit to be fused again.
static void fuse_in(Fuser *fuser, Expr **place) {
    FOR_EACH_CHILD (child, *place)
        fuse_in(fuser, child);
    if ((*place)->kind == EXPR_LET)
        *place = fuse_let(fuser, *place);
}

void fuse(Optimizer *optimizer, Definition *definition) {
    int loops = 0;
    FOR_EACH (mentioned, summary_of(definition)->mentions)
        loops += summary_of(*mentioned)->mentions_itself;
    if (loops < 2)
        return;
    Fuser fuser = {optimizer, definition, false};
    count_uses(definition->params, definition->body);
    fuse_in(&fuser, &definition->body);
    if (fuser.changed)
        note_change(optimizer, definition);
}
