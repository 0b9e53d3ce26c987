// The definitions of a program, and which of them are alive.
#include "core/program.h"

#include "core/arena.h"

Definition *definition_new(Program *program, const char *name, Span span) {
    Definition *definition = NEW_IN(arena_lasting(), Definition);
    *definition = (Definition){.name = lasting_string(name), .span = span, .index = program->definitions.count};
    PUSH(program->definitions, definition);
    return definition;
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

enum { UNREACHED = -1 };

static void reach(Definition *definition, Definitions *pending) {
    if (definition->index != UNREACHED)
        return;
    definition->index = 0;
    PUSH(*pending, definition);
}

static void add_mentions(Expr *expr, Definitions *mentions) {
    if (expr->kind == EXPR_GLOBAL)
        PUSH(*mentions, expr->global);
    FOR_EACH_CHILD (child, expr)
        add_mentions(*child, mentions);
}

static Definitions find_mentions(const Definition *definition) {
    Definitions mentions = {0};
    add_mentions(definition->body, &mentions);
    return mentions;
}

void program_prune(Program *program) {
    program_prune_by(program, find_mentions);
}

void program_prune_by(Program *program, Definitions (*mentions_of)(const Definition *definition)) {
    FOR_EACH (definition, program->definitions)
        (*definition)->index = UNREACHED;
    Definitions pending = {0};
    if (program->goal.definition)
        reach(program->goal.definition, &pending);
    FOR_EACH (export, program->exports)
        reach(export->definition, &pending);
    while (pending.count) {
        Definitions mentions = mentions_of(POP(pending));
        FOR_EACH (mentioned, mentions)
            reach(*mentioned, &pending);
    }

    int alive = 0;
    FOR_EACH (definition, program->definitions) {
        if ((*definition)->index == UNREACHED)
            continue;
        (*definition)->index = alive;
        program->definitions.items[alive++] = *definition;
    }
    program->definitions.count = alive;
}
