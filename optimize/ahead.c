// Lets a loop run a few steps ahead of need, so that a list gets one thunk for many cells and a short `span` gets none.
//
// A function that calls itself at most once gets a second version, an attempt (see attempts.c) that also counts down
// its steps. A thunk that would call the function first tries that version. In the version, the thunk for the
// recursion does the same with the steps that are left, so giving up loses only the work since the last cell.
//
// Needs atoms as operands, and leaves speculations, which nothing may simplify. Sound because the attempt at a call is
// the call of the attempt. It takes bounded time and space, since a version calls nothing but itself, once, with one
// step fewer. So a stream keeps its constant space, which it would not if the strict code ran to the end.
#include "core/text.h"
#include "optimize/attempts.h"

enum { STEPS_AHEAD = 8, LARGEST_LOOP = 60, LARGEST_WORK = 32 };

typedef struct {
    Definition *function, *version; // the version is made when it is first wanted
} Loop;

typedef struct {
    Optimizer *optimizer;
    const ValueFlow *sizes;
    Table loops; // by function
    VECTOR(Loop *) wanted;
    // While a version is being made.
    const Definition *function;
    Var *steps;
} Runner;

// What is put off by a thunk, by selectors, or by a speculation on either; otherwise NULL.
static Expr *work_put_off(Expr *node) {
    node = without_speculation(node);
    node = is_primitive(node, PRIM_SELECTORS) ? node->primitive.args.items[1] : node;
    return node->kind == EXPR_DELAY ? node->operand : NULL;
}

static bool recurs_later(Attempt *attempt, Expr *node) {
    const Runner *runner = attempt->client;
    return runner->function && work_put_off(node) && outlook_of(attempt, work_put_off(node)) == MAY_RUN_AHEAD;
}

// Done later, such work might have needed no thunk. A running total that got one would stay a chain of them for ever.
static bool must_be_done(const Attempt *attempt, const Expr *site) {
    return site->kind == EXPR_DELAY && is_small_work(attempt->sizes, site->operand);
}

static Outlook outlook_of_call(const Attempt *attempt, const Expr *call) {
    const Runner *runner = attempt->client;
    const Definition *callee = named_function(call);
    if (runner->function ? callee != runner->function : !table_get_at(&runner->loops, callee))
        return ONLY_GIVES_UP;
    for (int i = 0; i < callee->params.count; i++)
        if (is_pending(attempt, call->apply.args.items[i]) &&
            summary_of(runner->optimizer, callee)->parameters.items[i].is_matched)
            return ONLY_GIVES_UP;
    return MAY_RUN_AHEAD;
}

// Selectors cost more than running ahead saves, so other than for the recursion they are left for when it is needed.
static Outlook outlook_of_other(Attempt *attempt, Expr *node) {
    if (is_direct_call(node))
        return outlook_of_call(attempt, node);
    Expr *site = without_speculation(node);
    if (must_be_done(attempt, site))
        return outlook_of(attempt, site->operand);
    return recurs_later(attempt, site) ? MAY_RUN_AHEAD : site->kind == EXPR_DELAY ? ONLY_MAKES_A_THUNK : ONLY_GIVES_UP;
}

static Definition *version_of(Runner *runner, const Definition *function) {
    Loop *loop = table_get_at(&runner->loops, function);
    if (!loop->version) {
        loop->version = derive_function(runner->optimizer, function, format_string("%s_ahead", function->name));
        loop->version->is_attempt = true;
        PUSH(runner->wanted, loop);
    }
    return loop->version;
}

static Expr *attempt_call(Attempt *attempt, const Expr *call) {
    Runner *runner = attempt->client;
    Span span = call->span;
    Var *fewer = runner->function ? var_new("steps") : NULL;
    Exprs args = exprs_joined(copy_expr(&attempt->renamed, call)->apply.args,
                              exprs_of_one(fewer ? expr_var(span, fewer) : expr_int(span, STEPS_AHEAD)));
    Expr *attempted = call_of(version_of(runner, named_function(call)), args);
    if (!fewer)
        return attempted;
    Expr *test = expr_primitive(span, PRIM_PEEK_NONZERO, exprs_of_one(expr_var(span, runner->steps)));
    Expr *step = expr_primitive(span, PRIM_SUBTRACT, exprs_of_two(expr_var(span, runner->steps), expr_int(span, 1)));
    test->primitive.shape = step->primitive.shape = SHAPE_INT;
    return expr_let(var_new(NULL), test, expr_let(fewer, step, attempted));
}

