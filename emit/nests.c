// Flattens a test inside a test, where both fail to the same goals:
//
//     ( E = num(N) -> ( N == 0 -> Zero ; Other ) ; Other )     becomes     ( E = num(0) -> Zero ; Other )
//
// Sound because the goals that now run when the inner test fails are the same but for their own variables, so use
// nothing that the outer test bound; because no test between could succeed; and because undoing the outer test loses
// nothing. In lazy mode that is sure only of a test that calls nothing.
#include "emit/goals.h"

#include <string.h>

// Pairs the variables that two lists of goals bind for themselves.
typedef struct {
    Table outputs, partners[2];
} Renaming;

static void note_output(Term *occurrence, void *outputs) {
    if (occurrence->is_output)
        table_put_at(outputs, occurrence->var, occurrence->var);
}

static bool variables_match(Renaming *renaming, const Var *left, const Var *right) {
    if (!table_get_at(&renaming->partners[0], left) && !table_get_at(&renaming->partners[1], right) &&
        (left == right || (table_get_at(&renaming->outputs, left) && table_get_at(&renaming->outputs, right)))) {
        table_put_at(&renaming->partners[0], left, right);
        table_put_at(&renaming->partners[1], right, left);
    }
    return table_get_at(&renaming->partners[0], left) == right;
}

static bool terms_match(Renaming *renaming, Terms lefts, Terms rights) {
    if (lefts.count != rights.count)
        return false;
    for (int i = 0; i < lefts.count; i++) {
        const Term *left = lefts.items[i], *right = rights.items[i];
        if (left->kind != right->kind || left->kind == TERM_CHOICES)
            return false;
        bool same = left->kind == TERM_VARIABLE  ? variables_match(renaming, left->var, right->var)
                    : left->kind == TERM_LITERAL ? literals_equal(left->literal, right->literal)
                                                 : strcmp(left->name, right->name) == 0;
        if (!same || !terms_match(renaming, left->args, right->args))
            return false;
    }
    return true;
}

static bool are_same_goals(Terms lefts, Terms rights, Vars results) {
    if (lefts.count != rights.count)
        return false;
    Renaming renaming = {0};
    // What follows reads the results, so they are not the goals' own, and each stands only for itself.
    FOR_EACH (result, results)
        variables_match(&renaming, *result, *result);
    for (int i = 0; i < lefts.count; i++) {
        if (lefts.items[i]->kind == TERM_CHOICES || rights.items[i]->kind == TERM_CHOICES)
            return false;
        term_each_variable(lefts.items[i], note_output, &renaming.outputs);
        term_each_variable(rights.items[i], note_output, &renaming.outputs);
    }
    return terms_match(&renaming, lefts, rights);
}

static bool calls_nothing(Terms goals) {
    FOR_EACH (goal, goals)
        if ((*goal)->kind != TERM_OPERATOR || term_is_operator(*goal, "\\+") || term_is_operator(*goal, ","))
            return false;
    return true;
}

static Term *find_field(Term *pattern, const Var *var) {
    FOR_EACH (field, pattern->args) {
        Term *found = (*field)->kind == TERM_VARIABLE && (*field)->var == var ? *field : find_field(*field, var);
        if (found)
            return found;
    }
    return NULL;
}

// A test of a field that nothing else reads can be part of the pattern that the field comes from.
static bool joins_pattern(const Writer *writer, Term *match, const Term *test) {
    if (!term_is_operator(match, "=") || !(term_is_operator(test, "=") || term_is_operator(test, "==")))
        return false;
    const Term *subject = test->args.items[0], *form = test->args.items[1];
    if (subject->kind != TERM_VARIABLE || subject->is_output || table_number_at(writer->reads, subject->var) != 1 ||
        form->kind == TERM_VARIABLE || (term_is_operator(test, "==") && form->args.count))
        return false;
    Term *field = match->args.items[0]->is_output ? NULL : find_field(match->args.items[1], subject->var);
    if (field)
        *field = *form;
    return field;
}

void flatten_nest(const Writer *writer, Choice *choice, Terms otherwise, Vars results) {
    const Term *inner = choice->goals.count == 1 ? choice->goals.items[0] : NULL;
    if (!writer->emitter->sequence->optimized || !inner || inner->kind != TERM_CHOICES || inner->choices.count != 2 ||
        (writer->emitter->program->has_thunks && !calls_nothing(choice->condition)) ||
        !are_same_goals(LAST(inner->choices).goals, otherwise, results))
        return;
    FOR_EACH (test, inner->choices.items[0].condition)
        if (!joins_pattern(writer, LAST(choice->condition), *test))
            PUSH(choice->condition, *test);
    choice->goals = inner->choices.items[0].goals;
}
