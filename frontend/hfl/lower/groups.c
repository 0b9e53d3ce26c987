// Lowers the definitions of a `let`, a `letrec` or a file.
#include "frontend/hfl/lower/lowerer.h"
#include "frontend/hfl/scope/scope.h"

// Of a function, or of the value that a pattern is matched against.
static Expr *lower_right_side(const Lowerer *lowerer, const Bind *bind) {
    const Symbol *symbol = bind_symbol(bind);
    if (!bind->pattern) {
        warn_if_never_finished(lowerer, bind);
        return lower_function(lowerer, bind->span, symbol->name, bind->clauses);
    }
    Expr *value = lower_node(lowerer, bind->clauses.items[0]->body);
    if (!bind_is_value(bind))
        value->lambda.name = symbol->name;
    return value;
}

// `(a, b, c)`, with every field a name: the value is already the bundle that the names select from.
static bool is_tuple_of_names(const Bind *bind) {
    const Pattern *pattern = bind->pattern;
    if (!pattern->constructor || pattern->constructor->owner->kind != DATA_TUPLE || pattern->names.count ||
        pattern->fields.count > WIDEST_BUNDLE)
        return false;
    FOR_EACH (field, pattern->fields)
        if ((*field)->kind != PATTERN_ANY || (*field)->names.count != 1)
            return false;
    return true;
}

// Matches the value, and gives all that the pattern names. The names keep the variables that they had.
static Expr *match_into_bundle(const Lowerer *lowerer, const Bind *bind, Expr *value) {
    Vars own = {0};
    FOR_EACH (symbol, bind->symbols)
        PUSH(own, (*symbol)->var);
    Expr *whole = NULL, **hole = fill_match(lowerer, &whole, bind->pattern, value);
    Exprs parts = {0};
    for (int i = 0; i < own.count; i++) {
        PUSH(parts, expr_var(bind->span, bind->symbols.items[i]->var));
        bind->symbols.items[i]->var = own.items[i];
    }
    *hole = bundle(bind->span, parts);
    return whole;
}

typedef struct {
    const Lowerer *lowerer;
    const Bind *bind;
    NamedValues *defined;
} Hider;

// Defines the value under a name that the user cannot write.
static Expr *hide(void *context, Expr *value) {
    const Hider *hider = context;
    const Bind *bind = hider->bind;
    const char *name = bind->symbols.count ? format_string("%s_all", bind->symbols.items[0]->name) : "unnamed";
    Symbol *symbol = symbol_new(SYMBOL_VARIABLE, (Identifier){name, bind->span});
    if (bind->group->is_top_level)
        symbol->global = definition_new(hider->lowerer->program, name, bind->span);
    else
        symbol->var = var_new(NULL);
    PUSH(*hider->defined, (NamedValue){symbol, value});
    return reference(bind->span, symbol);
}

void define_bundled(const Lowerer *lowerer, Bind *bind, Symbols names, Expr *bundled, NamedValues *defined) {
    Exprs values = exprs_of_one(bundled);
    if (names.count != 1) {
        Hider hider = {lowerer, bind, defined};
        Expr *whole = hide(&hider, bundled);
        bind->hidden = LAST(*defined).symbol;
        values = unbundle(whole, names.count, hide, &hider);
    }
    for (int i = 0; i < names.count; i++)
        PUSH(*defined, (NamedValue){names.items[i], values.items[i]});
}

// Defines each name of the bind so that nothing is matched before one of them is needed.
static void define_by_need(const Lowerer *lowerer, Bind *bind, NamedValues *defined) {
    Expr *value = lower_right_side(lowerer, bind);
    if (!bind_symbol(bind) && !is_tuple_of_names(bind))
        value = match_into_bundle(lowerer, bind, value);
    define_bundled(lowerer, bind, bind->symbols, value, defined);
}

static NamedValues define_members(const Lowerer *lowerer, const Group *group, Component component) {
    NamedValues defined = {0};
    if (component.is_cyclic && !lowerer->program->has_thunks)
        tie_cycles(lowerer, group, component.nodes, &defined);
    FOR_EACH (member, component.nodes)
        if (!group->binds.items[*member]->is_tied)
            define_by_need(lowerer, group->binds.items[*member], &defined);
    return defined;
}

void lower_top_level(const Lowerer *lowerer, const Group *group) {
    FOR_EACH (component, group->order) {
        NamedValues defined = define_members(lowerer, group, *component);
        FOR_EACH (each, defined) {
            Definition *global = each->symbol->global;
            global->is_function = each->value->kind == EXPR_LAMBDA;
            global->params = global->is_function ? each->value->lambda.params : (Vars){0};
            global->body = global->is_function ? each->value->lambda.body : each->value;
        }
        arena_clear(lowerer->scratch);
    }
}

static bool is_literal(const Bind *bind) {
    return bind_symbol(bind) && without_annotations(bind->clauses.items[0]->body)->kind == NODE_LITERAL;
}

// Whether it matters when it is evaluated.
static bool does_work(const Bind *bind) {
    return bind_is_value(bind) && !is_literal(bind);
}

// True if taking the components in order evaluates the values in source order, each needing only earlier ones.
static bool is_in_source_order(const Group *group) {
    int last = -1;
    FOR_EACH (component, group->order) {
        FOR_EACH (member, component->nodes) {
            if (!does_work(group->binds.items[*member]))
                continue;
            if (component->is_cyclic || *member < last)
                return false;
            last = *member;
        }
    }
    return true;
}

static void make_vars(const Group *group, Ints members, bool is_by_need) {
    FOR_EACH (member, members) {
        FOR_EACH (symbol, group->binds.items[*member]->symbols) {
            (*symbol)->var = var_new((*symbol)->name);
            (*symbol)->is_by_need = is_by_need;
        }
    }
}

static Expr **fill_letrec(Expr **hole, NamedValues defined) {
    Expr *letrec = *hole = expr_new(EXPR_LETREC, defined.items[0].value->span);
    FOR_EACH (each, defined)
        PUSH(letrec->letrec.bindings, (Binding){each->symbol->var, each->value});
    return &letrec->letrec.body;
}

// In strict mode, evaluating a bind's first name evaluates and matches its value; one with no name has a hidden one.
static Expr **fill_evaluations(Expr **hole, const Group *group) {
    FOR_EACH (bind, group->binds)
        if (does_work(*bind))
            hole =
                fill_seq(hole, reference((*bind)->span, (*bind)->hidden ? (*bind)->hidden : (*bind)->symbols.items[0]));
    return hole;
}

Expr **fill_group(const Lowerer *lowerer, Expr **hole, const Group *group) {
    bool is_strict = !lowerer->program->has_thunks, needs_thunks = is_strict && !is_in_source_order(group);
    FOR_EACH (component, group->order) {
        const Bind *first = group->binds.items[component->nodes.items[0]];
        bool is_recursive = component->is_cyclic || (needs_thunks && does_work(first));
        if (is_strict && !is_recursive && !bind_symbol(first)) {
            hole = fill_match(lowerer, hole, first->pattern, lower_right_side(lowerer, first));
            continue;
        }
        make_vars(group, component->nodes, is_recursive);
        NamedValues defined = define_members(lowerer, group, *component);
        if (is_recursive)
            hole = fill_letrec(hole, defined);
        else
            FOR_EACH (each, defined)
                hole = fill_let(hole, each->symbol->var, each->value);
    }
    return needs_thunks ? fill_evaluations(hole, group) : hole;
}
