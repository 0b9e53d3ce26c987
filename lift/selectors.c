// Lazy mode: keeps one field of a delayed tuple from holding on to the others.
//
// After `let (a, b) = e`, the thunk for `b` holds the tuple, and so every cell of `a` that has been consumed. Here such
// a tuple is exchanged for selectors, thunks that the runtime updates together as soon as one of them is forced.
//
// Needs a lifted program without speculations, and keeps its form. It comes after the optimiser, which can often do
// without the thunks altogether. Sound because it is done only where every use of the tuple forces it, matches it and
// at once needs the value of a field, which is just what forcing that field's selector does. From then on each selector
// stands for its field; one that the optimiser has found never to be a thunk is forced, which evaluates nothing more.
//
// Selectors refer to one another, and Prolog cannot assert a cyclic term. So a program that hands thunks over, inside
// functions or handles, gets none.
#include "lift/selectors.h"

#include "core/thunks.h"
#include "lift/lending.h"

// What is known of a variable that is bound to a thunk.
typedef struct {
    int depth;      // how many thunks are around its binder
    int selections; // uses that are such
    const Constructor *tuple;
    bool is_selected_later; // inside a thunk
    Vars selectors;
} Delayed;

typedef struct {
    const ValueFlow *thunks;
    Table uses, delayed; // by variable
    Table selector_of;   // by variable: the selector that stands for it, which may be itself
} Splitter;

// `case force tuple of (fields) : body`, where the body at once needs the value of one of the fields.
typedef struct {
    const Var *tuple;
    const Alternative *match;
} Selection;

static const Var *forced_variable(const Expr *expr) {
    return expr->kind == EXPR_FORCE && expr->operand->kind == EXPR_VAR ? expr->operand->var : NULL;
}

static const Var *first_forced(const Expr *expr) {
    while (expr->kind == EXPR_LET || expr->kind == EXPR_CASE)
        expr = expr->kind == EXPR_LET ? expr->let.value : expr->match.subject;
    return forced_variable(expr);
}

// Whether a field is used unforced, though perhaps as a value.
static bool is_taken_for_value(const Splitter *splitter, const Alternative *match, const Var *field) {
    int forces = field == first_forced(match->body);
    return !level_of(splitter->thunks, field) && table_number_at(&splitter->uses, field) > forces;
}

static bool needs_a_field(const Splitter *splitter, const Alternative *match) {
    FOR_EACH (field, match->fields)
        if (*field == first_forced(match->body) || is_taken_for_value(splitter, match, *field))
            return true;
    return false;
}

// In the optimiser's form the forced tuple has a name, which must have no other use.
static Selection as_selection(const Splitter *splitter, const Expr *expr) {
    const Expr *match = expr->kind == EXPR_LET ? expr->let.body : expr;
    if (match->kind != EXPR_CASE || match->match.alternatives.count != 1)
        return (Selection){0};
    const Expr *subject = match->match.subject;
    if (expr != match) {
        if (subject->kind != EXPR_VAR || subject->var != expr->let.var ||
            table_number_at(&splitter->uses, subject->var) != 1)
            return (Selection){0};
        subject = expr->let.value;
    }
    const Alternative *only = match->match.alternatives.items;
    bool selects = forced_variable(subject) && only->constructor && only->constructor->owner->kind == DATA_TUPLE &&
                   needs_a_field(splitter, only);
    return selects ? (Selection){forced_variable(subject), only} : (Selection){0};
}

static void count_uses_in(Splitter *splitter, Expr *expr) {
    if (expr->kind == EXPR_VAR)
        table_add_at(&splitter->uses, expr->var, 1);
    FOR_EACH_CHILD (child, expr)
        count_uses_in(splitter, *child);
}

static void find_selections(Splitter *splitter, Expr *expr, int depth) {
    if (expr->kind == EXPR_LET && expr->let.value->kind == EXPR_DELAY) {
        Delayed *delayed = NEW_IN(splitter->delayed.arena, Delayed);
        delayed->depth = depth;
        table_put_at(&splitter->delayed, expr->let.var, delayed);
    }
    Selection selection = as_selection(splitter, expr);
    Delayed *delayed = selection.tuple ? table_get_at(&splitter->delayed, selection.tuple) : NULL;
    if (delayed) {
        delayed->selections++;
        delayed->tuple = selection.match->constructor;
        delayed->is_selected_later |= depth > delayed->depth;
    }
    FOR_EACH_CHILD (child, expr)
        find_selections(splitter, *child, depth + (expr->kind == EXPR_DELAY));
}

