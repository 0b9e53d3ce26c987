// Most calls of a function that recurses twice end at once in its base case. This splits such a function into its
// first test, which is small enough to be inlined at every call, and a function for the rest.
#include "optimize/optimizer.h"

#include "core/text.h"

enum { LARGEST_SPLIT = 120, MOST_CALLS = 6 };

static bool is_base_case(const Alternative *alternative) {
    return !alternative->fields.count && is_quick(alternative->body) && alternative->body->kind != EXPR_DELAY;
}

static void add_used(Vars *used, Vars vars) {
    FOR_EACH (var, vars)
        if ((*var)->uses)
            PUSH(*used, *var);
}

void split_base_case(Optimizer *optimizer, Definition *function) {
    Expr *match = function->body;
    const Summary *summary = summary_of(function);
    if (match->kind != EXPR_CASE || match->match.alternatives.count != 2 || match->match.fallback ||
        !is_movable(match->match.subject) || summary->weight > LARGEST_SPLIT || summary->references > MOST_CALLS ||
        most_in_one_run(match, false, is_recursive_call, function) < 2)
        return;
    Alternative *alternatives = match->match.alternatives.items;
    if (!is_base_case(&alternatives[0]) && !is_base_case(&alternatives[1]))
        return;
    Alternative *recursive = &alternatives[is_base_case(&alternatives[0])];

    Vars used = {0};
    FOR_EACH (field, recursive->fields)
        (*field)->uses = 0;
    count_uses(function->params, recursive->body);
    add_used(&used, recursive->fields);
    add_used(&used, function->params);

    Definition *step = derive_function(optimizer, function, format_string("%s_step", function->name));
    summary_of(step)->stays_apart = true;
    step->params = copy_variables(used);
    step->body = copy_expr(recursive->body);
    recursive->body = call_of(step, exprs_of_vars(function->span, used));
    note_change(optimizer, function);
}
