// `f l ++ g r` inside f copies each element once for every level above it. This gives f a twin with a parameter for the
// list that is to follow its result, so that nothing is copied: `f_onto l (g r)`.
//
// Needs a program with thunks, where the right side is passed on unevaluated; holes.c does the like without them. Needs
// operands still nested, as they come from lifting. It is sound because `++` is associative, with `[]` as its unit. The
// twin is called only for a list that `++` would have copied, so no list loses its sharing.
#include "optimize/optimizer.h"

#include "core/text.h"

typedef struct {
    Definition *function, *onto, *append;
} Rewriter;

static Expr *work_of(Expr *argument) {
    return argument->kind == EXPR_DELAY ? argument->operand : argument;
}

// Whether a recursive call makes a part of the list that is then copied.
static bool copies_own_result(const Rewriter *rewriter, Expr *list, bool is_copied) {
    Tails tails = tails_of(&list);
    FOR_EACH (place, tails) {
        Expr *tail = **place;
        if (is_call_of(tail, rewriter->function) && is_copied)
            return true;
        if (is_cons(tail) && copies_own_result(rewriter, work_of(tail->construct.fields.items[1]), is_copied))
            return true;
        if (is_call_of(tail, rewriter->append) &&
            (copies_own_result(rewriter, work_of(tail->apply.args.items[0]), true) ||
             copies_own_result(rewriter, work_of(tail->apply.args.items[1]), is_copied)))
            return true;
    }
    return false;
}

static Expr *joined(const Rewriter *rewriter, Expr *list, Expr *rest);

static Expr *joined_argument(const Rewriter *rewriter, Expr *list, Expr *rest) {
    Expr *result = joined(rewriter, work_of(list), rest);
    return is_cons(result) ? result : expr_delay(result);
}

// The value of `list ++ rest`.
static Expr *joined(const Rewriter *rewriter, Expr *list, Expr *rest) {
    if (list->kind == EXPR_LET || list->kind == EXPR_CASE) {
        Var *name = var_new("rest");
        Tails tails = tails_of(&list);
        FOR_EACH (tail, tails)
            **tail = joined(rewriter, **tail, expr_var(list->span, name));
        return expr_let(name, rest, list);
    }
    if (is_raise(list))
        return list;
    if (is_cons(list)) {
        list->construct.fields.items[1] = joined_argument(rewriter, list->construct.fields.items[1], rest);
        return list;
    }
    if (list->kind == EXPR_CONSTRUCT)
        return expr_force(rest);
    if (is_call_of(list, rewriter->append))
        return joined(rewriter, work_of(list->apply.args.items[0]),
                      joined_argument(rewriter, list->apply.args.items[1], rest));
    if (is_call_of(list, rewriter->function))
        return call_of(rewriter->onto, exprs_joined(list->apply.args, exprs_of_one(rest)));
    return call_of(rewriter->append, exprs_of_two(list, rest));
}

// The function itself has nothing to put after its result, so only the left sides of its `++` go to the twin.
static void call_twin(const Rewriter *rewriter, Expr **list) {
    Tails tails = tails_of(list);
    FOR_EACH (place, tails) {
        Expr *tail = **place;
        bool appends = is_call_of(tail, rewriter->append);
        if (!appends && !is_cons(tail))
            continue;
        Expr **parts = appends ? tail->apply.args.items : tail->construct.fields.items;
        call_twin(rewriter, parts[1]->kind == EXPR_DELAY ? &parts[1]->operand : &parts[1]);
        if (appends)
            **place = joined(rewriter, work_of(parts[0]), parts[1]);
    }
}

void remove_appends(Optimizer *optimizer, Definition *function) {
    Rewriter rewriter = {function, .append = optimizer->program->append};
    if (!rewriter.append || !summary_of(optimizer, function)->mentions_itself ||
        !copies_own_result(&rewriter, function->body, false))
        return;
    Definition *onto = rewriter.onto = derive_function(optimizer, function, format_string("%s_onto", function->name));
    copy_function(onto, function);
    PUSH(onto->params, var_new("rest"));
    onto->body = joined(&rewriter, onto->body, expr_var(onto->span, LAST(onto->params)));
    call_twin(&rewriter, &function->body);
    note_change(optimizer, function);
}
