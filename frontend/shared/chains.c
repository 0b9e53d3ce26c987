// Links of a chain, and taking tuples apart.
#include "frontend/shared/chains.h"

// Selecting from a tuple names all its fields, so a wider bundle is a pair of two halves.
enum { WIDEST_BUNDLE = 16 };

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

Expr *bundle(Span span, Exprs values) {
    if (values.count == 1)
        return values.items[0];
    if (values.count > WIDEST_BUNDLE) {
        int half = values.count / 2, rest = values.count - half;
        Exprs left = {values.items, half, half}, right = {values.items + half, rest, rest};
        values = exprs_of_two(bundle(span, left), bundle(span, right));
    }
    return expr_construct(span, tuple_constructor(values.count), values);
}

Expr *unbundle(Expr *bundled, int count, int index) {
    if (count <= WIDEST_BUNDLE)
        return count == 1 ? bundled : select_field(bundled, count, index);
    int half = count / 2;
    return index < half ? unbundle(select_field(bundled, 2, 0), half, index)
                        : unbundle(select_field(bundled, 2, 1), count - half, index - half);
}
