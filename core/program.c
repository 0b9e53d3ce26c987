// The definitions of a program, and which of them are alive.
#include "core/program.h"

#include "core/arena.h"

Definition *definition_new(Program *program, const char *name, Span span) {
    Definition *definition = NEW(Definition);
    *definition = (Definition){.name = name, .span = span, .index = program->definitions.count};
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

static void reach_mentioned(Expr *expr, Definitions *pending) {
    if (expr->kind == EXPR_GLOBAL)
        reach(expr->global, pending);
    FOR_EACH_CHILD (child, expr)
        reach_mentioned(*child, pending);
}

void program_prune(Program *program) {
    FOR_EACH (definition, program->definitions)
        (*definition)->index = UNREACHED;
    Definitions pending = {0};
    if (program->goal.definition)
        reach(program->goal.definition, &pending);
    FOR_EACH (export, program->exports)
        reach(export->definition, &pending);
    while (pending.count)
        reach_mentioned(POP(pending)->body, &pending);

    Definitions alive = {0};
    FOR_EACH (definition, program->definitions) {
        if ((*definition)->index == UNREACHED)
            continue;
        (*definition)->index = alive.count;
        PUSH(alive, *definition);
    }
    program->definitions = alive;
}
