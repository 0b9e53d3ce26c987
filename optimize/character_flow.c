// Finds the class of every value, as types are inferred: one cycle of definitions at a time, callees first, and each
// use of a function from outside its cycle with a copy of its classes.
//
// Two values are of one class if they can get to the same variable, field, argument or result, or be compared. Whatever
// comes from anywhere but a literal, data, a closure, `explode` or `chr` is fixed. This does not rely on the program's
// types, so a class that holds values of several types merely has no codes.
#include "optimize/characters.h"

#include "core/diagnostics.h"
#include "core/text.h"
#include "core/thunks.h"

typedef struct {
    const Optimizer *optimizer;
    const ValueFlow *thunks;
    Table classes; // of variables, and of what definitions give
    Table schemes; // the choices of each definition whose cycle is done
    Findings findings;
} Inference;

int64_t character_code(Literal literal) {
    uint32_t code;
    bool is_text = literal.kind == LITERAL_STRING && literal.length > 0;
    return is_text && utf8_decode(literal.text, (size_t)literal.length, &code) == literal.length ? (int64_t)code : -1;
}

static Class *class_of(const Inference *inference, const void *key) {
    return table_get_at(&inference->classes, key);
}

static Class *decides(Inference *inference, Expr **place, Class *class, Traits traits) {
    add_traits(class, traits | IS_USED);
    table_put_at(&inference->findings.characters, place, class);
    return class;
}

static Class *infer(Inference *inference, Expr **place);

// Of a function's parameter or result, as the use at `place` sees it.
static Class *class_at(const Inference *inference, Expr **place, const void *key) {
    Class *class = class_of(inference, key);
    return table_get_at(&inference->schemes, (*place)->global) ? instantiate_class(class, place) : class;
}

// Its parameters, then its result.
static Classes signature_at(Inference *inference, Expr **place) {
    const Definition *function = (*place)->global;
    Classes signature = {0};
    FOR_EACH (param, function->params)
        PUSH(signature, class_at(inference, place, *param));
    PUSH(signature, class_at(inference, place, function));
    const Classes *choices = table_get_at(&inference->schemes, function);
    if (choices) {
        Classes *here = NEW(Classes);
        FOR_EACH (choice, *choices)
            PUSH(*here, instantiate_class(*choice, place));
        table_put_at(&inference->findings.choices, place, here);
    }
    return signature;
}

static Class *closure_from(Class *argument, Class *result) {
    Class *closure = class_new(0);
    unify_classes(class_of_argument(closure), argument);
    unify_classes(class_of_result(closure), result);
    return closure;
}

static Class *infer_application(Inference *inference, Expr **function, Exprs args) {
    Classes signature = {0};
    if ((*function)->kind == EXPR_GLOBAL && (*function)->global->is_function)
        signature = signature_at(inference, function);
    else
        PUSH(signature, infer(inference, function));
    Class *result = POP(signature);
    while (signature.count > args.count)
        result = closure_from(POP(signature), result);
    for (int i = 0; i < args.count; i++) {
        Class *argument = infer(inference, &args.items[i]);
        unify_classes(i < signature.count ? signature.items[i] : class_of_argument(result), argument);
        if (i >= signature.count)
            result = class_of_result(result);
    }
    return result;
}

static Class *infer_data(Inference *inference, Expr *data) {
    Class *whole = class_new(HAS_OTHERS);
    for (int i = 0; i < data->construct.fields.count; i++) {
        Class *field = infer(inference, &data->construct.fields.items[i]);
        unify_classes(class_of_field(whole, data->construct.constructor, i), field);
    }
    return whole;
}

// A code that is evaluated can be made a string on the spot. Whatever else a primitive gets must stay as it is.
static void infer_seen_operands(Inference *inference, Expr *operation) {
    Primitive op = operation->primitive.op;
    FOR_EACH (operand, operation->primitive.args) {
        bool stays = is_arithmetic(op) || may_be_thunk(inference->thunks, *operand);
        Class *class = infer(inference, operand);
        add_traits(class, stays ? FIXED : HAS_SEEN_FIELDS | IS_USED);
        table_put_at(&inference->findings.seen, operand, class);
    }
}

static Class *class_of_element(Class *list) {
    return class_of_field(list, cons_constructor(), 0);
}

