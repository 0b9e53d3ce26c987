// Makes the goal a function, so that it runs anew each time and nothing holds on to its value.
//
// Needs the front end's program. Sound because only the goal referred to the values whose bodies it takes over, and
// each of those at once, so each is evaluated when it would have been.
#include "lift/lift.h"

#include "core/table.h"

#include <string.h>

static void count_mentions(Expr *expr, Table *references) {
    if (expr->kind == EXPR_GLOBAL)
        table_add_at(references, expr->global, 1);
    FOR_EACH_CHILD (child, expr)
        count_mentions(*child, references);
}

// Follows the goal through each value that is another name for it and that nothing else refers to.
static Expr *body_of_goal(const Program *program) {
    Table references = {.arena = arena_new()};
    FOR_EACH (definition, program->definitions)
        count_mentions((*definition)->body, &references);
    FOR_EACH (export, program->exports)
        table_add_at(&references, export->definition, 1);
    Expr *body = expr_global(program->goal.definition->span, program->goal.definition);
    count_mentions(body, &references);
    while (body->kind == EXPR_GLOBAL && !body->global->is_function && table_number_at(&references, body->global) == 1)
        body = body->global->body;
    arena_free(references.arena);
    return body;
}

// A `main` that is the goal is reached through the goal's own main/1.
static void drop_export_of_main(Program *program) {
    const Definition *goal = program->goal.definition;
    const Definition *named = goal->body->kind == EXPR_GLOBAL ? goal->body->global : goal;
    int kept = 0;
    FOR_EACH (export, program->exports)
        if ((export->definition != goal && export->definition != named) || strcmp(export->name, "main") != 0 ||
            type_arrows(export->type))
            program->exports.items[kept++] = *export;
    program->exports.count = kept;
}

void make_goal_function(Program *program) {
    Definition *value = program->goal.definition;
    if (!value)
        return;
    drop_export_of_main(program);

    Expr *body = body_of_goal(program);
    if (program->goal.type->kind == TYPE_ACTION)
        body = expr_primitive(value->span, PRIM_PERFORM, exprs_of_one(body));

    Definition *goal = definition_new(program, "main", value->span);
    goal->type_text = program->goal.type_text;
    goal->is_function = true;
    goal->body = body;
    program->goal.definition = goal;

    // It is read after the user's other definitions and before the prelude's.
    Definition **place = &LAST(program->definitions);
    for (; place > program->definitions.items && !span_is_users(place[-1]->span); place--)
        place[0] = place[-1];
    *place = goal;
}
