// Keeps a summary of each definition: who mentions it, how big it is, how it uses its parameters.
#include "optimize/optimizer.h"

#include "core/arena.h"

// What a variable's mark holds if it is not a parameter's position.
enum { NOT_A_PARAMETER = -1, HEAVIEST = 1 << 20, LAST_BIT = 63 };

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
    optimizer->budget--;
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

static uint64_t bit_for(int position) {
    return (uint64_t)1 << (position < LAST_BIT ? position : LAST_BIT);
}

static void add_mention(const Definition *definition, Definition *named, const Expr *use, bool is_delayed) {
    Summary *summary = summary_of(definition);
    Mention mention = {.makes_closure = is_partial_application(use)};
    mention.is_called = named->is_function && !mention.makes_closure && !is_delayed;
    Exprs args = arguments_of(use);
    for (int i = 0; i < args.count; i++)
        if (parameter_in(args.items[i]) == NOT_A_PARAMETER &&
            (args.items[i]->kind == EXPR_VAR || !is_atom(args.items[i])))
            mention.varying |= bit_for(i);
    PUSH(summary->mentions, named);
    PUSH(summary->manners, mention);
    summary->mentions_itself |= named == definition;
}

static void read_body(const Optimizer *optimizer, const Definition *definition, Expr *expr, bool is_delayed) {
    Summary *summary = summary_of(definition);
    if (expr->kind == EXPR_VAR || expr->kind == EXPR_LITERAL)
        return;
    expr_each_binder(expr, unmark, NULL);
    summary->size += !is_atom(expr) && expr->kind != EXPR_LET;
    summary->own_effects |= is_delayed ? 0 : local_effects(optimizer, expr);
    Definition *named = expr->kind == EXPR_GLOBAL ? expr->global : named_function(expr);
    if (named) {
        add_mention(definition, named, expr, is_delayed);
    } else if (expr->kind == EXPR_LET) {
        expr->let.var->mark = parameter_in(expr->let.value);
    } else if (expr->kind == EXPR_CASE) {
        summary->size += expr->match.alternatives.count / 2;
        if (parameter_in(expr->match.subject) != NOT_A_PARAMETER)
            summary->parameters[parameter_in(expr->match.subject)].is_matched = true;
    }
    FOR_EACH_CHILD (child, expr)
        if (!named || child != &expr->apply.function)
            read_body(optimizer, definition, *child, is_delayed || expr->kind == EXPR_DELAY);
}

static void weigh(const Definition *definition) {
    Summary *summary = summary_of(definition);
    summary->weight = summary->size;
    FOR_EACH (mentioned, summary->mentions) {
        const Summary *local = summary_of(*mentioned);
        if ((*mentioned)->origin && local->references == 1 && is_inlinable(*mentioned) && summary->weight < HEAVIEST)
            summary->weight += local->weight;
    }
}

void summarize(const Optimizer *optimizer, Definition *definition) {
    Summary *summary = summary_of(definition);
    if (!summary->parameters)
        summary->parameters = NEW_ARRAY(Parameter, definition->params.count);
    summary->mentions.count = summary->manners.count = summary->size = 0;
    summary->mentions_itself = false;
    summary->own_effects = 0;
    summary->read_at = optimizer->clock;
    for (int i = 0; i < definition->params.count; i++) {
        definition->params.items[i]->mark = i;
        summary->parameters[i].is_matched = false;
    }
    read_body(optimizer, definition, definition->body, false);
    weigh(definition);
}

static void count_references(Optimizer *optimizer, Ints *edges) {
    const Program *program = optimizer->program;
    int *counts = NEW_ARRAY(int, program->definitions.count);
    FOR_EACH (definition, program->definitions) {
        Definitions mentions = summary_of(*definition)->mentions;
        Ints *targets = &edges[(*definition)->index];
        *targets = (Ints){NEW_ARRAY(int, mentions.count), 0, mentions.count};
        FOR_EACH (mentioned, mentions) {
            counts[(*mentioned)->index]++;
            PUSH(*targets, (*mentioned)->index);
        }
    }
    FOR_EACH (definition, program->definitions) {
        Summary *summary = summary_of(*definition);
        // Its one caller may want to inline it now.
        if (counts[(*definition)->index] == 1 && (summary->references > 1 || summary->is_absorbed))
            note_change(optimizer, *definition);
        summary->references = counts[(*definition)->index];
        summary->weight = summary->size;
        summary->is_absorbed = summary->is_closure = false;
        for (int i = 0; i < (*definition)->params.count; i++)
            summary->parameters[i].varies = false;
    }
}

static void apply_mentions(const Summary *user) {
    for (int i = 0; i < user->mentions.count; i++) {
        const Definition *named = user->mentions.items[i];
        Summary *summary = summary_of(named);
        summary->is_closure |= user->manners.items[i].makes_closure;
        for (int j = 0; summary->component == user->component && j < named->params.count; j++)
            summary->parameters[j].varies |= (user->manners.items[i].varying & bit_for(j)) != 0;
    }
}

static Definitions known_mentions(const Definition *definition) {
    return summary_of(definition)->mentions;
}

// Only the bodies that have changed are read again.
void survey(Optimizer *optimizer) {
    Program *program = optimizer->program;
    if (optimizer->surveyed_at == optimizer->clock)
        return;
    FOR_EACH (definition, program->definitions)
        if (summary_of(*definition)->read_at < summary_of(*definition)->changed_at)
            summarize(optimizer, *definition);
    program_prune_by(program, known_mentions);
    Ints *edges = NEW_ARRAY(Ints, program->definitions.count);
    count_references(optimizer, edges);

    optimizer->components = strongly_connected(edges, program->definitions.count);
    FOR_EACH (component, optimizer->components) {
        // Backwards, because a local function comes after the one that it was lifted from.
        for (int i = component->nodes.count - 1; i >= 0; i--) {
            Definition *member = member_of(optimizer, component, i);
            summary_of(member)->component = (int)(component - optimizer->components.items);
            summary_of(member)->is_recursive = component->is_cyclic;
            weigh(member);
        }
    }
    FOR_EACH (definition, program->definitions)
        apply_mentions(summary_of(*definition));
    find_effects(optimizer);
    optimizer->surveyed_at = optimizer->clock;
}

static void look_for_knots_and_io(Optimizer *optimizer, Expr *expr) {
    optimizer->has_knots |= expr->kind == EXPR_KNOT;
    optimizer->has_io |= expr->kind == EXPR_PRIMITIVE && (primitives[expr->primitive.op].effect == EFFECT_IO ||
                                                          primitives[expr->primitive.op].effect == EFFECT_SHOWS);
    FOR_EACH_CHILD (child, expr)
        look_for_knots_and_io(optimizer, *child);
}

void start_summaries(Optimizer *optimizer) {
    const Program *program = optimizer->program;
    FOR_EACH (definition, program->definitions) {
        (*definition)->note = NEW(Summary);
        note_change(optimizer, *definition);
        look_for_knots_and_io(optimizer, (*definition)->body);
    }
    FOR_EACH (export, program->exports)
        summary_of(export->definition)->is_entry = true;
    if (program->goal.definition)
        summary_of(program->goal.definition)->is_entry = true;
    survey(optimizer);
}
