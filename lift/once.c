// Lazy mode: stops keeping a top-level value that is wanted only by code that runs once. To keep it would keep all
// of a stream that is being consumed.
//
// Needs the front end's program, pruned, with its goal a function. Such a value becomes a function. If it has one
// mention, it is called there. If it has more, it is called in a `let` of the nearest definition that leads to them
// all, and passed down as an argument.
//
// Sound because the call is still made by need, and no more than once: every definition on the way to it is entered at
// most once in a run of the goal, or in the one evaluation of a value that is kept.
//
// But a failed `try`, or backtracking in Prolog, undoes a thunk where a kept value may last. So the pass stands back
// from a program in which that can happen again and again.
#include "lift/lift.h"

#include "core/table.h"
#include "lift/lending.h"

// Each definition on the way gets a parameter, so a long way would make the program grow quadratically.
enum { FARTHEST_PASSING = 4 };

// Of code that is evaluated once. An action can be made once and still be run often.
typedef enum { MADE_ONCE, MADE_AND_RUN_ONCE } Once;

typedef struct Node Node;

typedef struct {
    Expr **place;
    Node *host;
} Mention;

// What is known of a definition.
struct Node {
    Definition *definition;
    int references; // by exports and other definitions
    VECTOR(Mention) by_itself, reached_once;
    bool is_listed;
    Once body;
    // If it is entered by one call only: where that is.
    Node *caller;
    Expr *call;
    // What is added once all the mentions have been changed where they stand.
    Var *itself;
    Bindings shared;
    Exprs arguments;
};

typedef struct {
    Node *nodes;                   // by the index of the definition
    VECTOR(Node *) pending, freed; // a freed value comes after those that mention it
    Node *current;
    int farthest;       // that a value may be passed
    int repeated_tries; // those that have not been found to run once
} Finder;

// Or a mention of `tryST`. The library's own run none of the user's code.
static bool is_try(const Expr *expr) {
    return span_is_users(expr->span) &&
           (expr->kind == EXPR_TRY || (expr->kind == EXPR_GLOBAL && is_primitive(expr->global->body, PRIM_TRY_ST)));
}

static void count_references(Finder *finder, Expr **place) {
    Expr *expr = *place;
    finder->repeated_tries += is_try(expr);
    if (expr->kind == EXPR_GLOBAL && expr->global == finder->current->definition)
        PUSH(finder->current->by_itself, (Mention){place, finder->current});
    else if (expr->kind == EXPR_GLOBAL)
        finder->nodes[expr->global->index].references++;
    FOR_EACH_CHILD (child, expr)
        count_references(finder, child);
}

static void list(Finder *finder, Node *node, Once body) {
    if (node->is_listed)
        return;
    node->is_listed = true;
    node->body = body;
    PUSH(finder->pending, node);
}

static bool has_one_mention(const Node *node) {
    return node->references == 1 && !node->by_itself.count;
}

static bool leads_to_all(const Node *ancestor, const Node *value, int farthest) {
    FOR_EACH (mention, value->reached_once) {
        const Node *node = mention->host;
        for (int steps = 0; node && node != ancestor && steps < farthest; steps++)
            node = node->caller;
        if (node != ancestor)
            return false;
    }
    return true;
}

static Node *common_caller(const Node *value, int farthest) {
    Node *node = value->reached_once.items[0].host;
    for (int steps = 0; node && steps <= farthest; steps++, node = node->caller)
        if (leads_to_all(node, value, farthest))
            return node;
    return NULL;
}

// Constants hold no stream, and read better as they are.
static bool is_worth_freeing(const Definition *value) {
    return span_is_users(value->span) && value->body->kind != EXPR_LITERAL;
}

static void find_value(Finder *finder, Expr **mention, Once once) {
    Node *value = &finder->nodes[(*mention)->global->index];
    if (value == finder->current)
        return;
    PUSH(value->reached_once, (Mention){mention, finder->current});
    if (value->reached_once.count < value->references)
        return;
    value->caller = is_worth_freeing(value->definition) ? common_caller(value, finder->farthest) : NULL;
    if (value->caller)
        PUSH(finder->freed, value);
    list(finder, value, has_one_mention(value) ? once : MADE_ONCE);
}

// `bindST` and `tryST`: one run of theirs runs the action once, and then perhaps what the function gives.
static bool sequences_actions(const Definition *function) {
    return is_primitive(function->body, PRIM_BIND_ST) || is_primitive(function->body, PRIM_TRY_ST);
}

static void find_in(Finder *finder, Expr **place, Once once);

