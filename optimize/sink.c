// Moves allocation and sure arithmetic into the innermost branch that holds all its uses, so that other branches do
// not pay for it. A thunk also moves into another thunk. There it may turn out to be needed, and not be made at all.
#include "optimize/optimizer.h"

#include "core/arena.h"

// Looking for the innermost block takes time in proportion to the depth, so deeper blocks count as part of this one.
enum { DEEPEST_BLOCK = 32 };

typedef struct Block {
    struct Block *outer;
    Expr **place;
    int depth;
    bool is_thunk;
} Block;

// The note of a variable that may move.
typedef struct {
    Block *home; // the innermost block around all the uses seen so far
} Mover;

static Block *around_both(Block *first, Block *second) {
    while (first != second) {
        if (first->depth > second->depth)
            first = first->outer;
        else
            second = second->outer;
    }
    return first;
}

static void visit(Expr **place, Block *block);

static void visit_block(Expr **place, Block *outer, bool is_thunk) {
    Block inner = {outer, place, outer->depth + 1, is_thunk};
    visit(place, inner.depth > DEEPEST_BLOCK ? outer : arena_copy(&inner, sizeof inner));
}

// Arithmetic that went into a thunk would be delayed again.
static Block *outside_thunks(Block *home, const Block *declared_in) {
    for (const Block *block = home; block != declared_in; block = block->outer)
        if (block->is_thunk)
            home = block->outer;
    return home;
}

// The body comes first, so that the binding's own uses are counted where it ends up.
static void visit_let(Expr **place, Block *block) {
    Expr *let = *place;
    Mover mover = {0};
    let->let.var->note = is_movable(let->let.value) ? &mover : NULL;
    visit(&let->let.body, block);
    let->let.var->note = NULL;
    Block *home = !mover.home                          ? block
                  : let->let.value->kind == EXPR_DELAY ? mover.home
                                                       : outside_thunks(mover.home, block);
    if (home != block) {
        *place = let->let.body;
        let->let.body = *home->place;
        *home->place = let;
    }
    visit(&let->let.value, home);
}

static void visit(Expr **place, Block *block) {
    Expr *expr = *place;
    if (expr->kind == EXPR_LET) {
        visit_let(place, block);
        return;
    }
    Mover *mover = expr->kind == EXPR_VAR ? expr->var->note : NULL;
    if (mover)
        mover->home = mover->home ? around_both(mover->home, block) : block;
    expr_each_binder(expr, forget_note, NULL);
    bool branches = expr->kind == EXPR_CASE && (expr->match.alternatives.count > 1 || expr->match.fallback);
    FOR_EACH_CHILD (child, expr) {
        if (expr->kind == EXPR_DELAY || expr->kind == EXPR_TRY || (branches && child != &expr->match.subject))
            visit_block(child, block, expr->kind == EXPR_DELAY);
        else
            visit(child, block);
    }
}

void sink(Definition *definition) {
    FOR_EACH (param, definition->params)
        (*param)->note = NULL;
    visit(&definition->body, &(Block){.place = &definition->body});
}
