// Makes the goal a function, so that it runs anew each time and nothing holds on to its value.
#include "lift/lift.h"

#include <string.h>

static int count_mentions(Expr *expr, const Definition *target) {
    int mentions = expr->kind == EXPR_GLOBAL && expr->global == target;
    FOR_EACH_CHILD (child, expr)
        mentions += count_mentions(*child, target);
    return mentions;
}

static int count_references(const Program *program, const Definition *target) {
    int references = 0;
    FOR_EACH (definition, program->definitions)
        references += count_mentions((*definition)->body, target);
    FOR_EACH (export, program->exports)
        references += export->definition == target;
    return references;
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

    // Take over the body of each value that only the goal refers to.
    Expr *body = expr_global(value->span, value);
    for (int expected = 0; body->kind == EXPR_GLOBAL && !body->global->is_function; expected = 1) {
        if (count_references(program, body->global) != expected)
            break;
        body = body->global->body;
    }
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
