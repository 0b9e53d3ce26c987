// Most calls of a function that recurses twice end at once in its base case. This splits such a function into its
// first test, which is small enough to be inlined at every call, and a function for the rest.
//
// Needs and keeps atoms as operands. Sound because the branch becomes a tail call of a function that is that branch.
#include "optimize/optimizer.h"

#include "core/text.h"

enum { LARGEST_SPLIT = 120, MOST_CALLS = 6 };

static bool is_base_case(const Alternative *alternative) {
    return !alternative->fields.count && is_total_step(alternative->body);
}

static void add_used(Vars *used, Vars vars, const Table *uses) {
    FOR_EACH (var, vars)
        if (table_number_at(uses, *var))
            PUSH(*used, *var);
}

void split_base_case(Optimizer *optimizer, Definition *function) {
    Expr *match = function->body;
    const Summary *summary = summary_of(optimizer, function);
    if (match->kind != EXPR_CASE || match->match.alternatives.count != 2 || match->match.fallback ||
        !is_total_step(match->match.subject) || summary->weight > LARGEST_SPLIT || summary->references > MOST_CALLS ||
        most_in_one_run(match, false, is_recursive_call, function) < 2)
        return;
    Alternative *alternatives = match->match.alternatives.items;
    if (!is_base_case(&alternatives[0]) && !is_base_case(&alternatives[1]))
        return;
    Alternative *recursive = &alternatives[is_base_case(&alternatives[0])];

    Vars used = {0};
    Table uses = {0};
    count_uses(&uses, recursive->body);
    add_used(&used, recursive->fields, &uses);
    add_used(&used, function->params, &uses);

    Definition *step = derive_function(optimizer, function, format_string("%s_step", function->name));
    summary_of(optimizer, step)->stays_apart = true;
    copy_function(step, &(Definition){.params = used, .body = recursive->body});
    recursive->body = call_of(step, exprs_of_vars(function->span, used));
    note_change(optimizer, function);
}
