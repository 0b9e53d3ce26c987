// Fuses a function that makes a list with the one that consumes it, so that the list is never built.
//
// `consume (produce x)` becomes a call of a new function: the consumer, with the producer's body in the place where it
// matches the list. In that body the consumer soon meets the producer's recursive call. If that call may be moved to
// it, the two fuse into the same function again, and close the loop.
//
// Needs and keeps atoms as operands. It is sound because the list has no other reader, and the producer's call may
// move to where the list is matched, for one of three reasons:
//   it is delayed, and would have been forced just there;
//   it is total, so nobody can tell that it runs later, or not at all;
//   only light work comes between, as loops.h defines it, so that its error comes as surely and as soon.
#include "core/text.h"
#include "optimize/loops.h"

#include <string.h>

enum { MOST_USES = 4, FARTHEST_USE = 400, MOST_NAME_LENGTH = 32 };

typedef struct {
    Optimizer *optimizer;
    const Definition *definition;
    Table uses;
    bool changed;
} Fuser;

static Exprs with_replaced(Exprs args, int position, Exprs replacement) {
    return exprs_joined(exprs_joined(exprs_slice(args, 0, position), replacement),
                        exprs_slice(args, position + 1, args.count));
}

typedef struct {
    Definition *consumer, *fused;
    const Definition *producer;
    const Definition *append;
    int position, accumulator;
    Exprs args;  // of the consumer
    Expr *match; // its `case` on the list
} Fusion;

static Expr *fold_in_turn(const Fusion *fusion, Expr *first, Expr *second) {
    Var *so_far = var_new(fusion->consumer->params.items[fusion->accumulator]->name);
    Exprs later = with_replaced(fusion->args, fusion->position, exprs_of_one(second));
    later.items[fusion->accumulator] = expr_var(second->span, so_far);
    return expr_let(so_far,
                    call_of(fusion->consumer, with_replaced(fusion->args, fusion->position, exprs_of_one(first))),
                    call_of(fusion->consumer, later));
}

// What one branch of the producer becomes.
static Expr *consume_tail(const Fusion *fusion, Expr *tail) {
    if (is_raise(tail))
        return tail;
    if (is_call_of(tail, fusion->producer))
        return call_of(fusion->fused, with_replaced(fusion->args, fusion->position, tail->apply.args));
    if (fusion->accumulator >= 0 && is_call_of(tail, fusion->append))
        return fold_in_turn(fusion, tail->apply.args.items[0], tail->apply.args.items[1]);
    Var *list = var_new(NULL);
    Expr *rest, *name = expr_var(tail->span, list);
    if (tail->kind == EXPR_CONSTRUCT) {
        rest = copy_expr(&(Table){0}, fusion->match);
        rest->match.subject = name;
    } else {
        rest = call_of(fusion->consumer, with_replaced(fusion->args, fusion->position, exprs_of_one(name)));
    }
    return expr_let(list, tail, rest);
}

static Definition *make_fused(Optimizer *optimizer, Definition *consumer, int position, const Definition *producer) {
    const char *name = format_string("%s_%s", consumer->name, producer->name);
    Definition *fused = derive_function(optimizer, consumer, strlen(name) > MOST_NAME_LENGTH ? consumer->name : name);
    Summary *summary = summary_of(optimizer, fused);
    if (summary_of(optimizer, producer)->generation >= summary->generation)
        summary->generation = summary_of(optimizer, producer)->generation + 1;
    summary->effects = summary_of(optimizer, consumer)->effects | summary_of(optimizer, producer)->effects;
    summary->surely_ends = !(summary->effects & MAY_NOT_END);

    Definition outer, inner;
    copy_function(&outer, consumer);
    copy_function(&inner, producer);
    Exprs args = exprs_of_vars(fused->span, outer.params);
    Exprs params = with_replaced(args, position, exprs_of_vars(fused->span, inner.params));
    FOR_EACH (param, params)
        PUSH(fused->params, (*param)->var);
    fused->body = outer.body;
    assume_parameters_vary(optimizer, fused);
    Expr **match = match_on(&fused->body, args.items[position]->var);
    Fusion fusion = {
        consumer, fused, producer, optimizer->program->append, position, accumulator_of(optimizer, consumer, position),
        args,     *match};
    *match = inner.body;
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
    const Definition *recursive; // the definition that is searched, if it is that
    VECTOR(Use) uses;
    bool has_recurred, is_used_after_recursion;
} Search;

