// Moves a total step into the innermost branch that holds all its uses, so that other branches do not pay for it. A
// thunk goes further: into another thunk, and down to the first step that mentions it. If that step forces it, sweep.c
// does not make it at all, and its work is done just when it would have been.
//
// Needs and keeps atoms as operands. Sound because the steps have no effect, only move later, and move nowhere that
// can run twice. An operation passes no call, or its operands, which may be far larger than its result, would be kept
// for as long as that runs.
#include "optimize/optimizer.h"

// Finding the block around two uses takes time in proportion to their depth, so a step sinks no further than this.
enum { FARTHEST_SINKING = 32 };
enum { MOST_COPIED = 24, FARTHEST_MATCH = 8, LARGEST_MATCH = 200 };

typedef struct Block Block;

// Before a step of a block, counting from 0.
typedef struct {
    Block *block;
    int step;
} Point;

// A chain of `let`s, and the expression that ends it.
struct Block {
    Point outer; // the step that it is a part of
    Block *skip; // the last block above it whose depth is a multiple of FARTHEST_SINKING
    Expr **place;
    int depth;
    bool is_thunk;
    Ints calls; // for each step, how many steps before it on the way here may be calls
    Exprs steps;
    int next_work;   // the first step that does more than allocate, of those that have been visited
    Exprs *arrivals; // for each step, the `let`s that are to come before it, last first
};

typedef struct {
    Point declared;
    Point home; // the last point before all the uses seen so far
    int uses;
} Mover;

typedef struct {
    Table movers; // by variable
    VECTOR(Block *) blocks;
    bool changed, has_shared_thunk;
} Sinker;

static Point no_deeper_than(Point point, int depth) {
    while (point.block->depth > depth)
        point = point.block->skip->depth > depth ? point.block->skip->outer : point.block->outer;
    return point;
}

static Point before_both(Point first, Point second) {
    while (first.block != second.block) {
        if (first.block->depth > second.block->depth)
            first = first.block->outer;
        else
            second = second.block->outer;
    }
    return first.step < second.step ? first : second;
}

static int calls_before(Point point) {
    return point.block ? point.block->calls.items[point.step] : 0;
}

// Arithmetic in a thunk would be delayed again; and after a call, it would keep that from being the last.
static Point final_home(const Mover *mover, const Expr *value) {
    if (!mover || !mover->home.block)
        return (Point){0};
    Point home = mover->home;
    if (value->kind == EXPR_DELAY)
        return home;
    for (const Block *block = home.block; block != mover->declared.block; block = block->outer.block)
        if (block->is_thunk ||
            (!only_allocates(value) && calls_before((Point){(Block *)block, 0}) != calls_before(mover->declared)))
            home = block->outer;
    return home.block == mover->declared.block ? (Point){0} : (Point){home.block, 0};
}

// Going past other thunks gains nothing, and two could pass each other for ever.
static bool is_progress(Point from, Point to) {
    return to.block == from.block ? to.step > from.block->next_work : to.block != NULL;
}

static void visit_block(Sinker *sinker, Expr **place, Point outer, const Expr *parent);

static void visit(Sinker *sinker, Expr *expr, Point point) {
    Mover *mover = expr->kind == EXPR_VAR ? table_get_at(&sinker->movers, expr->var) : NULL;
    if (mover) {
        mover->uses++;
        point = no_deeper_than(point, mover->declared.block->depth + FARTHEST_SINKING);
        mover->home = mover->home.block ? before_both(mover->home, point) : point;
    }
    FOR_EACH_CHILD (child, expr) {
        bool is_branch = expr->kind == EXPR_CASE && child != &expr->match.subject;
        if (is_branch || expr->kind == EXPR_DELAY || expr->kind == EXPR_TRY || (*child)->kind == EXPR_LET)
            visit_block(sinker, child, point, expr);
        else
            visit(sinker, *child, point);
    }
}

static void visit_let(Sinker *sinker, Expr *let, Point point) {
    const Mover *mover = table_get_at(&sinker->movers, let->let.var);
    Point home = final_home(mover, let->let.value);
    sinker->has_shared_thunk |= let->let.value->kind == EXPR_DELAY && mover->uses > 1;
    if (is_progress(point, home)) {
        point.block->steps.items[point.step] = NULL;
        PUSH(home.block->arrivals[home.step], let);
        sinker->changed = true;
        point = home;
    } else if (!only_allocates(let->let.value)) {
        point.block->next_work = point.step;
    }
    if (let->let.value->kind == EXPR_LET)
        visit_block(sinker, &let->let.value, point, NULL);
    else
        visit(sinker, let->let.value, point);
}

