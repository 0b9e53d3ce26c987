// Abstract closure analysis: builds the flow graph of a lifted program. flow.c finds its least fixed point.
//
// Each variable and each function's result is one carrier. So is each field of each constructor, and the content of
// all state variables together, and of all environments. Thunks are transparent.
//
// Changes nothing but the `analysis` of applications. Sound because there is an edge for every way in which a value can
// move; where one leaves our sight, what goes there has escaped, and what comes back is "anything".
#include "lift/closures.h"

#include "core/arena.h"
#include "core/diagnostics.h"
#include "core/table.h"
#include "lift/flow.h"

typedef struct {
    Flow *flow;
    Table fields;   // by the constructor's address: an array of carriers
    Table searched; // the data types that have been searched for functions
    Carrier cells, environments;
    // Functions that cross to or from Prolog inside data go through this. It is joined to every field.
    Carrier leaving_in_data, entering_in_data;
} Analyser;

static Carrier *field_carrier(Analyser *analyser, const Constructor *constructor, int index) {
    Carrier *fields = table_get_at(&analyser->fields, constructor);
    if (!fields) {
        fields = NEW_ARRAY(Carrier, constructor->fields.count);
        table_put_at(&analyser->fields, constructor, fields);
        for (int i = 0; i < constructor->fields.count; i++) {
            flow_connect(analyser->flow, &fields[i], &analyser->leaving_in_data);
            flow_connect(analyser->flow, &analyser->entering_in_data, &fields[i]);
        }
    }
    return &fields[index];
}

static void open_all_data(Analyser *analyser) {
    if (analyser->leaving_in_data.successors.count)
        return;
    flow_connect(analyser->flow, &analyser->leaving_in_data, &analyser->flow->escaping);
    flow_connect(analyser->flow, &analyser->flow->anything, &analyser->entering_in_data);
}

// Looks for functions that a value of this type can carry across inside data. An export never looks inside a value
// whose type is a variable, but an extern may be handed a function that way, and a negative variable stands for any
// value at all.
static void search_type(Analyser *analyser, const Type *type, bool in_data, bool variables_count) {
    bool is_callable = type->kind == TYPE_FUNCTION || type->kind == TYPE_ACTION;
    bool may_be_callable =
        type->kind == TYPE_VARIABLE && (type->variable < 0 || (variables_count && !type->constraint));
    if ((in_data && is_callable) || may_be_callable)
        open_all_data(analyser);
    FOR_EACH (argument, type->arguments)
        search_type(analyser, *argument, in_data || type->kind != TYPE_FUNCTION, variables_count);
    if (type->kind != TYPE_DATA || table_get_at(&analyser->searched, type->data))
        return;
    table_put_at(&analyser->searched, type->data, type);
    FOR_EACH (constructor, type->data->constructors) {
        FOR_EACH (field, (*constructor)->fields)
            search_type(analyser, *field, true, false);
        FOR_EACH (argument, (*constructor)->owner_arguments)
            search_type(analyser, *argument, true, false);
    }
}

static Carrier *visit(Analyser *analyser, Expr *expr);

static Carriers visit_all(Analyser *analyser, Exprs exprs) {
    Carriers carriers = {0};
    FOR_EACH (expr, exprs)
        PUSH(carriers, visit(analyser, *expr));
    return carriers;
}

static Carrier *carrier_for(Flow *flow, Pair pair) {
    Carrier *carrier = NEW(Carrier);
    flow_add(flow, carrier, pair);
    return carrier;
}

static Carrier *visit_apply(Analyser *analyser, Expr *expr) {
    Flow *flow = analyser->flow;
    Definition *named = named_function(expr);
    Carrier *function = named ? result_of(flow, named) : visit(analyser, expr->apply.function);
    Carriers args = visit_all(analyser, expr->apply.args);
    if (named) {
        int arity = named->params.count;
        for (int i = 0; i < args.count && i < arity; i++)
            flow_connect(flow, args.items[i], carrier_of(flow, named->params.items[i]));
        if (args.count <= arity)
            return args.count == arity ? function : carrier_for(flow, (Pair){named, arity - args.count});
        args = (Carriers){args.items + arity, args.count - arity, 0};
    }
    Carrier *result = NEW(Carrier);
    expr->apply.analysis = flow_call(flow, function, args, result);
    return result;
}

static void note_data(Analyser *analyser, Expr *expr) {
    while (expr->kind == EXPR_FORCE)
        expr = expr->operand;
    if (expr->kind == EXPR_VAR)
        carrier_of(analyser->flow, expr->var)->holds_data = true;
}

static Carrier *visit_primitive(Analyser *analyser, Expr *expr) {
    Primitive op = expr->primitive.op;
    Carriers args = visit_all(analyser, expr->primitive.args);
    if (op == PRIM_NEW_VAR || op == PRIM_WRITE_VAR)
        flow_connect(analyser->flow, LAST(args), &analyser->cells);
    if (op == PRIM_EXTEND)
        flow_connect(analyser->flow, LAST(args), &analyser->environments);
    if (op == PRIM_FETCH)
        return &analyser->environments;
    if (op == PRIM_PEEK)
        return args.items[0];
    if (is_infix(op))
        FOR_EACH (operand, expr->primitive.args)
            note_data(analyser, *operand);
    if (op != PRIM_EXTERN)
        return op == PRIM_READ_VAR ? &analyser->cells : NULL;
    search_type(analyser, expr->primitive.foreign->type, false, true);
    FOR_EACH (arg, args)
        flow_connect(analyser->flow, *arg, &analyser->flow->escaping);
    return &analyser->entering_in_data;
}

