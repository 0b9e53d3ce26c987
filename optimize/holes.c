// Builds the left side of `a ++ b` straight onto the right, so that nothing is copied. Where `a` comes from a function,
// that gets a twin with a parameter for the list that is to follow its result. Where `b` is computed after `a`, it is a
// hole until then: an unbound variable of Prolog, which its own `let` binds later.
//
// Needs a program without thunks or cyclic lists, and may be followed only by passes that change no body. Sound because
// `++` is associative, with `[]` as its unit; because everything is still evaluated, in the same order; and because
// nothing can see a hole. It is put only at the end of a list that has no other reader, and is not read before the `++`
// would have been done. A list that is copied here would have been copied then, so none loses its sharing.
#include "core/text.h"
#include "optimize/optimizer.h"

enum { LARGEST_TWINNED = 200 };

typedef struct {
    Optimizer *optimizer;
    Definition *append;
    Table twins;            // by the function
    Table untouched;        // from a function to a copy of it as it was, made just before it is changed
    Definition *definition; // that is being rewritten
    Table uses;             // of its variables
} Builder;

static bool is_used_once(const Builder *builder, const Expr *atom) {
    return atom->kind == EXPR_VAR && table_number_at(&builder->uses, atom->var) == 1;
}

static bool builds_cells(const Builder *builder, Definition *function) {
    Tails tails = tails_of(&function->body);
    FOR_EACH (tail, tails)
        if ((**tail)->kind == EXPR_CONSTRUCT || is_call_of(**tail, builder->append))
            return true;
    return false;
}

// NULL if it would only copy what the function gives. It gets its parameter when its turn comes.
static Definition *twin_of(Builder *builder, Definition *function) {
    Definition *twin = table_get_at(&builder->twins, function),
               *untouched = table_get_at(&builder->untouched, function);
    Definition *model = untouched ? untouched : function;
    if (twin || builder->optimizer->budget <= 0 || size_up_to(model->body, LARGEST_TWINNED) > LARGEST_TWINNED ||
        !builds_cells(builder, model))
        return twin;
    twin = derive_function(builder->optimizer, function, format_string("%s_onto", function->name));
    builder->optimizer->budget -= size_up_to(model->body, LARGEST_TWINNED);
    table_put_at(&builder->twins, function, twin);
    copy_function(twin, model);
    return twin;
}

// Makes the expression give its list with `rest` after it. `lets` has those that are sure to lead here.
static void put_onto(Builder *builder, Expr **list, Expr *rest, Table *lets) {
    Expr *expr = *list;
    Expr *let = is_used_once(builder, expr) ? table_get_at(lets, expr->var) : NULL;
    if (let) {
        put_onto(builder, &let->let.value, rest, lets);
    } else if (expr->kind == EXPR_LET) {
        table_put_at(lets, expr->let.var, expr);
        put_onto(builder, &expr->let.body, rest, lets);
    } else if (expr->kind == EXPR_CASE) {
        FOR_EACH_CHILD (child, expr)
            if (child != &expr->match.subject)
                put_onto(builder, child, rest, &(Table){0});
    } else if (is_cons(expr) || is_call_of(expr, builder->append)) {
        put_onto(builder, expr_child(expr, is_cons(expr) ? 1 : 2), rest, lets);
    } else if (expr->kind == EXPR_CONSTRUCT) {
        *list = rest;
    } else if (is_direct_call(expr) && twin_of(builder, named_function(expr))) {
        *list = call_of(twin_of(builder, named_function(expr)), exprs_joined(expr->apply.args, exprs_of_one(rest)));
    } else if (!is_raise(expr)) {
        *list = call_of(builder->append, exprs_of_two(expr, rest));
    }
}

// A chain of `let`s, as far as it has been read.
typedef struct {
    Exprs lets;
    Table positions; // from a variable to that of its `let`, counting from 1
    int last_call;   // the position of the last that does more than allocate
} Chain;

static int position_of(const Chain *chain, const Expr *atom) {
    return atom->kind == EXPR_VAR ? table_number_at(&chain->positions, atom->var) : 0;
}

