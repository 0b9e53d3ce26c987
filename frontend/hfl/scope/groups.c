// Sorts equations into functions and pattern bindings, and finds the order in which they depend on one another.
#include "core/arena.h"
#include "core/context.h"
#include "frontend/hfl/scope/resolver.h"
#include "frontend/shared/limits.h"

#include <string.h>

bool bind_is_value(const Bind *bind) {
    return bind->pattern &&
           !(bind_symbol(bind) && without_annotations(bind->clauses.items[0]->body)->kind == NODE_LAMBDA);
}

Symbol *bind_symbol(const Bind *bind) {
    bool is_name = !bind->pattern || (bind->pattern->kind == PATTERN_ANY && bind->pattern->names.count == 1);
    return is_name && bind->symbols.count == 1 ? bind->symbols.items[0] : NULL;
}

// The name of the function that the clause belongs to, or NULL if its left side is a pattern.
static const Node *function_name(const Resolver *resolver, const Clause *clause) {
    const Node *left = clause->heads.items[0];
    if (left->kind != NODE_APPLY || left->parentheses)
        return NULL;
    const Node *name = left->apply.function;
    return name->kind == NODE_NAME && !named_constructor(resolver, name) ? name : NULL;
}

static Nodes parameters(const Clause *clause) {
    return clause->heads.items[0]->apply.args;
}

static Bind *bind_new(const Resolver *resolver, Group *group, Span span) {
    Bind *bind = NEW(Bind);
    *bind = (Bind){.span = span, .group = group, .index = group->binds.count};
    bind->function_depth = resolver->function_depth;
    PUSH(group->binds, bind);
    return bind;
}

// What leaving a bind restores.
typedef struct {
    Bind *bind;
    Symbols *introduced;
    int entered;
} Outer;

static Outer enter_bind(Resolver *resolver, Bind *bind) {
    TypeVariables *variables = &resolver->annotation_variables;
    Outer outer = {resolver->bind, variables->introduced, scope_enter(&variables->scope)};
    resolver->bind = bind;
    variables->introduced = &bind->type_variables;
    scope_add_all(&variables->scope, bind->type_variables);
    return outer;
}

static void leave_bind(Resolver *resolver, Outer outer) {
    resolver->bind = outer.bind;
    resolver->annotation_variables.introduced = outer.introduced;
    scope_leave(&resolver->annotation_variables.scope, outer.entered);
}

static void declare_pattern(Resolver *resolver, Group *group, Clause *clause, Definer *definer) {
    Bind *bind = bind_new(resolver, group, clause->span);
    Symbols defined = {0};
    Outer outer = enter_bind(resolver, bind);
    bind->pattern = resolve_pattern(resolver, clause->heads.items[0], &(Definer){.place = "in this pattern"}, &defined);
    leave_bind(resolver, outer);
    FOR_EACH (symbol, defined) {
        (*symbol)->bind = bind;
        if (define_once(resolver, definer, *symbol))
            PUSH(bind->symbols, *symbol);
    }
    if (clause->guard) {
        diagnostic_hint(report_error(clause->guard->span, "only the clauses of a function can have a guard"),
                        "write `if ... then ... else ...` after the `=`");
        clause->guard = NULL;
    }
    PUSH(bind->clauses, clause);
}

static void declare_function(Resolver *resolver, Group *group, Clause *clause, Definer *definer) {
    const Node *name = function_name(resolver, clause);
    Bind *bind = bind_new(resolver, group, name->span);
    Symbol *symbol = symbol_new(SYMBOL_VARIABLE, (Identifier){name->name.text, name->span});
    symbol->bind = bind;
    if (strcmp(symbol->name, "_") == 0)
        report_error(name->span, "`_` cannot be the name of a function");
    else if (define_once(resolver, definer, symbol))
        PUSH(bind->symbols, symbol);
    PUSH(bind->clauses, clause);
}