// From the last step to the first, so that a binding's own uses are counted where it ends up.
static void visit_block(Sinker *sinker, Expr **place, Point outer, const Expr *parent) {
    bool is_thunk = parent && parent->kind == EXPR_DELAY;
    bool follows_call = parent && !is_thunk && !(parent->kind == EXPR_CASE && is_total_step(parent->match.subject));
    Block *block = NEW(Block);
    *block = (Block){
        .outer = outer, .place = place, .depth = outer.block ? outer.block->depth + 1 : 0, .is_thunk = is_thunk};
    block->skip = block->depth % FARTHEST_SINKING ? outer.block->skip : block;
    PUSH(sinker->blocks, block);
    Expr *last = *place;
    PUSH(block->calls, calls_before(outer) + follows_call);
    for (; last->kind == EXPR_LET; last = last->let.body) {
        PUSH(block->calls, LAST(block->calls) + !is_total_step(last->let.value));
        if (is_total_step(last->let.value))
            table_put_at(&sinker->movers, last->let.var,
                         arena_copy(&(Mover){.declared = {block, block->steps.count}}, sizeof(Mover)));
        PUSH(block->steps, last);
    }
    PUSH(block->steps, last);
    block->arrivals = NEW_ARRAY(Exprs, block->steps.count);
    block->next_work = block->steps.count - 1;
    visit(sinker, last, (Point){block, block->next_work});
    for (int step = block->steps.count - 2; step >= 0; step--)
        visit_let(sinker, block->steps.items[step], (Point){block, step});
}

static Expr *put_before(Expr *let, Expr *rest) {
    let->let.body = rest;
    return let;
}

static void relink(const Block *block) {
    Expr *rest = NULL;
    for (int step = block->steps.count - 1; step >= 0; step--) {
        Expr *own = block->steps.items[step];
        rest = !rest ? own : own ? put_before(own, rest) : rest;
        FOR_EACH (let, block->arrivals[step])
            rest = put_before(*let, rest);
    }
    *block->place = rest;
}

// ---- A thunk that several branches use

static int is_force_of(Expr *node, void *var) {
    return node->kind == EXPR_FORCE && is_variable(node->operand, var);
}

// The `case` that comes after nothing but allocation, and whose branches have all the uses; or NULL.
static Expr *match_with_all_uses(Expr *let, int uses) {
    Expr *step = let->let.body;
    for (int steps = 0; steps < FARTHEST_MATCH && step->kind == EXPR_LET && only_allocates(step->let.value); steps++)
        step = step->let.body;
    Expr *match = step->kind == EXPR_LET ? step->let.value : step;
    bool has_all =
        match->kind == EXPR_CASE && size_up_to(match, LARGEST_MATCH) <= LARGEST_MATCH &&
        count_occurrences(match, let->let.var) - count_occurrences(match->match.subject, let->let.var) == uses;
    return has_all ? match : NULL;
}

// Each branch gets a copy, so that one which forces it need not make it. A run takes one branch, so no work is doubled.
static bool give_to_branches(Expr **place, Table *uses) {
    bool changed = false;
    FOR_EACH_CHILD (child, *place)
        changed |= give_to_branches(child, uses);
    Expr *let = *place;
    int count = let->kind == EXPR_LET && let->let.value->kind == EXPR_DELAY ? table_number_at(uses, let->let.var) : 0;
    if (count < 2 || count * size_up_to(let->let.value, MOST_COPIED) > MOST_COPIED)
        return changed;
    Expr *match = match_with_all_uses(let, count);
    if (!match || !most_in_one_run(match, false, is_force_of, let->let.var))
        return changed;
    FOR_EACH_CHILD (branch, match) {
        if (!count_occurrences(*branch, let->let.var))
            continue;
        *branch = copy_expr(&(Table){0}, expr_let(let->let.var, let->let.value, *branch));
        count_uses(uses, (*branch)->let.value);
    }
    *place = let->let.body;
    return true;
}

void sink(Optimizer *optimizer, Definition *definition) {
    Sinker sinker = {0};
    visit_block(&sinker, &definition->body, (Point){0}, NULL);
    if (sinker.changed)
        FOR_EACH (block, sinker.blocks)
            relink(*block);
    if (sinker.has_shared_thunk) {
        Table uses = {0};
        count_uses(&uses, definition->body);
        sinker.changed |= give_to_branches(&definition->body, &uses);
    }
    if (sinker.changed)
        note_change(optimizer, definition);
}
