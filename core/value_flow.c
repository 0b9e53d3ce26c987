// Builds the graph of holders, and raises levels along it until none changes.
#include "core/value_flow.h"

typedef struct Edge {
    Holder *to;
    struct Edge *next;
} Edge;

typedef struct {
    int (*apply)(int, int);
    const Holder *first, *second;
} Rule;

struct Holder {
    int level;
    Edge *edges;
    const Rule *rule; // NULL if it takes the highest level that comes
};

int holder_level(const Holder *holder) {
    return holder ? holder->level : 0;
}

int level_of(const ValueFlow *flow, const void *key) {
    return holder_level(table_get_at(&flow->holders, key));
}

static void raise_level(ValueFlow *flow, Holder *holder, int level) {
    if (holder->rule)
        level = holder->rule->apply(holder_level(holder->rule->first), holder_level(holder->rule->second));
    if (level <= holder->level)
        return;
    holder->level = level;
    PUSH(flow->raised, holder);
}

void flow_into(ValueFlow *flow, Holder *from, Holder *to) {
    if (!from || from == to)
        return;
    from->edges = arena_copy(&(Edge){to, from->edges}, sizeof(Edge));
    raise_level(flow, to, from->level);
}

Holder *holder_at_level(int level) {
    return arena_copy(&(Holder){.level = level}, sizeof(Holder));
}

Holder *holder_by_rule(ValueFlow *flow, int (*rule)(int, int), Holder *first, Holder *second) {
    Holder *holder = NEW(Holder);
    holder->rule = arena_copy(&(Rule){rule, first, second}, sizeof(Rule));
    flow_into(flow, first, holder);
    flow_into(flow, second, holder);
    return holder;
}

static Holder *holders_for(ValueFlow *flow, const void *key, int count) {
    Holder *holders = table_get_at(&flow->holders, key);
    if (!holders) {
        holders = NEW_ARRAY(Holder, count);
        table_put_at(&flow->holders, key, holders);
    }
    return holders;
}

static Holder *holder_for(ValueFlow *flow, const void *key) {
    return holders_for(flow, key, 1);
}

Holder *holder_of_field(ValueFlow *flow, const Constructor *constructor, int index) {
    return &holders_for(flow, constructor, constructor->fields.count)[index];
}

// A variable that only names a value shares its holder.
static void name_holder(ValueFlow *flow, const Var *var, const Holder *holder) {
    if (holder)
        table_put_at(&flow->holders, var, holder);
}

static Holder *follow(ValueFlow *flow, Expr *expr);

static Holder *follow_application(ValueFlow *flow, Expr *expr) {
    const Definition *callee = named_function(expr);
    Exprs args = expr->kind == EXPR_APPLY ? expr->apply.args : (Exprs){0};
    int arity = callee ? callee->params.count : 0;
    if (!callee)
        follow(flow, expr->apply.function);
    for (int i = 0; i < args.count; i++)
        flow_into(flow, follow(flow, args.items[i]),
                  i < arity ? holder_for(flow, callee->params.items[i]) : flow->closure_arguments);
    for (int i = args.count; i < arity; i++)
        flow_into(flow, flow->closure_arguments, holder_for(flow, callee->params.items[i]));
    return is_direct_call(expr) ? holder_for(flow, callee) : flow->rules.of_node(flow, expr, NULL, NULL);
}

static Holder *follow_operation(ValueFlow *flow, Expr *expr) {
    Holder *children[2] = {0};
    int index = 0;
    FOR_EACH_CHILD (child, expr) {
        Holder *holder = follow(flow, *child);
        if (index < LENGTH_OF(children))
            children[index] = holder;
        if (expr->kind == EXPR_CONSTRUCT)
            flow_into(flow, holder, holder_of_field(flow, expr->construct.constructor, index));
        else if (is_primitive(expr, index ? PRIM_WRITE_VAR : PRIM_NEW_VAR))
            flow_into(flow, holder, flow->cells);
        index++;
    }
    return is_primitive(expr, PRIM_READ_VAR) ? flow->cells : flow->rules.of_node(flow, expr, children[0], children[1]);
}

// Of a `case` or a `try`.
static Holder *follow_branches(ValueFlow *flow, Expr *expr) {
    bool is_case = expr->kind == EXPR_CASE;
    if (is_case) {
        Holder *whole = follow(flow, expr->match.subject);
        FOR_EACH (alternative, expr->match.alternatives)
            for (int i = 0; i < alternative->fields.count; i++)
                name_holder(flow, alternative->fields.items[i],
                            flow->rules.of_field(flow, expr->match.subject, whole,
                                                 holder_of_field(flow, alternative->constructor, i)));
    }
    Holder *result = NULL;
    FOR_EACH_CHILD (child, expr) {
        Holder *branch = is_case && child == &expr->match.subject ? NULL : follow(flow, *child);
        if (branch && !result)
            result = NEW(Holder);
        flow_into(flow, branch, result);
    }
    return result;
}

static Holder *follow(ValueFlow *flow, Expr *expr) {
    switch (expr->kind) {
    case EXPR_VAR:
        return table_get_at(&flow->holders, expr->var);
    case EXPR_GLOBAL:
        return expr->global->is_function ? follow_application(flow, expr) : holder_for(flow, expr->global);
    case EXPR_APPLY:
        return follow_application(flow, expr);
    case EXPR_LAMBDA:
        FOR_EACH (param, expr->lambda.params)
            name_holder(flow, *param, flow->closure_arguments);
        break;
    case EXPR_LET:
        name_holder(flow, expr->let.var, follow(flow, expr->let.value));
        return follow(flow, expr->let.body);
    case EXPR_LETREC:
    case EXPR_KNOT:
        FOR_EACH (binding, expr->letrec.bindings)
            holder_for(flow, binding->var);
        FOR_EACH (binding, expr->letrec.bindings)
            flow_into(flow, follow(flow, binding->value), holder_for(flow, binding->var));
        return follow(flow, expr->letrec.body);
    case EXPR_CASE:
    case EXPR_TRY:
        return follow_branches(flow, expr);
    case EXPR_LITERAL:
    case EXPR_CONSTRUCT:
    case EXPR_PRIMITIVE:
    case EXPR_DELAY:
    case EXPR_FORCE:
        break;
    }
    return follow_operation(flow, expr);
}

ValueFlow *follow_values(const Program *program, FlowRules rules, const void *client) {
    ValueFlow *flow = NEW(ValueFlow);
    *flow = (ValueFlow){.program = program, .rules = rules, .client = client, .cells = NEW(Holder)};
    flow->closure_arguments = holder_at_level(rules.level_from_prolog);
    FOR_EACH (definition, program->definitions) {
        FOR_EACH (param, (*definition)->params)
            holder_for(flow, *param);
        Holder *value = follow(flow, (*definition)->body);
        flow_into(flow, value, holder_for(flow, *definition));
    }
    FOR_EACH (export, program->exports)
        FOR_EACH (param, export->definition->params)
            raise_level(flow, holder_for(flow, *param), rules.level_from_prolog);
    while (flow->raised.count) {
        const Holder *holder = POP(flow->raised);
        for (const Edge *edge = holder->edges; edge; edge = edge->next)
            raise_level(flow, edge->to, holder->level);
    }
    return flow;
}
