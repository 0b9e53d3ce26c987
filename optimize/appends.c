// `f l ++ g r` inside f copies each element once for every level above it. This gives f a parameter for the list that
// is to follow its result, so that nothing is copied: `f_onto l (g r)`.
//
// That evaluates the right side first, so in strict mode it is done only to total functions. Needs operands still
// nested, as they come from lifting.
#include "optimize/optimizer.h"

#include "core/text.h"

#include <string.h>

typedef struct {
    bool lazy;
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
    return rewriter->lazy && !is_cons(result) ? expr_delay(result) : result;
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
        return rewriter->lazy ? expr_force(rest) : rest;
    if (is_call_of(list, rewriter->append))
        return joined(rewriter, work_of(list->apply.args.items[0]),
                      joined_argument(rewriter, list->apply.args.items[1], rest));
    if (is_call_of(list, rewriter->function))
        return call_of(rewriter->onto, exprs_joined(list->apply.args, exprs_of_one(rest)));
    return call_of(rewriter->append, exprs_of_two(list, rest));
}

static void add_rest_parameter(Optimizer *optimizer, Rewriter *rewriter) {
    Definition *function = rewriter->function;
    Definition *onto = rewriter->onto = derive_function(optimizer, function, format_string("%s_onto", function->name));
    onto->params = function->params;
    function->params = copy_variables(function->params);
    PUSH(onto->params, var_new("rest"));
    onto->body = joined(rewriter, function->body, expr_var(onto->span, LAST(onto->params)));

    Exprs args = exprs_of_vars(function->span, function->params);
    PUSH(args, expr_construct(function->span, nil_constructor(), (Exprs){0}));
    function->body = call_of(onto, args);
    note_change(optimizer, function);
}

void remove_appends(Optimizer *optimizer) {
    Definitions definitions = optimizer->program->definitions;
    Rewriter rewriter = {.lazy = optimizer->program->has_thunks};
    FOR_EACH (definition, definitions)
        if (!span_is_users((*definition)->span) && strcmp((*definition)->name, "append") == 0)
            rewriter.append = *definition;
    FOR_EACH (definition, definitions) {
        const Summary *summary = summary_of(rewriter.function = *definition);
        if (rewriter.append && summary->mentions_itself && (rewriter.lazy || !summary->effects) &&
            copies_own_result(&rewriter, (*definition)->body, false))
            add_rest_parameter(optimizer, &rewriter);
    }
}