static bool is_clause_of(const Resolver *resolver, const Clause *clause, const Bind *bind) {
    const Node *name = function_name(resolver, clause);
    return name && bind && !bind->pattern &&
           strcmp(name->name.text, function_name(resolver, bind->clauses.items[0])->name.text) == 0;
}

static void add_clause(Resolver *resolver, Bind *bind, Clause *clause) {
    const char *name = function_name(resolver, clause)->name.text;
    int wanted = parameters(bind->clauses.items[0]).count, given = parameters(clause).count;
    if (bind->clauses.count == context_max_nesting() * STEPS_PER_LEVEL && span_is_users(clause->span))
        report_too_deep(clause->span);
    if (given == wanted) {
        PUSH(bind->clauses, clause);
    } else if (!blame_habit(resolver, name)) {
        Diagnostic *error = report_error(clause->span, "this clause of `%s` has %d parameter%s, but the first has %d",
                                         name, given, given == 1 ? "" : "s", wanted);
        diagnostic_hint(error, "a constructor's fields go directly against its name, as in `some(x)`");
    }
}

static void report_stray_clause(Resolver *resolver, const Clause *clause, const Bind *bind) {
    const Node *name = function_name(resolver, bind->clauses.items[0]);
    if (name && blame_habit(resolver, name->name.text))
        return;
    Diagnostic *error = name ? report_error(clause->span, "expected another clause of `%s` here", name->name.text)
                             : report_error(clause->span, "only a function can have several clauses");
    diagnostic_hint(error, "`|` joins the clauses of one function, and `and` joins different definitions");
}

void declare_group(Resolver *resolver, Group *group, Definer *definer) {
    FOR_EACH (equation, group->equations) {
        FOR_EACH (place, equation->clauses) {
            Clause *clause = *place;
            Bind *previous = group->binds.count ? LAST(group->binds) : NULL;
            bool follows_bar = place > equation->clauses.items, is_function = function_name(resolver, clause);
            if (is_function)
                notice_habit(resolver, clause);
            if ((follows_bar || equation->may_continue) && is_clause_of(resolver, clause, previous))
                add_clause(resolver, previous, clause);
            else if (follows_bar && previous)
                report_stray_clause(resolver, clause, previous);
            else if (is_function)
                declare_function(resolver, group, clause, definer);
            else
                declare_pattern(resolver, group, clause, definer);
        }
    }
}

void enter_group(Scope *scope, const Group *group) {
    FOR_EACH (bind, group->binds)
        scope_add_all(scope, (*bind)->symbols);
}

static void resolve_bind(Resolver *resolver, Bind *bind) {
    Outer outer = enter_bind(resolver, bind);
    resolver->function_depth += !bind->pattern;
    FOR_EACH (clause, bind->clauses)
        resolve_clause(resolver, *clause, bind->pattern ? (Nodes){0} : parameters(*clause));
    resolver->function_depth -= !bind->pattern;
    leave_bind(resolver, outer);
}

void resolve_group(Resolver *resolver, Group *group) {
    Ints *edges = NEW_ARRAY(Ints, group->binds.count);
    FOR_EACH (bind, group->binds) {
        group->current = *bind;
        resolve_bind(resolver, *bind);
        edges[(*bind)->index] = (*bind)->mentions;
    }
    group->current = NULL;
    group->order = strongly_connected(edges, group->binds.count);
}

Bind *resolve_goal(Resolver *resolver, Node *goal) {
    Group *group = group_new(false, (Equations){0});
    Bind *bind = bind_new(resolver, group, goal->span);
    bind->pattern = pattern_new(PATTERN_ANY, goal->span);
    PUSH(bind->symbols, symbol_new(SYMBOL_VARIABLE, (Identifier){"main", goal->span}));
    bind->pattern->names = bind->symbols;
    PUSH(bind->clauses, clause_new(goal->span, (Nodes){0}, NULL, goal));
    resolve_group(resolver, group);
    return bind;
}
