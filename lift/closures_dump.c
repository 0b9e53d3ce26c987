// Shows the result of closure analysis: as a listing, and as a graph for Graphviz.
#include "lift/closures.h"

#include "core/print.h"
#include "lift/flow.h"

typedef struct {
    Flow *flow;
    Vars variables; // that can hold a function
    Exprs calls;    // of function values
} Findings;

static void note_variable(Var **binder, void *context) {
    Findings *findings = context;
    const Carrier *carrier = carrier_of(findings->flow, *binder);
    if (carrier->pairs.count && !carrier->holds_data)
        PUSH(findings->variables, *binder);
}

static void find_in(Expr *expr, Findings *findings) {
    expr_each_binder(expr, note_variable, findings);
    if (expr->kind == EXPR_APPLY && expr->apply.analysis)
        PUSH(findings->calls, expr);
    FOR_EACH_CHILD (child, expr)
        find_in(*child, findings);
}

static Findings findings_of(Flow *flow, const Definition *definition) {
    Findings findings = {.flow = flow};
    FOR_EACH (param, definition->params)
        note_variable(param, &findings);
    find_in(definition->body, &findings);
    return findings;
}

static const char *pair_text(const Printer *printer, Pair pair) {
    if (!pair.function)
        return "anything";
    return format_string("(%s, %d)", printer->definition_names[pair.function->index], pair_held(pair));
}

// Each pair once: "anything" can be there with several degrees.
static Names pair_texts(const Printer *printer, Pairs pairs) {
    Names texts = {0};
    bool has_anything = false;
    FOR_EACH (pair, pairs) {
        if (pair->function)
            PUSH(texts, pair_text(printer, *pair));
        has_anything |= !pair->function;
    }
    if (has_anything)
        PUSH(texts, pair_text(printer, (Pair){0}));
    return texts;
}

static const char *degree_text(Pairs pairs) {
    int lowest = pairs.items[0].degree, highest = lowest;
    FOR_EACH (pair, pairs) {
        lowest = pair->degree < lowest ? pair->degree : lowest;
        highest = pair->degree > highest ? pair->degree : highest;
    }
    if (lowest == DEGREE_UNKNOWN)
        return "degree unknown";
    return lowest == highest ? format_string("degree %d", lowest)
                             : format_string("degree varies from %d to %d", lowest, highest);
}

static const Var *called_variable(const Expr *call) {
    const Expr *function = call->apply.function;
    while (function->kind == EXPR_FORCE)
        function = function->operand;
    return function->kind == EXPR_VAR ? function->var : NULL;
}

static const char *call_text(Printer *printer, const Expr *call) {
    const CallSite *site = call->apply.analysis;
    const Var *called = called_variable(call);
    int degree = common_degree(site->targets);
    const char *decision = "decided at run time";
    if (!site->targets.count)
        decision = "never reached";
    else if (degree >= site->arg_count)
        decision = degree == site->arg_count ? "full call" : "partial call";
    return format_string("%s applied to %d argument%s: %s", called ? printer_variable(printer, called) : "a result",
                         site->arg_count, site->arg_count == 1 ? "" : "s", decision);
}

void print_closures(const Program *program, Text *out) {
    Flow *flow = flow_of_program(program, arena_lasting());
    Printer printer = printer_new(program, out);
    FOR_EACH (definition, program->definitions) {
        text_add(out, (*definition)->index ? "\n" : "");
        print_definition(&printer, *definition);
        Findings findings = findings_of(flow, *definition);
        FOR_EACH (var, findings.variables) {
            Pairs pairs = carrier_of(flow, *var)->pairs;
            Names texts = pair_texts(&printer, pairs);
            text_printf(out, "  -- %s: {", printer_variable(&printer, *var));
            for (int i = 0; i < texts.count; i++)
                text_printf(out, "%s%s", i ? ", " : "", texts.items[i]);
            text_printf(out, "}, %s\n", degree_text(pairs));
        }
        FOR_EACH (call, findings.calls)
            text_printf(out, "  -- %s\n", call_text(&printer, *call));
    }
}

// Labels are made of HFL names, which hold neither quotes nor backslashes.
typedef struct {
    Printer printer;
    Flow *flow;
    Table numbers; // of variables, within their definitions
    Table drawn;
    Text edges;
} Graph;

static void draw_flows(Graph *graph, Pairs pairs, const char *node) {
    Names texts = pair_texts(&graph->printer, pairs);
    FOR_EACH (text, texts) {
        if (!table_get(&graph->drawn, *text))
            text_printf(&graph->edges, "  \"%s\" [shape=ellipse, fillcolor=\"#fde9c4\"];\n", *text);
        table_put(&graph->drawn, *text, *text);
        text_printf(&graph->edges, "  \"%s\" -> %s;\n", *text, node);
    }
}

static void draw_definition(Graph *graph, const Definition *definition, Text *out) {
    Flow *flow = graph->flow;
    Findings findings = findings_of(flow, definition);
    if (!findings.variables.count && !findings.calls.count)
        return;
    Printer *printer = &graph->printer;
    int index = definition->index;
    printer_forget_variables(printer);
    text_printf(out, "  subgraph cluster_%d {\n    label=\"%s\";\n", index, printer->definition_names[index]);
    for (int i = 0; i < findings.variables.count; i++) {
        Var *var = findings.variables.items[i];
        table_set_number_at(&graph->numbers, var, i);
        text_printf(out, "    variable_%d_%d [label=\"%s\\n%s\"];\n", index, i, printer_variable(printer, var),
                    degree_text(carrier_of(flow, var)->pairs));
        draw_flows(graph, carrier_of(flow, var)->pairs, format_string("variable_%d_%d", index, i));
    }
    for (int i = 0; i < findings.calls.count; i++) {
        const Expr *call = findings.calls.items[i];
        const Var *called = called_variable(call);
        text_printf(out, "    call_%d_%d [label=\"%s\", fillcolor=\"#d9f0d3\"];\n", index, i, call_text(printer, call));
        if (called && call->apply.analysis->targets.count)
            text_printf(out, "    variable_%d_%d -> call_%d_%d;\n", index, table_number_at(&graph->numbers, called),
                        index, i);
        else
            draw_flows(graph, call->apply.analysis->targets, format_string("call_%d_%d", index, i));
    }
    text_add(out, "  }\n");
}

void print_closure_graph(const Program *program, Text *out) {
    Graph graph = {.printer = printer_new(program, out), .flow = flow_of_program(program, arena_lasting())};
    text_add(out, "digraph closures {\n  rankdir=LR;\n  node [shape=box, style=filled, fillcolor=\"#dbe9f6\"];\n");
    FOR_EACH (definition, program->definitions)
        draw_definition(&graph, *definition, out);
    text_printf(out, "%s}\n", text_string(&graph.edges));
}
