// Keeps a summary of each definition: who mentions it, how big it is, how it uses its parameters.
#include "core/storage.h"
#include "optimize/optimizer.h"

enum { HEAVIEST = 1 << 20, LAST_BIT = 63 };

Summary *summary_of(const Optimizer *optimizer, const Definition *definition) {
    return table_get_at(&optimizer->summaries, definition);
}

Definition *member_of(const Optimizer *optimizer, const Component *component, int index) {
    return optimizer->program->definitions.items[component->nodes.items[index]];
}

bool is_inlinable(const Summary *summary) {
    return !summary->mentions_itself && !summary->stays_apart;
}

// ---- Reading one body

typedef struct {
    const Optimizer *optimizer;
    const Definition *definition;
    Summary *summary;
    Table parameters; // from a variable to the Parameter that it is, or is the forced value of
} Reader;

static Parameter *parameter_in(const Reader *reader, const Expr *expr) {
    if (expr->kind == EXPR_FORCE)
        expr = expr->operand;
    return expr->kind == EXPR_VAR ? table_get_at(&reader->parameters, expr->var) : NULL;
}

static uint64_t bit_for(int position) {
    return (uint64_t)1 << (position < LAST_BIT ? position : LAST_BIT);
}

static void add_mention(const Reader *reader, Definition *named, const Expr *use, bool is_delayed) {
    Mention mention = {named, .makes_closure = is_partial_application(use)};
    mention.is_called = named->is_function && !mention.makes_closure && !is_delayed;
    Exprs args = arguments_of(use);
    for (int i = 0; i < args.count; i++)
        if (!parameter_in(reader, args.items[i]) && !is_constant(args.items[i]))
            mention.varying |= bit_for(i);
    PUSH(reader->summary->mentions, mention);
    reader->summary->mentions_itself |= named == reader->definition;
}

static void read_body(Reader *reader, Expr *expr, bool is_delayed) {
    if (expr->kind == EXPR_VAR || expr->kind == EXPR_LITERAL)
        return;
    reader->summary->size += size_of_node(expr);
    reader->summary->own_effects |= is_delayed ? 0 : local_effects(reader->optimizer, expr);
    Definition *named = expr->kind == EXPR_GLOBAL ? expr->global : named_function(expr);
    if (named)
        add_mention(reader, named, expr, is_delayed);
    else if (expr->kind == EXPR_LET && parameter_in(reader, expr->let.value))
        table_put_at(&reader->parameters, expr->let.var, parameter_in(reader, expr->let.value));
    else if (expr->kind == EXPR_CASE && parameter_in(reader, expr->match.subject))
        parameter_in(reader, expr->match.subject)->is_matched = true;
    FOR_EACH_CHILD (child, expr)
        if (!named || child != &expr->apply.function)
            read_body(reader, *child, is_delayed || expr->kind == EXPR_DELAY);
}

static void weigh(const Optimizer *optimizer, Summary *summary) {
    summary->weight = summary->size;
    FOR_EACH (mention, summary->mentions) {
        const Summary *local = summary_of(optimizer, mention->definition);
        if (mention->definition->origin && local->references == 1 && is_inlinable(local) && summary->weight < HEAVIEST)
            summary->weight += local->weight;
    }
}

void summarize(const Optimizer *optimizer, Definition *definition) {
    Summary *summary = summary_of(optimizer, definition);
    Reader reader = {optimizer, definition, summary, {.arena = optimizer->scratch}};
    Arena *outer = arena_switch(optimizer->arena);
    summary->mentions.count = summary->size = 0;
    summary->mentions_itself = false;
    summary->own_effects = 0;
    while (summary->parameters.count < definition->params.count)
        PUSH(summary->parameters, (Parameter){0});
    for (int i = 0; i < definition->params.count; i++) {
        summary->parameters.items[i].is_matched = false;
        table_put_at(&reader.parameters, definition->params.items[i], &summary->parameters.items[i]);
    }
    read_body(&reader, definition->body, false);
    weigh(optimizer, summary);
    arena_switch(outer);
}

// ---- The survey

typedef struct {
    const Optimizer *optimizer;
    Definitions buffer;
} MentionLister;

static Definitions list_mentions(const Definition *definition, void *context) {
    MentionLister *lister = context;
    lister->buffer.count = 0;
    FOR_EACH (mention, summary_of(lister->optimizer, definition)->mentions)
        PUSH(lister->buffer, mention->definition);
    return lister->buffer;
}