static void find_in_call(Finder *finder, Expr *call, Once once) {
    Node *callee = &finder->nodes[named_function(call)->index];
    if (has_one_mention(callee)) {
        callee->caller = finder->current;
        callee->call = call;
        list(finder, callee, once);
    }
    bool runs_them = once == MADE_AND_RUN_ONCE && sequences_actions(callee->definition);
    finder->repeated_tries -= runs_them && is_try(call->apply.function);
    FOR_EACH (arg, call->apply.args)
        find_in(finder, runs_them && (*arg)->kind == EXPR_LAMBDA ? &(*arg)->lambda.body : arg,
                runs_them ? MADE_AND_RUN_ONCE : MADE_ONCE);
}

static bool gives_the_result(const Expr *parent, Expr *const *child) {
    return (parent->kind == EXPR_LET && child == &parent->let.body) ||
           (parent->kind == EXPR_LETREC && child == &parent->letrec.body) ||
           (parent->kind == EXPR_CASE && child != &parent->match.subject);
}

// Goes only into code that is evaluated at most once.
static void find_in(Finder *finder, Expr **place, Once once) {
    Expr *expr = *place;
    finder->repeated_tries -= expr->kind == EXPR_TRY && is_try(expr);
    if (expr->kind == EXPR_GLOBAL && !expr->global->is_function)
        find_value(finder, place, once);
    else if (is_direct_call(expr))
        find_in_call(finder, expr, once);
    else if (is_primitive(expr, PRIM_PERFORM))
        find_in(finder, expr->primitive.args.items, MADE_AND_RUN_ONCE);
    else if (expr->kind != EXPR_LAMBDA)
        FOR_EACH_CHILD (child, expr)
            find_in(finder, child, gives_the_result(expr, child) ? once : MADE_ONCE);
}

static void find_from(Finder *finder, const Definition *root) {
    list(finder, &finder->nodes[root->index], MADE_ONCE);
    while (finder->pending.count) {
        finder->current = POP(finder->pending);
        find_in(finder, &finder->current->definition->body, finder->current->body);
    }
}

// The variable for a shared value inside a definition, which gets it from its caller unless it binds it.
static Var *name_inside(Table *names, Node *node, const Definition *value) {
    Var *var = table_get_at(names, node);
    if (var)
        return var;
    var = var_new(value->name);
    table_put_at(names, node, var);
    PUSH(node->definition->params, var);
    PUSH(node->arguments, expr_var(value->span, name_inside(names, node->caller, value)));
    return var;
}

static void stop_keeping(Node *node) {
    Definition *value = node->definition;
    value->is_function = true;
    node->itself = node->by_itself.count ? var_new(value->name) : NULL;
    FOR_EACH (mention, node->by_itself)
        *mention->place = expr_var((*mention->place)->span, node->itself);

    Expr **first = node->reached_once.items[0].place;
    node->call = expr_apply((*first)->span, *first, (Exprs){0});
    if (node->references == 1) {
        *first = node->call;
        return;
    }
    Table names = {0};
    PUSH(node->caller->shared, (Binding){var_new(value->name), node->call});
    table_put_at(&names, node->caller, LAST(node->caller->shared).var);
    FOR_EACH (mention, node->reached_once)
        *mention->place = expr_var((*mention->place)->span, name_inside(&names, mention->host, value));
}

static void finish(const Node *node) {
    Definition *definition = node->definition;
    if (node->arguments.count)
        node->call->apply.args = exprs_joined(node->call->apply.args, node->arguments);
    if (node->itself) {
        // If the value turns out to need itself, the error is placed at this `let`, and so at the name.
        Var *value = var_new(NULL);
        Expr *named = expr_let(value, definition->body, expr_var(definition->span, value));
        named->span = definition->span;
        definition->body = expr_new(EXPR_LETREC, definition->span);
        PUSH(definition->body->letrec.bindings, (Binding){node->itself, named});
        definition->body->letrec.body = expr_var(definition->span, node->itself);
    }
    FOR_EACH (binding, node->shared)
        definition->body = expr_let(binding->var, binding->value, definition->body);
}

void free_values_used_once(Program *program, bool may_add_parameters) {
    if (!program->has_thunks || lends_thunks(program))
        return;
    Finder finder = {.nodes = NEW_ARRAY(Node, program->definitions.count),
                     .farthest = may_add_parameters ? FARTHEST_PASSING : 0};
    FOR_EACH (definition, program->definitions) {
        finder.current = &finder.nodes[(*definition)->index];
        finder.current->definition = *definition;
        count_references(&finder, &(*definition)->body);
    }
    FOR_EACH (export, program->exports)
        finder.nodes[export->definition->index].references++;

    if (program->goal.definition)
        find_from(&finder, program->goal.definition);
    // A kept value that holds thunks is evaluated again whenever Prolog has backtracked over an export's call.
    FOR_EACH (definition, program->definitions)
        if (!(*definition)->is_function && !program->exports.count)
            find_from(&finder, *definition);
    if (finder.repeated_tries)
        return;

    FOR_EACH (value, finder.freed)
        stop_keeping(*value);
    for (int i = 0; i < program->definitions.count; i++)
        finish(&finder.nodes[i]);
}