static Carrier *visit_case(Analyser *analyser, Expr *expr) {
    Carrier *result = NEW(Carrier);
    visit(analyser, expr->match.subject);
    FOR_EACH (alternative, expr->match.alternatives) {
        note_data(analyser, expr->match.subject);
        for (int i = 0; i < alternative->fields.count; i++)
            flow_connect(analyser->flow, field_carrier(analyser, alternative->constructor, i),
                         carrier_of(analyser->flow, alternative->fields.items[i]));
        flow_connect(analyser->flow, visit(analyser, alternative->body), result);
    }
    if (expr->match.fallback)
        flow_connect(analyser->flow, visit(analyser, expr->match.fallback), result);
    return result;
}

// Returns the carrier of the expression's value, or NULL if that is never a function.
static Carrier *visit(Analyser *analyser, Expr *expr) {
    Flow *flow = analyser->flow;
    switch (expr->kind) {
    case EXPR_LITERAL:
        return NULL;
    case EXPR_VAR:
        return carrier_of(flow, expr->var);
    case EXPR_GLOBAL:
        if (!expr->global->is_function)
            return result_of(flow, expr->global);
        return carrier_for(flow, (Pair){expr->global, expr->global->params.count});
    case EXPR_APPLY:
        return visit_apply(analyser, expr);
    case EXPR_CONSTRUCT:
        for (int i = 0; i < expr->construct.fields.count; i++) {
            Carrier *field = visit(analyser, expr->construct.fields.items[i]);
            if (field)
                flow_connect(flow, field, field_carrier(analyser, expr->construct.constructor, i));
        }
        return NULL;
    case EXPR_PRIMITIVE:
        return visit_primitive(analyser, expr);
    case EXPR_LET:
        flow_connect(flow, visit(analyser, expr->let.value), carrier_of(flow, expr->let.var));
        return visit(analyser, expr->let.body);
    case EXPR_KNOT:
        FOR_EACH (binding, expr->letrec.bindings)
            flow_connect(flow, visit(analyser, binding->value), carrier_of(flow, binding->var));
        return visit(analyser, expr->letrec.body);
    case EXPR_CASE:
        return visit_case(analyser, expr);
    case EXPR_TRY: {
        Carrier *result = NEW(Carrier);
        FOR_EACH_CHILD (child, expr)
            flow_connect(flow, visit(analyser, *child), result);
        return result;
    }
    case EXPR_DELAY:
    case EXPR_FORCE:
        return visit(analyser, expr->operand);
    case EXPR_LAMBDA:
    case EXPR_LETREC:
        break;
    }
    internal_error("closure analysis met a function that was not lifted");
}

// How many arguments a Prolog callable takes to stand for a value of this type; 0 if none can.
static int degree_of_type(const Type *type) {
    return type_arrows(type) + (type_result(type)->kind == TYPE_ACTION);
}

// Prolog calls an export with anything that its type allows, and gives the result any arguments that are left. Where
// data can carry functions across, so can a type variable: a constructor may show what it stands for.
static void visit_export(Analyser *analyser, const Export *export) {
    search_type(analyser, export->type, false, false);
    const Type *type = export->type;
    FOR_EACH (param, export->definition->params) {
        int degree = degree_of_type(type->arguments.items[0]);
        if (degree)
            flow_add(analyser->flow, carrier_of(analyser->flow, *param), (Pair){NULL, degree});
        if (type->arguments.items[0]->kind == TYPE_VARIABLE)
            flow_connect(analyser->flow, &analyser->entering_in_data, carrier_of(analyser->flow, *param));
        type = type->arguments.items[1];
    }
    if (degree_of_type(type))
        flow_connect(analyser->flow, result_of(analyser->flow, export->definition), &analyser->flow->escaping);
    else if (type->kind == TYPE_VARIABLE)
        flow_connect(analyser->flow, result_of(analyser->flow, export->definition), &analyser->leaving_in_data);
}

Flow *flow_of_program(const Program *program, Arena *home) {
    Analyser *analyser = NEW(Analyser);
    Flow *flow = analyser->flow = flow_new(program, home);
    flow_connect(flow, &analyser->cells, &analyser->leaving_in_data);
    flow_connect(flow, &analyser->entering_in_data, &analyser->cells);
    flow_connect(flow, &analyser->entering_in_data, &flow->foreign_results);
    FOR_EACH (definition, program->definitions)
        flow_connect(flow, visit(analyser, (*definition)->body), result_of(flow, *definition));
    FOR_EACH (export, program->exports)
        visit_export(analyser, export);
    if (program->goal.definition)
        visit_export(analyser, &program->goal);
    flow_solve(flow);
    return flow;
}

ClosureAnalysis *analyse_closures(Program *program) {
    Arena *home = arena_switch(arena_new());
    ClosureAnalysis *analysis = flow_of_program(program, home)->analysis;
    arena_free(arena_switch(home));
    return analysis;
}
