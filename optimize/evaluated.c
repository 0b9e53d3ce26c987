// Follows thunks through the whole program. Where none can come, a force is dropped; and a thunk for a little
// arithmetic on such places is not made, which keeps the places after it free of thunks too.
// Where one can come to a parameter that is needed, the caller forces it, and the parameter is free of thunks.
#include "optimize/optimizer.h"

#include "core/arena.h"
#include "core/text.h"

typedef struct Place {
    bool may_hold_thunk;
    VECTOR(struct Place *) successors;
} Place;

// A FORCE or DELAY that can go if no thunk reaches the place; or a call, whose arguments may need forcing.
typedef struct {
    Expr **expr;
    const Place *place;
    const Definition *definition;
} Candidate;

typedef struct {
    const Definition *definition;
    Place *results; // by the definition's index
    Table fields;   // by the constructor's address
    Place thunks, cells;
    Place closure_arguments; // of every call of a function that is not named
    VECTOR(Candidate) candidates;
} Tracer;

static void connect(Place *from, Place *to) {
    if (from)
        PUSH(from->successors, to);
}

static void add_place(Var **binder, void *unused) {
    (void)unused;
    (*binder)->note = NEW(Place);
}

static Place *field_places(Tracer *tracer, const Constructor *constructor) {
    Place *places = table_get_at(&tracer->fields, constructor);
    if (!places) {
        places = NEW_ARRAY(Place, constructor->fields.count);
        table_put_at(&tracer->fields, constructor, places);
    }
    return places;
}

static Place *trace(Tracer *tracer, Expr **place);

static bool is_forced_by_caller(const Definition *function, int position) {
    return summary_of(function)->parameters[position].is_needed && !summary_of(function)->is_closure;
}

static Place *trace_application(Tracer *tracer, Expr **place) {
    Expr *expr = *place;
    const Definition *callee = named_function(expr);
    Exprs args = arguments_of(expr);
    int arity = callee ? callee->params.count : 0;
    if (!callee)
        trace(tracer, &expr->apply.function);
    for (int i = 0; i < args.count; i++) {
        Place *arg = trace(tracer, &args.items[i]);
        if (!is_direct_call(expr) || !is_forced_by_caller(callee, i))
            connect(arg, i < arity ? callee->params.items[i]->note : &tracer->closure_arguments);
    }
    for (int i = args.count; i < arity; i++)
        connect(&tracer->closure_arguments, callee->params.items[i]->note);
    if (is_direct_call(expr)) {
        PUSH(tracer->candidates, (Candidate){place, NULL, tracer->definition});
        return &tracer->results[callee->index];
    }
    return expr->kind == EXPR_APPLY && expr->apply.runs_action ? &tracer->thunks : NULL;
}

static Place *trace_delay(Tracer *tracer, Expr **place) {
    Vars forced = {0};
    bool can_go = is_cheap((*place)->operand, &forced);
    trace(tracer, &(*place)->operand);
    if (!can_go)
        return &tracer->thunks;
    Place *result = NEW(Place);
    FOR_EACH (var, forced)
        connect((*var)->note, result);
    PUSH(tracer->candidates, (Candidate){place, result, tracer->definition});
    return result;
}

static Place *trace_branches(Tracer *tracer, Expr *expr) {
    Place *result = NEW(Place);
    FOR_EACH_CHILD (child, expr) {
        Place *value = trace(tracer, child);
        if (expr->kind == EXPR_TRY || child != &expr->match.subject)
            connect(value, result);
    }
    return result;
}

static void trace_knot(Tracer *tracer, Expr *knot) {
    FOR_EACH (binding, knot->letrec.bindings) {
        connect(&tracer->thunks, binding->var->note);
        trace(tracer, &binding->value->operand);
    }
}

