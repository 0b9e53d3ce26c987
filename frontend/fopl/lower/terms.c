// Lowers terms.
//
// A message needs no choice of code where the receiver's class is known. Nothing is below a class, so a class as a
// type says it; and since no local ever changes, what is known of a value stays true when it is seen at a supertype.
#include "core/arena.h"
#include "frontend/fopl/lower/lowerer.h"

Var **fopl_variable_of(FoplLowerer *lowerer, const FoplLocal *local) {
    if (!table_get_at(&lowerer->variables, local))
        table_put_at(&lowerer->variables, local, NEW(Var *));
    return table_get_at(&lowerer->variables, local);
}

static const FoplComponent *as_class(const FoplType *type) {
    return type->kind == FOPL_NAMED && type->component->kind == FOPL_IS_CLASS ? type->component : NULL;
}

// Of a term that has been lowered; NULL if it is not known.
static const FoplComponent *class_of(const FoplLowerer *lowerer, const FoplTerm *term) {
    return as_class(term->type) ? as_class(term->type) : table_get_at(&lowerer->known_classes, term);
}

static void note_class(FoplLowerer *lowerer, const void *term_or_local, const FoplComponent *class) {
    if (class != table_get_at(&lowerer->known_classes, term_or_local))
        table_put_at(&lowerer->known_classes, term_or_local, class);
}

static Exprs lower_from(FoplLowerer *lowerer, FoplTerms terms, int first) {
    Exprs exprs = {0};
    for (int i = first; i < terms.count; i++)
        PUSH(exprs, fopl_lower_term(lowerer, terms.items[i]));
    return exprs;
}

// The term's parts from `first` on are the arguments.
static Expr *lower_call(FoplLowerer *lowerer, const FoplTerm *term, const FoplOperation *operation, int first) {
    Exprs args = lower_from(lowerer, term->parts, first);
    const FoplComponent *class = NULL;
    if (operation->means == FOPL_BY_RECEIVER && !fopl_has_receiver(operation))
        class = lowerer->under_test;
    else if (operation->means == FOPL_BY_RECEIVER && args.count)
        class = class_of(lowerer, term->parts.items[first]);
    const FoplOperation *own = class ? fopl_operation(class, operation->name.text) : NULL;
    // The type's operation evaluates its receiver even if the class's is still waiting for arguments.
    if (own && (!fopl_has_receiver(own) || args.count >= own->arity))
        operation = own;
    note_class(lowerer, term,
               fopl_arrows(operation->type) == args.count ? as_class(fopl_final(operation->type)) : NULL);
    return fopl_call(lowerer, term->span, operation, args);
}

static Expr *built_in(Span span, const FoplTerm *function, Expr *operand) {
    return expr_primitive(span, function->kind == FOPL_THROW ? PRIM_RAISE : PRIM_SHOW, exprs_of_one(operand));
}

static Expr *lower_built_in(const FoplTerm *function) {
    Vars params = new_vars(2);
    return expr_lambda(function->span, params,
                       built_in(function->span, function, expr_var(function->span, params.items[1])));
}

static Expr *lower_apply(FoplLowerer *lowerer, const FoplTerm *term) {
    const FoplTerm *function = term->parts.items[0];
    if (function->kind == FOPL_OPERATION)
        return lower_call(lowerer, term, function->operation, 1);
    if ((function->kind == FOPL_THROW || function->kind == FOPL_SHOW) && term->parts.count == 3)
        return built_in(term->span, function, fopl_lower_term(lowerer, LAST(term->parts)));
    Expr *callee = fopl_lower_term(lowerer, function);
    return expr_apply(term->span, callee, lower_from(lowerer, term->parts, 1));
}

static Expr *lower_operator(FoplLowerer *lowerer, const FoplTerm *term) {
    Span span = term->span;
    Exprs operands = lower_from(lowerer, term->parts, 0);
    if (term->op.kind == FOPL_OR_ELSE)
        return expr_if(span, operands.items[0], expr_bool(span, true), operands.items[1]);
    if (term->op.kind == FOPL_AND_ALSO)
        return expr_if(span, operands.items[0], operands.items[1], expr_bool(span, false));
    const FoplType *type = term->parts.items[0]->type;
    Expr *result = expr_primitive(span, term->op.primitive, operands);
    result->primitive.shape = type == lowerer->checked->integer ? SHAPE_INT
                              : type == lowerer->checked->real  ? SHAPE_REAL
                                                                : SHAPE_ATOM;
    return result;
}

static bool is_true(const FoplTerm *guard) {
    return guard->kind == FOPL_BOOLEAN && guard->truth;
}

static Expr *lower_conditional(FoplLowerer *lowerer, const FoplTerm *term) {
    int end = 0; // of the branches that have a guard to test
    while (end < term->parts.count && !is_true(term->parts.items[end + 1]))
        end += 2;
    Exprs parts = lower_from(lowerer, (FoplTerms){term->parts.items, end + (end < term->parts.count), 0}, 0);
    Expr *rest = parts.count > end
                     ? LAST(parts)
                     : expr_primitive(term->span, PRIM_RAISE, exprs_of_one(expr_string(term->span, "no guard holds")));
    for (int i = end - 2; i >= 0; i -= 2)
        rest = expr_if(term->parts.items[i + 1]->span, parts.items[i + 1], parts.items[i], rest);
    return rest;
}

static Expr *lower_bind(FoplLowerer *lowerer, const FoplTerm *term) {
    const FoplLocal *local = term->local;
    Var *var = *fopl_variable_of(lowerer, local) = var_new(local->name.text);
    Expr *whole = NULL, **hole = fill_let(&whole, var, fopl_lower_term(lowerer, term->parts.items[0]));
    note_class(lowerer, local, class_of(lowerer, term->parts.items[0]));
    if (local->is_var && lowerer->program->has_thunks)
        hole = fill_seq(hole, expr_var(local->name.span, var));
    *hole = fopl_lower_term(lowerer, term->parts.items[1]);
    note_class(lowerer, term, class_of(lowerer, term->parts.items[1]));
    return whole;
}

static Expr *lower_inner(FoplLowerer *lowerer, const FoplTerm *term) {
    Expr *inner = fopl_lower_term(lowerer, term->parts.items[0]);
    note_class(lowerer, term, class_of(lowerer, term->parts.items[0]));
    return inner;
}

Expr *fopl_lower_term(FoplLowerer *lowerer, const FoplTerm *term) {
    switch (term->kind) {
    case FOPL_LITERAL:
        return expr_literal(term->span, term->literal);
    case FOPL_BOOLEAN:
        return expr_bool(term->span, term->truth);
    case FOPL_LOCAL:
        note_class(lowerer, term, table_get_at(&lowerer->known_classes, term->local));
        return expr_var(term->span, *fopl_variable_of(lowerer, term->local));
    case FOPL_OPERATION:
    case FOPL_SEND:
    case FOPL_NEW:
        return lower_call(lowerer, term, term->operation, 0);
    case FOPL_THROW:
    case FOPL_SHOW:
        return lower_built_in(term);
    case FOPL_TYPE:
        return expr_unit(term->span);
    case FOPL_GROUP:
    case FOPL_ANNOTATED:
    case FOPL_WIDENED:
        return lower_inner(lowerer, term);
    case FOPL_APPLY:
        return lower_apply(lowerer, term);
    case FOPL_OPERATOR:
        return lower_operator(lowerer, term);
    case FOPL_CONDITIONAL:
        return lower_conditional(lowerer, term);
    case FOPL_BIND:
        break;
    }
    return lower_bind(lowerer, term);
}