// Selectors are matched at once, so what stands for them must be a tuple and no thunk.
static Expr *attempt_now(Attempt *attempt, Expr *site) {
    return attempt_at(attempt, work_put_off(site), site->kind == EXPR_DELAY);
}

static Expr *attempt_other(Attempt *attempt, Expr *node) {
    if (is_direct_call(node))
        return attempt_call(attempt, node);
    Expr *site = without_speculation(node);
    if (must_be_done(attempt, site))
        return attempt_now(attempt, site);
    Expr *copy = copy_expr(&attempt->renamed, site);
    return recurs_later(attempt, site) ? speculation_of(attempt_now(attempt, site), copy) : copy;
}

static Attempt attempt_by(Runner *runner) {
    return (Attempt){runner->sizes, .outlook_of_other = outlook_of_other, .attempt_other = attempt_other, runner};
}

// Puts each thunk that is only for selectors in its place as their operand.
static bool join_selectors(Expr **place) {
    Expr *let = *place, *match = let->kind == EXPR_LET ? let->let.body : let;
    bool joins = match != let && match->kind == EXPR_CASE && is_primitive(match->match.subject, PRIM_SELECTORS) &&
                 is_variable(match->match.subject->primitive.args.items[1], let->let.var);
    if (joins) {
        match->match.subject->primitive.args.items[1] = let->let.value;
        *place = match;
    }
    FOR_EACH_CHILD (child, *place)
        joins |= join_selectors(child);
    return joins;
}

static bool is_loop(Runner *runner, Definition *function) {
    const Summary *summary = summary_of(runner->optimizer, function);
    if (!function->is_function || !summary->mentions_itself || summary->size > LARGEST_LOOP ||
        most_in_one_run(function->body, true, is_recursive_call, function) != 1)
        return false;
    Attempt attempt = attempt_by(&(Runner){runner->optimizer, runner->sizes, .function = function});
    return outlook_of(&attempt, function->body) == MAY_RUN_AHEAD;
}

static int is_call(Expr *node, void *unused) {
    (void)unused;
    return is_direct_call(node);
}

// The data of a knot must stay delayed.
static bool run_ahead_in(Runner *runner, Expr **place, bool is_in_knot) {
    Expr *expr = *place, *work = work_put_off(expr);
    bool changed = false;
    if (!work) {
        FOR_EACH_CHILD (child, expr)
            changed |= run_ahead_in(runner, child, expr->kind == EXPR_KNOT ? child != &expr->letrec.body : is_in_knot);
        return changed;
    }
    Expr *delay = expr->kind == EXPR_DELAY ? expr : expr->primitive.args.items[1];
    changed = run_ahead_in(runner, &delay->operand, false);
    Attempt attempt = attempt_by(runner);
    if (is_in_knot || size_up_to(delay->operand, LARGEST_WORK) > LARGEST_WORK ||
        most_in_one_run(delay->operand, false, is_call, NULL) > 1 ||
        outlook_of(&attempt, delay->operand) != MAY_RUN_AHEAD)
        return changed;
    *place = speculation_of(attempt_now(&attempt, expr), expr);
    return true;
}

static void make_version(Runner *runner, const Loop *loop) {
    Attempt attempt = attempt_by(runner);
    runner->function = loop->function;
    runner->steps = var_new("steps");
    loop->version->params = copy_variables(&attempt.renamed, loop->function->params);
    PUSH(loop->version->params, runner->steps);
    loop->version->body = attempt_at(&attempt, loop->function->body, false);
}

void run_ahead(Optimizer *optimizer) {
    Runner runner = {.optimizer = optimizer, .sizes = find_sizes(optimizer->program)};
    Definitions all = optimizer->program->definitions;
    all.items = arena_copy(all.items, sizeof *all.items * (size_t)all.count);
    FOR_EACH (definition, all) {
        if (join_selectors(&(*definition)->body))
            note_change(optimizer, *definition);
        if (is_loop(&runner, *definition))
            table_put_at(&runner.loops, *definition, arena_copy(&(Loop){*definition, NULL}, sizeof(Loop)));
    }
    FOR_EACH (definition, all)
        if (run_ahead_in(&runner, &(*definition)->body, false))
            note_change(optimizer, *definition);
    FOR_EACH (loop, runner.wanted)
        make_version(&runner, *loop);
}
