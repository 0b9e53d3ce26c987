// Counts what the enclosures of a definition capture, in time that is linear though the count may be quadratic.
//
// A variable is captured by each enclosure between its use and its binder, and by whatever mentions a local function
// that captures it. If the total stays in proportion to the size of the definition, nothing is shared. Otherwise each
// enclosure has room for so many variables, and all that want to pass through one that overflows are shared.
#include "lift/crowding.h"

#include <limits.h>

enum { ROOM = 32, CAPTURES_PER_NODE = 4, LEAST_BUDGET = 2000 };

typedef struct Enclosure Enclosure;
typedef VECTOR(Enclosure *) Enclosures;

typedef struct {
    const Var *var;
    Enclosure *binder;
    Enclosures users;
    const Expr *lambda; // if it names a local function
} Variable;

struct Enclosure {
    Enclosure *outer;
    const Variable *name; // of a local function
    VECTOR(const Variable *) captured;
};

typedef struct {
    Table by_var;
    VECTOR(Variable *) variables;
    Enclosures enclosures;
    Enclosure *current;
    long budget; // of steps
} Census;

static bool encloses(const Expr *expr) {
    return expr->kind == EXPR_LAMBDA || expr->kind == EXPR_DELAY || expr->kind == EXPR_TRY ||
           (expr->kind == EXPR_CASE && expr->match.alternatives.count);
}

bool is_enclosed(const Expr *parent, Expr *const *child) {
    return encloses(parent) && (parent->kind != EXPR_CASE || child != &parent->match.subject);
}

static void declare(Var **binder, void *context) {
    Census *census = context;
    Variable *variable = NEW(Variable);
    *variable = (Variable){.var = *binder, .binder = census->current};
    table_put_at(&census->by_var, *binder, variable);
    PUSH(census->variables, variable);
}

// The variable that the nth child is bound to, or NULL.
static Variable *name_of_child(const Census *census, const Expr *parent, int n) {
    if (parent->kind == EXPR_LET && n == 0)
        return table_get_at(&census->by_var, parent->let.var);
    if (parent->kind == EXPR_LETREC && n < parent->letrec.bindings.count)
        return table_get_at(&census->by_var, parent->letrec.bindings.items[n].var);
    return NULL;
}

static void collect(Census *census, Expr *expr, Variable *name) {
    Enclosure *outer = census->current, *inner = outer;
    census->budget += CAPTURES_PER_NODE;
    if (name && expr->kind == EXPR_LAMBDA)
        name->lambda = expr;
    if (expr->kind == EXPR_VAR)
        PUSH(((Variable *)table_get_at(&census->by_var, expr->var))->users, outer);
    if (encloses(expr)) {
        census->current = inner = NEW(Enclosure);
        *inner = (Enclosure){.outer = outer, .name = expr->kind == EXPR_LAMBDA ? name : NULL};
        PUSH(census->enclosures, inner);
    }
    expr_each_binder(expr, declare, census);
    int n = 0;
    FOR_EACH_CHILD (child, expr) {
        census->current = is_enclosed(expr, child) ? inner : outer;
        collect(census, *child, name_of_child(census, expr, n++));
    }
    census->current = outer;
}

static void add_all(Enclosures *pending, Enclosures more) {
    FOR_EACH (enclosure, more)
        PUSH(*pending, *enclosure);
}

// Has every enclosure that needs the variable capture it. Stops at one that has no room, and returns that.
static Enclosure *spread(Census *census, const Variable *variable, int room) {
    Enclosures pending = {0};
    add_all(&pending, variable->users);
    while (pending.count) {
        Enclosure *enclosure = POP(pending);
        if (enclosure == variable->binder || (enclosure->captured.count && LAST(enclosure->captured) == variable))
            continue;
        if (enclosure->captured.count == room)
            return enclosure;
        PUSH(enclosure->captured, variable);
        PUSH(pending, enclosure->outer);
        if (enclosure->name)
            add_all(&pending, enclosure->name->users);
        census->budget -= 1 + (enclosure->name ? enclosure->name->users.count : 0);
    }
    return NULL;
}

static bool is_within_budget(Census *census) {
    FOR_EACH (variable, census->variables)
        if (census->budget >= 0 && !(*variable)->lambda)
            spread(census, *variable, INT_MAX);
    return census->budget >= 0;
}

// Code that branches share cannot be a closure.
static bool can_be_stored(const Variable *variable) {
    return !variable->lambda || variable->lambda->lambda.params.count;
}

// Local functions take room too, since each brings an environment of its own.
static Table choose_shared(Census *census) {
    Table shared = {0}, has_overflowed = {0};
    FOR_EACH (enclosure, census->enclosures)
        (*enclosure)->captured.count = 0;
    FOR_EACH (variable, census->variables) {
        const Enclosure *full = can_be_stored(*variable) ? spread(census, *variable, ROOM) : NULL;
        if (!full)
            continue;
        table_set_number_at(&shared, (*variable)->var, true);
        if (table_add_at(&has_overflowed, full, 1) == 1)
            FOR_EACH (captured, full->captured)
                table_set_number_at(&shared, (*captured)->var, true);
    }
    return shared;
}

static void count_binder(Var **binder, void *count) {
    (void)binder;
    ++*(int *)count;
}

static void count_binders(Expr *expr, int *count) {
    expr_each_binder(expr, count_binder, count);
    FOR_EACH_CHILD (child, expr)
        count_binders(*child, count);
}

Table find_crowding(const Definition *definition) {
    int binders = definition->params.count;
    count_binders(definition->body, &binders);
    if (binders <= ROOM)
        return (Table){0};
    Census census = {.current = NEW(Enclosure), .budget = LEAST_BUDGET};
    FOR_EACH (param, definition->params)
        declare(param, &census);
    collect(&census, definition->body, NULL);
    return is_within_budget(&census) ? (Table){0} : choose_shared(&census);
}
