// The definitions of a program, and which of them are alive.
#include "core/program.h"

#include "core/arena.h"

Definition *definition_new(Program *program, const char *name, Span span) {
    Definition *definition = NEW_IN(arena_lasting(), Definition);
    *definition = (Definition){.name = lasting_string(name), .span = span, .index = program->definitions.count};
    Arena *outer = arena_switch(arena_lasting());
    PUSH(program->definitions, definition);
    arena_switch(outer);
    return definition;
}

bool is_atom(const Expr *expr) {
    return expr->kind == EXPR_VAR || expr->kind == EXPR_LITERAL ||
           (expr->kind == EXPR_GLOBAL && expr->global->is_function) ||
           (expr->kind == EXPR_CONSTRUCT && !expr->construct.fields.count);
}

Definition *named_function(const Expr *expr) {
    const Expr *head = expr->kind == EXPR_APPLY ? expr->apply.function : expr;
    return head->kind == EXPR_GLOBAL && head->global->is_function ? head->global : NULL;
}

bool is_partial_application(const Expr *expr) {
    const Definition *function = named_function(expr);
    return function && (expr->kind == EXPR_GLOBAL || expr->apply.args.count < function->params.count);
}

bool is_direct_call(const Expr *expr) {
    const Definition *function = named_function(expr);
    return function && expr->kind == EXPR_APPLY && expr->apply.args.count == function->params.count;
}

static void add_mentions(Expr *expr, Definitions *mentions) {
    if (expr->kind == EXPR_GLOBAL)
        PUSH(*mentions, expr->global);
    FOR_EACH_CHILD (child, expr)
        add_mentions(*child, mentions);
}

static Definitions find_mentions(const Definition *definition, void *buffer) {
    Definitions *mentions = buffer;
    mentions->count = 0;
    add_mentions(definition->body, mentions);
    return *mentions;
}

void program_prune(Program *program) {
    program_prune_by(program, find_mentions, &(Definitions){0});
}

static void number_definitions(Definitions definitions) {
    for (int i = 0; i < definitions.count; i++)
        definitions.items[i]->index = i;
}

static void reach(Definition *definition, bool *is_reached, Definitions *pending) {
    if (!is_reached[definition->index])
        PUSH(*pending, definition);
    is_reached[definition->index] = true;
}

void program_prune_by(Program *program, Definitions (*mentions_of)(const Definition *definition, void *context),
                      void *context) {
    Definitions all = program->definitions, pending = {0};
    number_definitions(all);
    bool *is_reached = NEW_ARRAY(bool, all.count);
    if (program->goal.definition)
        reach(program->goal.definition, is_reached, &pending);
    FOR_EACH (export, program->exports)
        reach(export->definition, is_reached, &pending);
    while (pending.count) {
        Definitions mentions = mentions_of(POP(pending), context);
        FOR_EACH (mentioned, mentions)
            reach(*mentioned, is_reached, &pending);
    }

    program->definitions.count = 0;
    for (int i = 0; i < all.count; i++)
        if (is_reached[i])
            program->definitions.items[program->definitions.count++] = all.items[i];
    number_definitions(program->definitions);
}

bool program_has(const Program *program, const Definition *definition) {
    return definition->index < program->definitions.count &&
           program->definitions.items[definition->index] == definition;
}