static int note_uses(Expr *expr, void *context) {
    Search *search = context;
    int before = search->uses.count;
    for (int i = 0; is_direct_call(expr) && i < expr->apply.args.count; i++)
        if (is_variable(expr->apply.args.items[i], search->list) &&
            consumes(search->optimizer, named_function(expr), i))
            PUSH(search->uses, (Use){expr, i});
    search->is_used_after_recursion |= search->has_recurred && search->uses.count > before;
    bool may_come_back = own_effects(search->optimizer, expr) & MAY_NOT_END || is_call_of(expr, search->recursive);
    search->has_recurred |= search->recursive && search->uses.count == before && may_come_back;
    return search->uses.count - before;
}

// Whether every run reaches one of the uses, and does only single total steps on the way.
static bool comes_next(const Search *search, Expr *expr) {
    FOR_EACH (use, search->uses)
        if (use->call == expr)
            return true;
    if (expr->kind != EXPR_LET && expr->kind != EXPR_CASE)
        return false;
    Expr *first = *expr_child(expr, 0);
    if (comes_next(search, first))
        return true;
    if (!is_total_step(first) && !is_primitive(first, PRIM_FENCE))
        return false;
    FOR_EACH_CHILD (child, expr)
        if (*child != first && !comes_next(search, *child))
            return false;
    return true;
}