static Class *infer_operation(Inference *inference, Expr **place) {
    Primitive op = (*place)->primitive.op;
    Shape shape = (*place)->primitive.shape;
    Expr **args = (*place)->primitive.args.items;
    if (is_comparison(op)) {
        Class *left = infer(inference, &args[0]);
        unify_classes(left, infer(inference, &args[1]));
        decides(inference, place, left, shape == SHAPE_INT || shape == SHAPE_REAL ? FIXED : 0);
    } else if (op == PRIM_ORD || op == PRIM_IS_DIGITS || op == PRIM_IS_LETTERS) {
        decides(inference, place, infer(inference, &args[0]), WANTS_CODES);
    } else if (op == PRIM_IMPLODE) {
        decides(inference, place, class_of_element(infer(inference, &args[0])), 0);
    } else if (op == PRIM_SELECTORS) {
        return infer(inference, &args[1]);
    } else {
        infer_seen_operands(inference, *place);
    }
    if (op == PRIM_CHR)
        return decides(inference, place, class_new(0), WANTS_CODES);
    if (op == PRIM_EXPLODE) {
        Class *list = class_new(0);
        decides(inference, place, class_of_element(list), WANTS_CODES);
        return list;
    }
    return is_raise(*place) ? class_new(0) : NULL;
}

static Class *infer_case(Inference *inference, Expr **place) {
    Expr *match = *place;
    Class *subject = infer(inference, &match->match.subject), *result = class_new(0);
    FOR_EACH (alternative, match->match.alternatives) {
        if (alternative->constructor)
            add_traits(subject, HAS_OTHERS);
        else
            decides(inference, place, subject, character_code(alternative->literal) < 0 ? FIXED : 0);
        for (int i = 0; i < alternative->fields.count; i++)
            table_put_at(&inference->classes, alternative->fields.items[i],
                         class_of_field(subject, alternative->constructor, i));
        unify_classes(result, infer(inference, &alternative->body));
    }
    if (match->match.fallback)
        unify_classes(result, infer(inference, &match->match.fallback));
    return result;
}

static Class *infer(Inference *inference, Expr **place) {
    Expr *expr = *place;
    switch (expr->kind) {
    case EXPR_LITERAL:
        return character_code(expr->literal) < 0 ? NULL : decides(inference, place, class_new(0), 0);
    case EXPR_VAR:
        return class_of(inference, expr->var);
    case EXPR_GLOBAL:
        return expr->global->is_function ? infer_application(inference, place, (Exprs){0}) : NULL;
    case EXPR_APPLY:
        return infer_application(inference, &expr->apply.function, expr->apply.args);
    case EXPR_CONSTRUCT:
        return infer_data(inference, expr);
    case EXPR_PRIMITIVE:
        return infer_operation(inference, place);
    case EXPR_LET:
        table_put_at(&inference->classes, expr->let.var, infer(inference, &expr->let.value));
        return infer(inference, &expr->let.body);
    case EXPR_KNOT:
        FOR_EACH (binding, expr->letrec.bindings)
            table_put_at(&inference->classes, binding->var, class_new(0));
        FOR_EACH (binding, expr->letrec.bindings)
            unify_classes(class_of(inference, binding->var), infer(inference, &binding->value));
        return infer(inference, &expr->letrec.body);
    case EXPR_CASE:
        return infer_case(inference, place);
    case EXPR_TRY: {
        Class *result = infer(inference, &expr->attempt.body);
        unify_classes(result, infer(inference, &expr->attempt.handler));
        return result;
    }
    case EXPR_DELAY:
    case EXPR_FORCE:
        return infer(inference, &expr->operand);
    case EXPR_LAMBDA:
    case EXPR_LETREC:
        break;
    }
    internal_error("a function has not been lifted");
}

static void add_to_interface(Inference *inference, const void *key, Classes *interface) {
    PUSH(*interface, class_new(0));
    table_put_at(&inference->classes, key, LAST(*interface));
}

// A top-level value is computed once for all its users, so it is fixed.
static void infer_component(Inference *inference, const Component *component) {
    Classes interface = {0};
    for (int i = 0; i < component->nodes.count; i++) {
        const Definition *member = member_of(inference->optimizer, component, i);
        FOR_EACH (param, member->params)
            add_to_interface(inference, *param, &interface);
        if (member->is_function)
            add_to_interface(inference, member, &interface);
    }
    for (int i = 0; i < component->nodes.count; i++) {
        Definition *member = member_of(inference->optimizer, component, i);
        unify_classes(class_of(inference, member), infer(inference, &member->body));
    }
    Classes *choices = NEW(Classes);
    *choices = generalize_classes(interface);
    for (int i = 0; i < component->nodes.count; i++)
        table_put_at(&inference->schemes, member_of(inference->optimizer, component, i), choices);
}

Findings infer_classes(const Optimizer *optimizer) {
    ThunkOptions options = {0};
    Inference inference = {.optimizer = optimizer, .thunks = find_thunks(optimizer->program, &options)};
    FOR_EACH (component, optimizer->components)
        infer_component(&inference, component);
    return inference.findings;
}
