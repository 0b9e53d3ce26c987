// Keeps a summary of each definition: who mentions it, how big it is, how it uses its parameters.
#include "optimize/optimizer.h"

#include "core/arena.h"

#include <limits.h>

// What a variable's mark holds if it is not a parameter's position.
enum { NOT_A_PARAMETER = -1, HEAVIEST = 1 << 20 };

Summary *summary_of(const Definition *definition) {
    return definition->note;
}

Definition *member_of(const Optimizer *optimizer, const Component *component, int index) {
    return optimizer->program->definitions.items[component->nodes.items[index]];
}

bool is_inlinable(const Definition *definition) {
    return !summary_of(definition)->mentions_itself && !summary_of(definition)->stays_apart;
}

void note_change(Optimizer *optimizer, const Definition *definition) {
    summary_of(definition)->changed_at = ++optimizer->clock;
}

Definition *derive_function(Optimizer *optimizer, const Definition *original, const char *name) {
    Definition *function = definition_new(optimizer->program, name, original->span);
    function->is_function = true;
    function->origin = original->origin ? original->origin : original;
    const Summary *parent = summary_of(original);
    Summary *summary = function->note = NEW(Summary);
    // Until the next survey, assume the worst.
    *summary = (Summary){.references = 2,
                         .weight = HEAVIEST,
                         .is_closure = true,
                         .is_recursive = parent->is_recursive,
                         .mentions_itself = parent->mentions_itself,
                         .effects = MAY_FAIL | MAY_NOT_END | FORCES | USES_STATE | DOES_IO,
                         .generation = parent->generation + 1};
    optimizer->budget -= size_up_to(original->body, INT_MAX) + 1;
    note_change(optimizer, function);
    return function;
}

Definition *find_copy(const Optimizer *optimizer, const char *key) {
    Definition *copy = table_get(&optimizer->copies, key);
    return copy && copy->index >= 0 ? copy : NULL;
}

// The position of the parameter that an expression is, or is the forced value of.
static int parameter_in(const Expr *expr) {
    if (expr->kind == EXPR_FORCE)
        expr = expr->operand;
    return expr->kind == EXPR_VAR ? expr->var->mark : NOT_A_PARAMETER;
}

static void unmark(Var **binder, void *unused) {
    (void)unused;
    (*binder)->mark = NOT_A_PARAMETER;
}

static void mark_parameters(const Definition *definition) {
    for (int i = 0; i < definition->params.count; i++)
        definition->params.items[i]->mark = i;
}

static void mark_binders(Expr *expr) {
    expr_each_binder(expr, unmark, NULL);
    if (expr->kind == EXPR_LET)
        expr->let.var->mark = parameter_in(expr->let.value);
}

static void read_body(const Definition *definition, Expr *expr) {
    Summary *summary = summary_of(definition);
    mark_binders(expr);
    summary->weight += !is_atom(expr) && expr->kind != EXPR_LET;
    if (expr->kind == EXPR_GLOBAL) {
        PUSH(summary->mentions, expr->global);
        summary->mentions_itself |= expr->global == definition;
    } else if (expr->kind == EXPR_CASE) {
        summary->weight += expr->match.alternatives.count / 2;
        if (parameter_in(expr->match.subject) != NOT_A_PARAMETER)
            summary->parameters[parameter_in(expr->match.subject)].is_matched = true;
    }
    FOR_EACH_CHILD (child, expr)
        read_body(definition, *child);
}

static void add_weight_of_locals(const Definition *definition) {
    Summary *summary = summary_of(definition);
    FOR_EACH (mentioned, summary->mentions) {
        const Summary *local = summary_of(*mentioned);
        if ((*mentioned)->origin && local->references == 1 && is_inlinable(*mentioned) && summary->weight < HEAVIEST)
            summary->weight += local->weight;
    }
}

static void read_definition(Definition *definition) {
    Summary *summary = summary_of(definition);
    if (!summary->parameters)
        summary->parameters = NEW_ARRAY(Parameter, definition->params.count);
    summary->mentions.count = summary->weight = 0;
    summary->mentions_itself = false;
    mark_parameters(definition);
    read_body(definition, definition->body);
}

void summarize(Definition *definition) {
    read_definition(definition);
    add_weight_of_locals(definition);
}

// What needs the whole graph: closures, recursive calls, and the facts about the program.
static void read_uses(Optimizer *optimizer, const Summary *user, Expr *expr) {
    mark_binders(expr);
    if (expr->kind == EXPR_KNOT)
        optimizer->has_knots = true;
    if (expr->kind == EXPR_PRIMITIVE && primitives[expr->primitive.op].effect == EFFECT_IO)
        optimizer->has_io = true;
    const Definition *function = named_function(expr);
    if (!function) {
        FOR_EACH_CHILD (child, expr)
            read_uses(optimizer, user, *child);
        return;
    }
    Summary *callee = summary_of(function);
    callee->is_closure |= is_partial_application(expr);
    Exprs args = arguments_of(expr);
    for (int i = 0; i < args.count; i++) {
        bool is_constant = is_atom(args.items[i]) && args.items[i]->kind != EXPR_VAR;
        if (callee->component == user->component && i < function->params.count && !is_constant)
            callee->parameters[i].varies |= parameter_in(args.items[i]) == NOT_A_PARAMETER;
        read_uses(optimizer, user, args.items[i]);
    }
}

static void count_references(Optimizer *optimizer, Ints *edges) {
    const Program *program = optimizer->program;
    int *counts = NEW_ARRAY(int, program->definitions.count);
    FOR_EACH (definition, program->definitions) {
        FOR_EACH (mentioned, summary_of(*definition)->mentions) {
            counts[(*mentioned)->index]++;
            PUSH(edges[(*definition)->index], (*mentioned)->index);
        }
    }
    FOR_EACH (definition, program->definitions) {
        Summary *summary = summary_of(*definition);
        // Its one caller may want to inline it now.
        if (counts[(*definition)->index] == 1 && (summary->references > 1 || summary->is_absorbed))
            note_change(optimizer, *definition);
        summary->references = counts[(*definition)->index];
        summary->is_absorbed = summary->is_closure = false;
    }
    FOR_EACH (export, program->exports)
        summary_of(export->definition)->is_entry = true;
    if (program->goal.definition)
        summary_of(program->goal.definition)->is_entry = true;
}

void survey(Optimizer *optimizer) {
    Program *program = optimizer->program;
    program_prune(program);
    FOR_EACH (definition, program->definitions) {
        if (!(*definition)->note) {
            (*definition)->note = NEW(Summary);
            note_change(optimizer, *definition);
        }
        summary_of(*definition)->parameters = NULL;
        read_definition(*definition);
    }
    Ints *edges = NEW_ARRAY(Ints, program->definitions.count);
    count_references(optimizer, edges);

    optimizer->components = strongly_connected(edges, program->definitions.count);
    FOR_EACH (component, optimizer->components) {
        // Backwards, because a local function comes after the one that it was lifted from.
        for (int i = component->nodes.count - 1; i >= 0; i--) {
            Definition *member = member_of(optimizer, component, i);
            summary_of(member)->component = (int)(component - optimizer->components.items);
            summary_of(member)->is_recursive = component->is_cyclic;
            add_weight_of_locals(member);
        }
    }
    optimizer->has_knots = optimizer->has_io = false;
    FOR_EACH (definition, program->definitions) {
        mark_parameters(*definition);
        read_uses(optimizer, summary_of(*definition), (*definition)->body);
    }
    find_effects(optimizer);
}
