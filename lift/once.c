// Lazy mode: stops keeping a top-level value that is wanted only by code that runs once. To keep it would keep all
// of a stream that is being consumed.
//
// Needs the front end's program, pruned, with its goal a function. Such a value becomes a function of no parameters.
// The one definition that mentions it calls that where it needed the value, or in a `let` if it has several mentions.
//
// Sound because the call is still made by need, and no more than once: every mention is reached at most once in a run
// of the goal, or in the one evaluation of a value.
#include "lift/lift.h"

#include "core/arena.h"

// How often an expression is evaluated. An action can be made once and still be run often.
typedef enum { OFTEN, ONCE, ONCE_AND_RUN_ONCE } Frequency;

typedef VECTOR(Expr **) Mentions;

typedef struct {
    int references; // by exports and other definitions
    Mentions by_itself;
    Mentions reached_once; // in `host`
    const Definition *host;
    Frequency frequency; // of its body
    bool is_listed;
    Var *itself;     // what its mentions of itself have become
    Bindings shared; // the values that it mentions several times
} Use;

typedef struct {
    Use *uses; // by the index of the definition
    Definitions pending;
    Definition *current;
} Finder;

static void count_references(Finder *finder, Expr **place) {
    Expr *expr = *place;
    if (expr->kind == EXPR_GLOBAL && expr->global == finder->current)
        PUSH(finder->uses[expr->global->index].by_itself, place);
    else if (expr->kind == EXPR_GLOBAL)
        finder->uses[expr->global->index].references++;
    FOR_EACH_CHILD (child, expr)
        count_references(finder, child);
}

static void list(Finder *finder, Definition *definition, Frequency frequency) {
    Use *use = &finder->uses[definition->index];
    if (use->is_listed)
        return;
    use->is_listed = true;
    use->frequency = frequency;
    PUSH(finder->pending, definition);
}

static void note_value(Finder *finder, Expr **mention, Frequency frequency) {
    Definition *value = (*mention)->global;
    Use *use = &finder->uses[value->index];
    if (value == finder->current || (use->host && use->host != finder->current))
        return;
    use->host = finder->current;
    PUSH(use->reached_once, mention);
    if (use->references == 1 && !use->by_itself.count)
        list(finder, value, frequency);
}

// `bindST` and `tryST`: one run of theirs runs the action once, and then perhaps what the function gives.
static bool sequences_actions(const Definition *function) {
    return is_primitive(function->body, PRIM_BIND_ST) || is_primitive(function->body, PRIM_TRY_ST);
}

static void find_in(Finder *finder, Expr **place, Frequency frequency);

static void find_in_call(Finder *finder, Expr *call, Frequency frequency) {
    Definition *callee = named_function(call);
    const Use *use = &finder->uses[callee->index];
    if (use->references == 1 && !use->by_itself.count)
        list(finder, callee, frequency);
    bool runs_them = frequency == ONCE_AND_RUN_ONCE && sequences_actions(callee);
    FOR_EACH (arg, call->apply.args)
        find_in(finder, runs_them && (*arg)->kind == EXPR_LAMBDA ? &(*arg)->lambda.body : arg,
                runs_them ? ONCE_AND_RUN_ONCE : ONCE);
}

static bool gives_the_result(const Expr *parent, Expr *const *child) {
    return (parent->kind == EXPR_LET && child == &parent->let.body) ||
           (parent->kind == EXPR_LETREC && child == &parent->letrec.body) ||
           (parent->kind == EXPR_CASE && child != &parent->match.subject);
}

// Goes only where the frequency is not OFTEN.
static void find_in(Finder *finder, Expr **place, Frequency frequency) {
    Expr *expr = *place;
    if (expr->kind == EXPR_GLOBAL && !expr->global->is_function)
        note_value(finder, place, frequency);
    else if (is_direct_call(expr))
        find_in_call(finder, expr, frequency);
    else if (is_primitive(expr, PRIM_PERFORM))
        find_in(finder, expr->primitive.args.items, ONCE_AND_RUN_ONCE);
    else if (expr->kind != EXPR_LAMBDA)
        FOR_EACH_CHILD (child, expr)
            find_in(finder, child, gives_the_result(expr, child) ? frequency : ONCE);
}

static void find_from(Finder *finder, Definition *root) {
    list(finder, root, ONCE);
    while (finder->pending.count) {
        finder->current = POP(finder->pending);
        find_in(finder, &finder->current->body, finder->uses[finder->current->index].frequency);
    }
}

static Var *rename_mentions(Mentions mentions, const Definition *value) {
    Var *var = var_new(value->name);
    FOR_EACH (mention, mentions)
        **mention = expr_var((**mention)->span, var);
    return var;
}

static void stop_keeping(Use *uses, Definition *value) {
    Use *use = &uses[value->index];
    value->is_function = true;
    if (use->by_itself.count)
        use->itself = rename_mentions(use->by_itself, value);
    Expr **first = use->reached_once.items[0];
    Expr *call = expr_apply((*first)->span, *first, (Exprs){0});
    if (use->references == 1)
        *first = call;
    else
        PUSH(uses[use->host->index].shared, (Binding){rename_mentions(use->reached_once, value), call});
}

// This moves the body, so comes after all the mentions have been changed where they stand.
static void bind_renamed(Definition *definition, const Use *use) {
    if (use->itself) {
        // If the value turns out to need itself, the error is placed at this `let`, and so at the name.
        Var *value = var_new(NULL);
        Expr *named = expr_let(value, definition->body, expr_var(definition->span, value));
        named->span = definition->span;
        Expr *letrec = expr_new(EXPR_LETREC, definition->span);
        PUSH(letrec->letrec.bindings, (Binding){use->itself, named});
        letrec->letrec.body = expr_var(definition->span, use->itself);
        definition->body = letrec;
    }
    FOR_EACH (binding, use->shared)
        definition->body = expr_let(binding->var, binding->value, definition->body);
}

// Constants hold no stream, and read better as they are.
static bool is_worth_freeing(const Definition *value) {
    return span_is_users(value->span) && value->body->kind != EXPR_LITERAL;
}

void free_values_used_once(Program *program) {
    if (!program->has_thunks)
        return;
    Finder finder = {.uses = NEW_ARRAY(Use, program->definitions.count)};
    FOR_EACH (definition, program->definitions) {
        finder.current = *definition;
        count_references(&finder, &(*definition)->body);
    }
    FOR_EACH (export, program->exports)
        finder.uses[export->definition->index].references++;

    if (program->goal.definition)
        find_from(&finder, program->goal.definition);
    FOR_EACH (definition, program->definitions)
        if (!(*definition)->is_function)
            find_from(&finder, *definition);

    FOR_EACH (definition, program->definitions) {
        const Use *use = &finder.uses[(*definition)->index];
        if (use->host && use->reached_once.count == use->references && is_worth_freeing(*definition))
            stop_keeping(finder.uses, *definition);
    }
    FOR_EACH (definition, program->definitions)
        bind_renamed(*definition, &finder.uses[(*definition)->index]);
}
