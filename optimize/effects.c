// What evaluating an expression or calling a function may do: fail, not end, force, use state, be seen from outside.
#include "optimize/optimizer.h"

static Effects of_unknown_code(const Optimizer *optimizer) {
    // Even in strict mode, the values of a `letrec` may be thunks.
    return MAY_FAIL | MAY_NOT_END | (optimizer->program->has_thunks || optimizer->has_knots ? FORCES : 0);
}

static Effects of_primitive(const Optimizer *optimizer, const Expr *expr) {
    if (is_total_step(expr))
        return 0;
    if (gives_up(expr->primitive.op))
        return GIVES_UP;
    // Strict data is finite unless some knot ties it.
    Effects walking = optimizer->program->has_thunks ? of_unknown_code(optimizer)
                      : optimizer->has_knots         ? MAY_NOT_END
                                                     : 0;
    switch (primitives[expr->primitive.op].effect) {
    case EFFECT_PURE:
        return is_comparison(expr->primitive.op) ? walking : is_arithmetic(expr->primitive.op) ? MAY_FAIL : 0;
    case EFFECT_FAILS:
        return MAY_FAIL;
    case EFFECT_WALKS:
        return walking;
    case EFFECT_STATE:
        return USES_STATE;
    case EFFECT_SHOWS:
    case EFFECT_ACTION:
    case EFFECT_IO:
        break;
    }
    return of_unknown_code(optimizer) | DOES_IO;
}

static Effects of_application(const Optimizer *optimizer, const Expr *expr) {
    if (is_partial_application(expr) || is_direct_call(expr))
        return 0;
    Effects of_action = USES_STATE | (optimizer->has_io ? DOES_IO : 0);
    return of_unknown_code(optimizer) | (expr->apply.runs_action ? of_action : 0);
}

Effects local_effects(const Optimizer *optimizer, const Expr *expr) {
    if (expr->kind == EXPR_PRIMITIVE)
        return of_primitive(optimizer, expr);
    if (expr->kind == EXPR_APPLY)
        return of_application(optimizer, expr);
    if (expr->kind == EXPR_FORCE)
        return MAY_FAIL | MAY_NOT_END | FORCES;
    return expr->kind == EXPR_GLOBAL && !expr->global->is_function ? of_unknown_code(optimizer) : 0;
}

Effects own_effects(const Optimizer *optimizer, const Expr *expr) {
    bool calls = named_function(expr) && !is_partial_application(expr);
    return local_effects(optimizer, expr) | (calls ? summary_of(optimizer, named_function(expr))->effects : 0);
}

Effects effects_of(const Optimizer *optimizer, Expr *expr) {
    Effects effects = own_effects(optimizer, expr);
    if (expr->kind != EXPR_DELAY)
        FOR_EACH_CHILD (child, expr)
            effects |= effects_of(optimizer, *child);
    return effects;
}

static Effects effects_of_body(const Optimizer *optimizer, const Summary *summary) {
    Effects effects = summary->own_effects;
    FOR_EACH (mention, summary->mentions)
        if (mention->is_called)
            effects |= summary_of(optimizer, mention->definition)->effects;
    return effects;
}

// The functions of a cycle are all given the effects of any.
void find_effects(Optimizer *optimizer) {
    FOR_EACH (component, optimizer->components) {
        int count = component->nodes.count;
        for (int i = 0; i < count; i++)
            summary_of(optimizer, member_of(optimizer, component, i))->effects = 0;
        Effects effects = 0;
        for (int i = 0; i < count; i++)
            effects |= effects_of_body(optimizer, summary_of(optimizer, member_of(optimizer, component, i)));

        Definition *first = member_of(optimizer, component, 0);
        if (component->is_cyclic && !(effects & MAY_NOT_END) &&
            (count > 1 || !(summary_of(optimizer, first)->surely_ends || recursion_ends(optimizer, first))))
            effects |= MAY_NOT_END;
        for (int i = 0; i < count; i++) {
            Summary *summary = summary_of(optimizer, member_of(optimizer, component, i));
            summary->surely_ends |= !(effects & MAY_NOT_END);
            summary->effects = summary->surely_ends ? effects & ~(Effects)MAY_NOT_END : effects;
        }
    }
}
