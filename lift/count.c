// Makes a program count the calls of its named functions, and the thunks that it makes and evaluates.
//
// Needs explicit delays and local functions still in place, so that the counts follow the source. Keeps the meaning,
// and tail calls: a count comes before the work. Also notes which site leads to which, so that a difference between
// the modes can be traced back to an argument.
#include "lift/count.h"

#include "core/arena.h"

typedef struct {
    Counters *counters;
    Site *site; // the innermost
    // Inside the value of a recursive binding, which must keep its form: collects the counters of thunks made there.
    Ints *made_by_binding;
} Place;

static Expr *instrument(Place place, Expr *expr);

static Site *site_new(Counters *counters, SiteKind kind, const char *name, Span span) {
    Site *site = NEW(Site);
    *site = (Site){.kind = kind, .name = name, .span = span, .index = counters->sites.count};
    site->entered = kind == SITE_VALUE ? 0 : ++counters->counter_count;
    site->made = kind == SITE_THUNK ? ++counters->counter_count : 0;
    PUSH(counters->sites, site);
    return site;
}

static Expr *after_count(int counter, Expr *expr) {
    Expr *count = expr_primitive(expr->span, PRIM_COUNT, exprs_of_one(expr_int(expr->span, counter)));
    return expr_let(var_new(NULL), count, expr);
}

static Expr *instrument_body(Counters *counters, Site *site, Expr *body) {
    body = instrument((Place){counters, site, NULL}, body);
    return site->entered ? after_count(site->entered, body) : body;
}

static void instrument_children(Place place, Expr *expr) {
    FOR_EACH_CHILD (child, expr)
        *child = instrument(place, *child);
}

static bool is_named_function(const Expr *expr) {
    return expr->kind == EXPR_LAMBDA && expr->lambda.name && expr->lambda.params.count;
}

// A variable's note is the site of the local function that it names.
static void declare(Place place, Var *var, const Expr *value) {
    var->note = NULL;
    if (is_named_function(value))
        var->note = site_new(place.counters, SITE_FUNCTION, value->lambda.name, value->span);
}

static Expr *instrument_bound(Place place, const Var *var, Expr *value) {
    if (!var->note)
        return instrument(place, value);
    value->lambda.body = instrument_body(place.counters, var->note, value->lambda.body);
    return value;
}

static Expr *instrument_let(Place place, Expr *expr) {
    declare(place, expr->let.var, expr->let.value);
    expr->let.value = instrument_bound(place, expr->let.var, expr->let.value);
    expr->let.body = instrument(place, expr->let.body);
    return expr;
}

static Expr *instrument_letrec(Place place, Expr *expr) {
    Ints made = {0};
    FOR_EACH (binding, expr->letrec.bindings)
        declare(place, binding->var, binding->value);
    FOR_EACH (binding, expr->letrec.bindings)
        binding->value = instrument_bound((Place){place.counters, place.site, &made}, binding->var, binding->value);
    expr->letrec.body = instrument(place, expr->letrec.body);
    FOR_EACH (counter, made)
        expr->letrec.body = after_count(*counter, expr->letrec.body);
    return expr;
}

static Expr *instrument_delay(Place place, Expr *expr) {
    if (expr->operand->kind == EXPR_PRIMITIVE && expr->operand->primitive.op == PRIM_MESSAGE)
        return expr; // a handler's message is not in the source
    Site *site = site_new(place.counters, SITE_THUNK, NULL, expr->span);
    PUSH(site->users, place.site);
    expr->operand = instrument_body(place.counters, site, expr->operand);
    if (!place.made_by_binding)
        return after_count(site->made, expr);
    PUSH(*place.made_by_binding, site->made);
    return expr;
}

static void note_mention(Place place, Site *mentioned) {
    if (mentioned)
        PUSH(mentioned->users, place.site);
}

static Expr *instrument(Place place, Expr *expr) {
    if (expr->kind != EXPR_DELAY && expr->kind != EXPR_CONSTRUCT)
        place.made_by_binding = NULL;
    switch (expr->kind) {
    case EXPR_LET:
        return instrument_let(place, expr);
    case EXPR_LETREC:
    case EXPR_KNOT:
        return instrument_letrec(place, expr);
    case EXPR_DELAY:
        return instrument_delay(place, expr);
    case EXPR_VAR:
        note_mention(place, expr->var->note);
        break;
    case EXPR_GLOBAL:
        note_mention(place, expr->global->note);
        break;
    case EXPR_APPLY:
    case EXPR_PRIMITIVE:
        PUSH(place.site->operations, expr->span);
        break;
    case EXPR_LITERAL:
    case EXPR_LAMBDA:
    case EXPR_CONSTRUCT:
    case EXPR_CASE:
    case EXPR_TRY:
    case EXPR_FORCE:
        break;
    }
    instrument_children(place, expr);
    return expr;
}

static void clear_notes(Expr *expr) {
    if (expr->kind == EXPR_VAR)
        expr->var->note = NULL;
    FOR_EACH_CHILD (child, expr)
        clear_notes(*child);
}

void list_functions(const Program *program, Counters *counters) {
    FOR_EACH (definition, program->definitions)
        if ((*definition)->params.count && span_is_users((*definition)->span))
            site_new(counters, SITE_FUNCTION, (*definition)->name, (*definition)->span);
}

void insert_counters(Program *program, Counters *counters) {
    FOR_EACH (entry, program->definitions) {
        Definition *definition = *entry;
        SiteKind kind = definition->params.count ? SITE_FUNCTION : SITE_VALUE;
        definition->note = site_new(counters, kind, definition->name, definition->span);
        clear_notes(definition->body);
    }
    FOR_EACH (definition, program->definitions)
        (*definition)->body = instrument_body(counters, (*definition)->note, (*definition)->body);
}
