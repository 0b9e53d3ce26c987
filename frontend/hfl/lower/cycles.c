// Cyclic data in strict mode. The fields outside the cycle are evaluated first, and then the knot is tied.
#include "core/arena.h"
#include "frontend/hfl/lower/lowerer.h"

typedef VECTOR(Bind *) Binds;

typedef struct {
    Binds cycle;
    int first_id, last_id; // of the variables that the knot binds
    Expr **hole;           // before the knot
    const Table *reordered;
    const Expr *misplaced; // the first mention that is not a field
} Knot;

static bool is_tied_var(const Knot *knot, const Expr *expr) {
    return expr->kind == EXPR_VAR && expr->var->id >= knot->first_id && expr->var->id <= knot->last_id;
}

static void find_misplaced(Knot *knot, Expr *expr) {
    if (!knot->misplaced && is_tied_var(knot, expr))
        knot->misplaced = expr;
    FOR_EACH_CHILD (child, expr)
        find_misplaced(knot, *child);
}

static Expr *hoist_fields(Knot *knot, Expr *value);

static Expr *hoisted(Knot *knot, Expr *value) {
    Expr *construction = hoist_fields(knot, value);
    if (construction || value->kind == EXPR_LITERAL || is_tied_var(knot, value))
        return construction ? construction : value;
    find_misplaced(knot, value);
    Var *var = var_new(NULL);
    knot->hole = fill_let(knot->hole, var, value);
    return expr_var(value->span, var);
}

// Leaves only constructors, literals and variables, and binds all else before the knot, in the order written.
// NULL if the value is no construction.
static Expr *hoist_fields(Knot *knot, Expr *value) {
    const Reordered *record = table_get_at(knot->reordered, value);
    Expr *construction = record ? record->construction : value;
    if (construction->kind != EXPR_CONSTRUCT)
        return NULL;
    for (int i = 0; i < construction->construct.fields.count; i++) {
        Expr **field = &construction->construct.fields.items[record ? record->use->fields.items[i].index : i];
        *field = hoisted(knot, *field);
    }
    return construction;
}

static void report_cycle(const Knot *knot, Span mention, const char *name) {
    bool is_hopeless = true;
    FOR_EACH (bind, knot->cycle)
        is_hopeless = is_hopeless && needs_cycle_even_if_lazy(*bind);
    if (is_hopeless) {
        Diagnostic *error = report_error(mention, "`%s` is needed here to compute its own value", name);
        diagnostic_note(error, "A definition is an equation, not an assignment: both sides mean the same `%s`.", name);
        diagnostic_hint(error, "give the new value a name of its own");
        return;
    }
    Diagnostic *error = report_error(mention, "in strict mode, `%s` is needed here before it has a value", name);
    diagnostic_note(error, "Values that are defined in terms of themselves may mention one another only inside a");
    diagnostic_note(error, "function, or directly as fields, as in `ones = [1 | ones]`.");
    diagnostic_hint(error, "translate with `--lazy`, or make it a function");
}

// NULL, with an error, unless the bind gives a name to a construction that has the cycle's names only as fields.
static Expr *lower_construction(const Lowerer *lowerer, Knot *knot, const Bind *bind) {
    Expr *value = hoist_fields(knot, lower_node(lowerer, bind->clauses.items[0]->body));
    if (!bind_symbol(bind) || !value) {
        Node *const *use = bind->eager_uses.items;
        while (!(*use)->name.symbol->tied)
            use++;
        report_cycle(knot, (*use)->span, (*use)->name.text);
        return NULL;
    }
    if (knot->misplaced)
        report_cycle(knot, knot->misplaced->span, knot->misplaced->var->name);
    return knot->misplaced ? NULL : value;
}

static void begin_tying(Knot *knot, Binds cycle) {
    knot->first_id = var_new(NULL)->id;
    FOR_EACH (bind, cycle) {
        (*bind)->is_tied = true;
        FOR_EACH (symbol, (*bind)->symbols) {
            (*symbol)->tied = var_new((*symbol)->name);
            knot->last_id = (*symbol)->tied->id;
        }
    }
}

// NULL after an error.
static Expr *tie(const Lowerer *lowerer, Binds cycle, Span span) {
    Expr *whole = NULL, *tied = expr_new(EXPR_KNOT, span);
    Knot knot = {cycle, .hole = &whole, .reordered = lowerer->reordered};
    Exprs results = {0};
    begin_tying(&knot, cycle);
    FOR_EACH (bind, cycle) {
        Expr *value = lower_construction(lowerer, &knot, *bind);
        if (!value)
            return NULL;
        PUSH(tied->letrec.bindings, (Binding){bind_symbol(*bind)->tied, value});
        PUSH(results, expr_var(span, bind_symbol(*bind)->tied));
    }
    tied->letrec.body = bundle(span, results);
    *knot.hole = tied;
    return whole;
}

static void define_cycle(const Lowerer *lowerer, Binds cycle, NamedValues *defined) {
    Bind *first = cycle.items[0];
    Expr *value = tie(lowerer, cycle, first->span);
    FOR_EACH (bind, cycle)
        FOR_EACH (symbol, (*bind)->symbols)
            (*symbol)->tied = NULL;
    Symbols names = {0};
    for (int i = 0; value && i < cycle.count; i++)
        PUSH(names, bind_symbol(cycle.items[i]));
    define_bundled(lowerer, first, names, value ? value : expr_unit(first->span), defined);
}

void tie_cycles(const Lowerer *lowerer, const Group *group, Ints members, NamedValues *defined) {
    Bind *const *binds = group->binds.items;
    Ints *edges = NEW_ARRAY(Ints, members.count);
    for (int i = 0; i < members.count; i++)
        binds[members.items[i]]->member = i + 1;
    for (int i = 0; i < members.count; i++)
        FOR_EACH (use, binds[members.items[i]]->eager_uses)
            if ((*use)->name.symbol->bind->member)
                PUSH(edges[i], (*use)->name.symbol->bind->member - 1);
    FOR_EACH (member, members)
        binds[*member]->member = 0;

    Components components = strongly_connected(edges, members.count);
    FOR_EACH (component, components) {
        Binds cycle = {0};
        FOR_EACH (node, component->nodes)
            PUSH(cycle, binds[members.items[*node]]);
        if (component->is_cyclic)
            define_cycle(lowerer, cycle, defined);
    }
}
