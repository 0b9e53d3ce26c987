// Links of a chain, and taking tuples apart.
#include "frontend/shared/chains.h"

#include "core/arena.h"

Vars new_vars(int count) {
    Vars vars = {0};
    while (count--)
        PUSH(vars, var_new(NULL));
    return vars;
}

Expr **fill_let(Expr **hole, Var *var, Expr *value) {
    *hole = expr_let(var, value, NULL);
    return &(*hole)->let.body;
}

static Expr *empty_case(Expr *subject) {
    Expr *match = expr_new(EXPR_CASE, subject->span);
    match->match.subject = subject;
    return match;
}

Expr **fill_seq(Expr **hole, Expr *evaluated) {
    *hole = empty_case(evaluated);
    return &(*hole)->match.fallback;
}

Expr **fill_unpack(Expr **hole, Expr *data, const Constructor *constructor, Vars fields) {
    Expr *match = *hole = empty_case(data);
    PUSH(match->match.alternatives, (Alternative){.constructor = constructor, .fields = fields});
    return &match->match.alternatives.items[0].body;
}

Expr *select_field(Expr *tuple, int size, int index) {
    Vars fields = new_vars(size);
    Expr *selection = NULL;
    *fill_unpack(&selection, tuple, tuple_constructor(size), fields) = expr_var(tuple->span, fields.items[index]);
    return selection;
}

// About half, and such that only the last of the innermost bundles is not full.
static int first_half(int count) {
    return (count / 2 + WIDEST_BUNDLE - 1) / WIDEST_BUNDLE * WIDEST_BUNDLE;
}

Expr *bundle(Span span, Exprs values) {
    if (values.count == 1)
        return values.items[0];
    if (values.count > WIDEST_BUNDLE) {
        int half = first_half(values.count);
        Expr *left = bundle(span, exprs_slice(values, 0, half));
        values = exprs_of_two(left, bundle(span, exprs_slice(values, half, values.count)));
    }
    return expr_construct(span, tuple_constructor(values.count), values);
}

Exprs unbundle(Expr *name, int count, NameValue *name_value, void *context) {
    Exprs selections = {0};
    if (count > WIDEST_BUNDLE) {
        int half = first_half(count);
        for (int i = 0; i < 2; i++) {
            Expr *inner = name_value(context, select_field(arena_copy(name, sizeof *name), 2, i));
            selections = exprs_joined(selections, unbundle(inner, i ? count - half : half, name_value, context));
        }
        return selections;
    }
    for (int i = 0; i < count; i++)
        PUSH(selections, count == 1 ? name : select_field(arena_copy(name, sizeof *name), count, i));
    return selections;
}