// With one use, or none that waits, the tuple is dropped as soon as it has been taken apart.
static Delayed *to_be_split(const Splitter *splitter, const Var *var) {
    Delayed *delayed = table_get_at(&splitter->delayed, var);
    bool is_worth_it = delayed && delayed->selections > 1 && delayed->is_selected_later;
    return is_worth_it && delayed->selections == table_number_at(&splitter->uses, var) ? delayed : NULL;
}

// Returns the place of the body.
static Expr **bind_selectors(Splitter *splitter, Expr *let, Delayed *delayed) {
    int size = delayed->tuple->fields.count;
    while (delayed->selectors.count < size) {
        PUSH(delayed->selectors, var_new(NULL));
        table_put_at(&splitter->selector_of, LAST(delayed->selectors), LAST(delayed->selectors));
    }
    Expr *match = expr_new(EXPR_CASE, let->span);
    match->match.subject = expr_primitive(let->span, PRIM_SELECTORS,
                                          exprs_of_two(expr_int(let->span, size), expr_var(let->span, let->let.var)));
    PUSH(match->match.alternatives,
         (Alternative){.constructor = delayed->tuple, .fields = delayed->selectors, .body = let->let.body});
    let->let.body = match;
    return &match->match.alternatives.items->body;
}

static Expr *over_selectors(Splitter *splitter, const Alternative *match, Vars selectors) {
    Expr *body = match->body;
    for (int i = 0; i < selectors.count; i++) {
        Var *field = match->fields.items[i];
        if (!is_taken_for_value(splitter, match, field)) {
            table_put_at(&splitter->selector_of, field, selectors.items[i]);
            continue;
        }
        Expr *value = expr_force(expr_var(body->span, selectors.items[i]));
        body = body->kind == EXPR_VAR ? value : expr_let(field, value, body);
    }
    return body;
}

static void split_in(Splitter *splitter, Expr **place);

static void split_in_let(Splitter *splitter, Expr **place) {
    Expr *let = *place;
    split_in(splitter, &let->let.value);
    const Var *forced = let->let.value->kind == EXPR_DELAY ? forced_variable(let->let.value->operand) : NULL;
    Var *selector = forced ? table_get_at(&splitter->selector_of, forced) : NULL;
    Delayed *delayed = to_be_split(splitter, let->let.var);
    if (delayed) {
        split_in(splitter, bind_selectors(splitter, let, delayed));
    } else if (selector) { // a thunk that only forces a selector is that selector
        selector->name = selector->name ? selector->name : let->let.var->name;
        table_put_at(&splitter->selector_of, let->let.var, selector);
        *place = let->let.body;
        split_in(splitter, place);
    } else {
        split_in(splitter, &let->let.body);
    }
}

static void split_in(Splitter *splitter, Expr **place) {
    Expr *expr = *place;
    Selection selection = as_selection(splitter, expr);
    const Delayed *delayed = selection.tuple ? to_be_split(splitter, selection.tuple) : NULL;
    if (delayed) {
        *place = over_selectors(splitter, selection.match, delayed->selectors);
        split_in(splitter, place);
    } else if (expr->kind == EXPR_VAR && table_get_at(&splitter->selector_of, expr->var)) {
        *place = expr_var(expr->span, table_get_at(&splitter->selector_of, expr->var));
    } else if (expr->kind == EXPR_LET) {
        split_in_let(splitter, place);
    } else {
        FOR_EACH_CHILD (child, expr)
            split_in(splitter, child);
    }
}

Definitions split_lazy_tuples(Program *program) {
    Definitions changed = {0};
    if (!program->has_thunks || lends_thunks(program))
        return changed;
    ThunkOptions options = {0};
    Arena *code = arena_switch(arena_new());
    const ValueFlow *thunks = find_thunks(program, &options);
    Arena *analysis = arena_switch(code), *scratch = arena_new();
    FOR_EACH (definition, program->definitions) {
        Splitter splitter = {thunks, {.arena = scratch}, {.arena = scratch}, {.arena = scratch}};
        count_uses_in(&splitter, (*definition)->body);
        find_selections(&splitter, (*definition)->body, 0);
        split_in(&splitter, &(*definition)->body);
        if (splitter.selector_of.count)
            PUSH(changed, *definition);
        arena_clear(scratch);
    }
    arena_free(scratch);
    arena_free(analysis);
    return changed;
}
