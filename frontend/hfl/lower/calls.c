// Lowers names and calls. What is built in has no closure, so it becomes a lambda if it lacks operands.
#include "frontend/hfl/lower/lowerer.h"
#include "frontend/hfl/types/mono.h"

#include <string.h>

static Shape shape_of(const Substitution *substitution) {
    return mono_shape(substitution->type, mono_head(substitution->variable)->constraint);
}

static Instance instance_of(const Node *name) {
    Instance instance = {0};
    FOR_EACH (substitution, name->name.instance) {
        Mono *variable = mono_head(substitution->variable);
        if (variable->shape >= SHAPE_FIRST_VARIABLE && variable != mono_head(substitution->type))
            PUSH(instance, (ShapeBinding){variable->shape, shape_of(substitution)});
    }
    return instance;
}

static Expr *lower_variable(const Node *name) {
    const Symbol *symbol = name->name.symbol;
    if (symbol->tied && name->name.is_eager)
        return expr_var(name->span, symbol->tied);
    Expr *use = reference(name->span, symbol);
    use->instance = instance_of(name);
    return use;
}

// How many operands make it whole.
static int operand_count(const Symbol *built_in) {
    if (built_in->kind == SYMBOL_CONSTRUCTOR)
        return built_in->constructor->fields.count > 0;
    if (built_in->kind == SYMBOL_PRIMITIVE)
        return (int)strlen(primitives[built_in->primitive].operands);
    return built_in->kind == SYMBOL_SEQ ? 2 : 1;
}

static Expr *name_by_let(void *context, Expr *value) {
    Expr ***hole = context;
    Var *var = var_new(NULL);
    *hole = fill_let(*hole, var, value);
    return expr_var(value->span, var);
}

// The fields are selected one by one, so that in lazy mode the tuple is not needed before they are.
static Expr *construct_from_tuple(Span span, const Constructor *constructor, Expr *tuple) {
    int count = constructor->fields.count;
    if (tuple->kind == EXPR_CONSTRUCT)
        return expr_construct(span, constructor, tuple->construct.fields);
    Expr *whole = NULL, **hole = &whole, *bundled = tuple;
    if (count > WIDEST_BUNDLE) {
        Vars fields = new_vars(count);
        *fill_unpack(&bundled, tuple, tuple_constructor(count), fields) = bundle(span, exprs_of_vars(span, fields));
    }
    Exprs fields =
        unbundle(bundled->kind == EXPR_VAR ? bundled : name_by_let(&hole, bundled), count, name_by_let, &hole);
    *hole = expr_construct(span, constructor, fields);
    return whole;
}

static Expr *saturate(const Node *name, Span span, Exprs operands) {
    const Symbol *symbol = name->name.symbol;
    if (symbol->kind == SYMBOL_CONSTRUCTOR && symbol->constructor->fields.count > 1)
        return construct_from_tuple(span, symbol->constructor, operands.items[0]);
    if (symbol->kind == SYMBOL_CONSTRUCTOR)
        return expr_construct(span, symbol->constructor, operands);
    Expr *result = NULL;
    if (symbol->kind == SYMBOL_SEQ) {
        *fill_seq(&result, operands.items[0]) = operands.items[1];
        return result;
    }
    result = expr_primitive(span, symbol->kind == SYMBOL_PERFORM ? PRIM_PERFORM : symbol->primitive, operands);
    if (name->name.instance.count)
        result->primitive.shape = shape_of(name->name.instance.items);
    return result;
}

Expr *lower_name(const Node *name) {
    if (name->name.symbol->kind == SYMBOL_VARIABLE)
        return lower_variable(name);
    Vars params = new_vars(operand_count(name->name.symbol));
    Expr *body = saturate(name, name->span, exprs_of_vars(name->span, params));
    return params.count ? expr_lambda(name->span, params, body) : body;
}

// With more arguments than that, all of them must be evaluated first, so the built-in is called as a function.
Expr *lower_apply(const Lowerer *lowerer, const Node *call) {
    const Node *function = without_annotations(call->apply.function);
    bool is_whole = function->kind == NODE_NAME && function->name.symbol->kind != SYMBOL_VARIABLE &&
                    operand_count(function->name.symbol) == call->apply.args.count;
    Expr *callee = is_whole ? NULL : lower_node(lowerer, function);
    Exprs args = {0};
    FOR_EACH (argument, call->apply.args)
        PUSH(args, lower_node(lowerer, *argument));
    return is_whole ? saturate(function, call->span, args) : expr_apply(call->span, callee, args);
}