// The node becomes the new `let`, so that what leads to it need not be found. Returns where the old one is now.
static Expr *insert_before(Expr *node, Var *var, Expr *value) {
    Expr *moved = arena_copy(node, sizeof *node);
    *node = *expr_let(var, value, moved);
    return moved;
}

static void keep_untouched_copy(Builder *builder) {
    if (!table_get_at(&builder->untouched, builder->definition)) {
        Definition *copy = NEW(Definition);
        copy_function(copy, builder->definition);
        table_put_at(&builder->untouched, builder->definition, copy);
    }
    note_change(builder->optimizer, builder->definition);
}

// A left side that was made for this `++` alone is built onto the right. Any other is only copied sooner, where that
// leaves a call last. Returns the node that holds the step afterwards.
static Expr *rewrite_join(Builder *builder, Chain *chain, Expr *node) {
    const Expr *call = node->kind == EXPR_LET ? node->let.value : node;
    Expr *left = call->apply.args.items[0], *right = call->apply.args.items[1];
    int made_at = position_of(chain, left),
        filled_at = is_atom(right) ? position_of(chain, right) : chain->lets.count + 1;
    bool is_own = made_at && is_used_once(builder, left);
    if (!is_own &&
        (node->kind == EXPR_LET || !is_atom(left) || made_at >= chain->last_call || filled_at < chain->last_call))
        return node;

    keep_untouched_copy(builder);
    if (!is_atom(right)) {
        Var *name = var_new("rest");
        node = insert_before(node, name, right);
        right = expr_var(right->span, name);
    }
    Expr **start = &chain->lets.items[(is_own ? made_at : chain->last_call) - 1];
    if (filled_at > made_at)
        *start = insert_before(*start, var_new(NULL), expr_primitive(right->span, PRIM_HOLE, exprs_of_one(right)));
    Expr *maker = *start;
    if (!is_own)
        *start = insert_before(maker, var_new(NULL), left);
    put_onto(builder, &maker->let.value, right, &(Table){0});
    *(node->kind == EXPR_LET ? node->let.value : node) = *expr_var(left->span, maker->let.var);
    return node;
}

// Outer ones first, since put_onto must not meet a hole.
static void rewrite_joins(Builder *builder, Expr *expr) {
    Chain chain = {0};
    for (Expr *node = expr;; node = node->let.body) {
        if (is_call_of(node->kind == EXPR_LET ? node->let.value : node, builder->append))
            node = rewrite_join(builder, &chain, node);
        if (node->kind != EXPR_LET)
            break;
        PUSH(chain.lets, node);
        table_set_number_at(&chain.positions, node->let.var, chain.lets.count);
        if (!only_allocates(node->let.value))
            chain.last_call = chain.lets.count;
    }
    for (;; expr = expr->let.body) {
        Expr *step = expr->kind == EXPR_LET ? expr->let.value : expr;
        if (step->kind == EXPR_LET)
            rewrite_joins(builder, step);
        else if (step->kind == EXPR_CASE || step->kind == EXPR_TRY)
            FOR_EACH_CHILD (child, step)
                rewrite_joins(builder, *child);
        if (step == expr)
            return;
    }
}

void build_through_holes(Optimizer *optimizer) {
    const Program *program = optimizer->program;
    Builder builder = {.optimizer = optimizer, .append = program->append};
    if (program->has_thunks || optimizer->has_knots || !builder.append || !program_has(program, builder.append) ||
        builder.append->params.count != 2)
        return;
    int first_twin = program->definitions.count;
    for (int i = 0; i < program->definitions.count; i++) {
        Definition *definition = builder.definition = program->definitions.items[i];
        bool joins = i >= first_twin;
        FOR_EACH (mention, summary_of(optimizer, definition)->mentions)
            joins |= mention->definition == builder.append;
        if (!joins || definition == builder.append)
            continue;
        builder.uses = (Table){0};
        count_uses(&builder.uses, definition->body);
        if (i >= first_twin) {
            PUSH(definition->params, var_new("rest"));
            put_onto(&builder, &definition->body, expr_var(definition->span, LAST(definition->params)), &(Table){0});
        }
        rewrite_joins(&builder, definition->body);
    }
}