// Returns the place of the expression's value, or NULL if that is never a thunk.
static Place *trace(Tracer *tracer, Expr **place) {
    Expr *expr = *place;
    expr_each_binder(expr, add_place, NULL);
    switch (expr->kind) {
    case EXPR_VAR:
        return expr->var->note;
    case EXPR_GLOBAL:
    case EXPR_APPLY:
        return expr->kind == EXPR_APPLY || named_function(expr) ? trace_application(tracer, place) : NULL;
    case EXPR_CONSTRUCT:
        for (int i = 0; i < expr->construct.fields.count; i++)
            connect(trace(tracer, &expr->construct.fields.items[i]),
                    &field_places(tracer, expr->construct.constructor)[i]);
        return NULL;
    case EXPR_PRIMITIVE:
        if (is_primitive(expr, PRIM_NEW_VAR) || is_primitive(expr, PRIM_WRITE_VAR))
            connect(trace(tracer, &LAST(expr->primitive.args)), &tracer->cells);
        else
            FOR_EACH (arg, expr->primitive.args)
                trace(tracer, arg);
        if (primitives[expr->primitive.op].gives != GIVES_STORED)
            return NULL;
        return is_primitive(expr, PRIM_READ_VAR) ? &tracer->cells : &tracer->thunks;
    case EXPR_LET:
        connect(trace(tracer, &expr->let.value), expr->let.var->note);
        return trace(tracer, &expr->let.body);
    case EXPR_KNOT:
        trace_knot(tracer, expr);
        return trace(tracer, &expr->letrec.body);
    case EXPR_CASE:
        FOR_EACH (alternative, expr->match.alternatives)
            for (int i = 0; i < alternative->fields.count; i++)
                connect(&field_places(tracer, alternative->constructor)[i], alternative->fields.items[i]->note);
        return trace_branches(tracer, expr);
    case EXPR_TRY:
        return trace_branches(tracer, expr);
    case EXPR_DELAY:
        return trace_delay(tracer, place);
    case EXPR_FORCE:
        PUSH(tracer->candidates, (Candidate){place, trace(tracer, &expr->operand), tracer->definition});
        return NULL;
    case EXPR_LITERAL:
    case EXPR_LAMBDA:
    case EXPR_LETREC:
        break;
    }
    return NULL;
}

static void spread_thunks(Place *source) {
    VECTOR(Place *) pending = {0};
    PUSH(pending, source);
    while (pending.count) {
        Place *place = POP(pending);
        if (place->may_hold_thunk)
            continue;
        place->may_hold_thunk = true;
        FOR_EACH (successor, place->successors)
            PUSH(pending, *successor);
    }
}

static bool may_hold_thunk(const Place *place) {
    return place && place->may_hold_thunk;
}

static bool force_needed_arguments(Expr **place) {
    Expr *call = *place;
    for (int i = call->apply.args.count - 1; i >= 0; i--) {
        Expr **arg = &call->apply.args.items[i];
        if (is_forced_by_caller(named_function(call), i) && (*arg)->kind == EXPR_VAR &&
            may_hold_thunk((*arg)->var->note)) {
            *place = expr_let(var_new((*arg)->var->name), expr_force(*arg), *place);
            *arg = expr_var(call->span, (*place)->let.var);
        }
    }
    return *place != call;
}

static bool drop_if_needless(const Candidate *candidate) {
    if (may_hold_thunk(candidate->place))
        return false;
    *candidate->expr = (*candidate->expr)->operand;
    return true;
}

// Whatever comes from Prolog is fully evaluated, so the exports add nothing.
void drop_needless_laziness(Optimizer *optimizer) {
    const Program *program = optimizer->program;
    Tracer tracer = {.results = NEW_ARRAY(Place, program->definitions.count)};
    FOR_EACH (definition, program->definitions)
        FOR_EACH (param, (*definition)->params)
            add_place(param, NULL);
    FOR_EACH (definition, program->definitions) {
        tracer.definition = *definition;
        connect(trace(&tracer, &(*definition)->body), &tracer.results[(*definition)->index]);
    }
    spread_thunks(&tracer.thunks);

    // Inner expressions were listed first, so no place is moved before it is used.
    FOR_EACH (candidate, tracer.candidates) {
        bool is_call = (*candidate->expr)->kind == EXPR_APPLY;
        if (is_call ? force_needed_arguments(candidate->expr) : drop_if_needless(candidate)) {
            note_change(optimizer, candidate->definition);
            // A copy may now count on what its callers pass, so it must not be found for another call.
            optimizer->copies = (Table){0};
        }
    }
}