static void drop_dead_definitions(const Optimizer *optimizer) {
    Program *program = optimizer->program;
    Definitions all = program->definitions;
    all.items = arena_copy(all.items, sizeof *all.items * (size_t)all.count);
    program_prune_by(program, list_mentions, &(MentionLister){.optimizer = optimizer});
    FOR_EACH (definition, all)
        if (!program_has(program, *definition))
            free_storage(*definition);
}

// Returns the graph of mentions.
static Ints *find_users(const Optimizer *optimizer) {
    Definitions all = optimizer->program->definitions;
    Ints *edges = NEW_ARRAY(Ints, all.count);
    FOR_EACH (definition, all)
        summary_of(optimizer, *definition)->users = (Definitions){0};
    FOR_EACH (definition, all) {
        const Summary *summary = summary_of(optimizer, *definition);
        Ints *targets = &edges[(*definition)->index];
        *targets = (Ints){NEW_ARRAY(int, summary->mentions.count), 0, summary->mentions.count};
        FOR_EACH (mention, summary->mentions) {
            PUSH(*targets, mention->definition->index);
            PUSH(summary_of(optimizer, mention->definition)->users, *definition);
        }
    }
    return edges;
}

static void place_in_components(const Optimizer *optimizer) {
    FOR_EACH (component, optimizer->components) {
        // Backwards, because a local function comes after the one that it was lifted from.
        for (int i = component->nodes.count - 1; i >= 0; i--) {
            const Definition *member = member_of(optimizer, component, i);
            Summary *summary = summary_of(optimizer, member);
            bool has_news =
                summary->is_new || (summary->users.count == 1 && (summary->references > 1 || summary->is_absorbed));
            summary->references = summary->users.count;
            summary->component = (int)(component - optimizer->components.items);
            summary->is_recursive = component->is_cyclic;
            summary->is_new = summary->is_absorbed = summary->is_closure = false;
            FOR_EACH (parameter, summary->parameters)
                parameter->varies = false;
            weigh(optimizer, summary);
            if (has_news)
                announce(optimizer, member);
        }
    }
}

static void apply_mentions(const Optimizer *optimizer, const Summary *user) {
    FOR_EACH (mention, user->mentions) {
        Summary *summary = summary_of(optimizer, mention->definition);
        summary->is_closure |= mention->makes_closure;
        for (int i = 0; summary->component == user->component && i < mention->definition->params.count; i++)
            summary->parameters.items[i].varies |= (mention->varying & bit_for(i)) != 0;
    }
}

void survey(Optimizer *optimizer) {
    if (!optimizer->wants_survey)
        return;
    optimizer->wants_survey = false;
    drop_dead_definitions(optimizer);
    arena_clear(optimizer->survey_arena);
    Arena *outer = arena_switch(optimizer->survey_arena);
    optimizer->components = strongly_connected(find_users(optimizer), optimizer->program->definitions.count);
    arena_switch(outer);
    place_in_components(optimizer);
    FOR_EACH (definition, optimizer->program->definitions)
        apply_mentions(optimizer, summary_of(optimizer, *definition));
    find_effects(optimizer);
    arena_clear(optimizer->scratch);
}

static void look_for_knots_and_io(Optimizer *optimizer, Expr *expr) {
    Effect effect = expr->kind == EXPR_PRIMITIVE ? primitives[expr->primitive.op].effect : EFFECT_PURE;
    optimizer->has_knots |= expr->kind == EXPR_KNOT;
    optimizer->has_io |= effect == EFFECT_IO || effect == EFFECT_SHOWS;
    FOR_EACH_CHILD (child, expr)
        look_for_knots_and_io(optimizer, *child);
}

void start_summaries(Optimizer *optimizer) {
    const Program *program = optimizer->program;
    FOR_EACH (definition, program->definitions) {
        Summary *summary = NEW_IN(optimizer->arena, Summary);
        summary->is_rough = summary->wants_simplifying = true;
        table_put_at(&optimizer->summaries, *definition, summary);
        look_for_knots_and_io(optimizer, (*definition)->body);
    }
    FOR_EACH (definition, program->definitions)
        summarize(optimizer, *definition);
    FOR_EACH (export, program->exports)
        summary_of(optimizer, export->definition)->is_entry = true;
    if (program->goal.definition)
        summary_of(optimizer, program->goal.definition)->is_entry = true;
    optimizer->wants_survey = true;
    survey(optimizer);
}