// A call that must stay in its order needs a consumer that matches the list first of all.
static bool may_move(const Search *search, const Expr *let, const Definition *producer) {
    if (let->let.value->kind == EXPR_DELAY)
        return true;
    // Past a recursive call, every frame would keep the producer's source instead of its result, which may be small.
    if (!summary_of(search->optimizer, producer)->effects)
        return !search->is_used_after_recursion;
    FOR_EACH (use, search->uses) {
        Definition *consumer = named_function(use->call);
        if (!works_lightly(consumer, use->position) ||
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
    return fused && fused != fuser->definition && !summary_of(fuser->optimizer, fused)->is_rough &&
           !summary_of(fuser->optimizer, fused)->mentions_itself;
}

static void fuse_use(Optimizer *optimizer, Use use, const Expr *production) {
    Definition *consumer = named_function(use.call);
    const Definition *producer = named_function(production);
    const char *key = key_of(use, production);
    Definition *fused = find_copy(optimizer, key);
    if (!fused) {
        fused = make_fused(optimizer, consumer, use.position, producer);
        remember_copy(optimizer, key, fused);
    }
    use.call->apply.function = expr_global(use.call->span, fused);
    use.call->apply.args = with_replaced(use.call->apply.args, use.position, production->apply.args);
}

// Returns what replaces the `let`.
static Expr *fuse_let(Fuser *fuser, Expr *let) {
    Expr **production = production_of(let);
    int uses = table_number_at(&fuser->uses, let->let.var);
    if (!is_direct_call(*production) || !uses || uses > MOST_USES || fuser->optimizer->budget <= 0 ||
        named_function(*production) == fuser->definition ||
        !produces(fuser->optimizer, named_function(*production), true))
        return let;

    Search search = {.optimizer = fuser->optimizer,
                     .list = let->let.var,
                     .recursive =
                         summary_of(fuser->optimizer, fuser->definition)->is_recursive ? fuser->definition : NULL};
    if (size_up_to(let->let.body, FARTHEST_USE) > FARTHEST_USE ||
        most_in_one_run(let->let.body, true, note_uses, &search) != 1 || search.uses.count != uses ||
        !may_move(&search, let, named_function(*production)))
        return let;
    FOR_EACH (use, search.uses)
        if (named_function(use->call) == fuser->definition || has_failed(fuser, *use, *production) ||
            !produces(fuser->optimizer, named_function(*production),
                      accumulator_of(fuser->optimizer, named_function(use->call), use->position) >= 0))
            return let;
    FOR_EACH (use, search.uses)
        fuse_use(fuser->optimizer, *use, *production);
    FOR_EACH (arg, (*production)->apply.args)
        if ((*arg)->kind == EXPR_VAR)
            table_add_at(&fuser->uses, (*arg)->var, uses - 1);
    fuser->changed = true;
    Expr **steps = let->let.value->kind == EXPR_DELAY ? &let->let.value->operand : &let->let.value;
    *production = let->let.body;
    return *steps;
}

// Or in cells, which the simplifier can join to what follows them.
static bool ends_in_production(const Fuser *fuser, Expr *match, const Definition *consumer) {
    Tails tails = tails_of(&match);
    if (tails.count > MOST_USES)
        return false;
    FOR_EACH (tail, tails)
        if (is_cons(**tail) ? consumer == fuser->optimizer->program->append
                            : is_direct_call(**tail) && produces(fuser->optimizer, named_function(**tail), true))
            return true;
    return false;
}

// `consume (if c then [] else produce x)` calls the consumer in each branch, where it meets the producer. That changes
// no order, since the call came next in any case, and begins by forcing the list.
static Expr *consume_in_branches(Fuser *fuser, Expr *let) {
    Expr *match = let->let.value->kind == EXPR_DELAY ? let->let.value->operand : let->let.value;
    Expr **next = &let->let.body;
    if (match != let->let.value && (*next)->kind == EXPR_LET && only_allocates((*next)->let.value))
        next = &(*next)->let.body;
    next = (*next)->kind == EXPR_LET ? &(*next)->let.value : next;
    if ((match->kind != EXPR_CASE && match->kind != EXPR_LET) || !is_direct_call(*next) ||
        table_number_at(&fuser->uses, let->let.var) != 1)
        return let;
    Definition *consumer = named_function(*next);
    Exprs args = (*next)->apply.args;
    int position = 0;
    while (position < args.count && !is_variable(args.items[position], let->let.var))
        position++;
    if (position == args.count || !consumes(fuser->optimizer, consumer, position) ||
        match_on(&consumer->body, consumer->params.items[position]) != &consumer->body ||
        !ends_in_production(fuser, match, consumer))
        return let;
    Tails tails = tails_of(&match);
    FOR_EACH (tail, tails) {
        Var *list = var_new(NULL);
        Exprs own = with_replaced(args, position, exprs_of_one(expr_var(let->span, list)));
        bool is_delayed = match != let->let.value && !is_constant(**tail);
        **tail = expr_let(list, is_delayed ? expr_delay(**tail) : **tail, call_of(consumer, own));
        FOR_EACH (arg, own)
            count_uses(&fuser->uses, *arg);
    }
    *next = match;
    fuser->changed = true;
    return let->let.body;
}

// From the consumer's end: a function that has just been made is not yet fit to be fused again.
static void fuse_in(Fuser *fuser, Expr **place) {
    FOR_EACH_CHILD (child, *place)
        fuse_in(fuser, child);
    if ((*place)->kind == EXPR_LET)
        *place = is_direct_call(*production_of(*place)) ? fuse_let(fuser, *place) : consume_in_branches(fuser, *place);
}

void fuse(Optimizer *optimizer, Definition *definition) {
    int loops = 0;
    FOR_EACH (mention, summary_of(optimizer, definition)->mentions)
        loops += summary_of(optimizer, mention->definition)->mentions_itself;
    if (loops < 2)
        return;
    Fuser fuser = {.optimizer = optimizer, .definition = definition};
    count_uses(&fuser.uses, definition->body);
    fuse_in(&fuser, &definition->body);
    if (fuser.changed)
        note_change(optimizer, definition);
}
