// Names variables as the source does, and `_` if they are not read.
//
// Two that live in different parts of one if-then-else can have one name, since no run binds both. That reads better
// than numbering them, and leaves Prolog fewer to set aside room for.
#include "emit/variables.h"

// A name that is taken gets a number; only so many of those are tried for one that is free again.
enum { MOST_NAMES_TRIED = 12 };

typedef struct {
    int first, last;
    bool is_read; // by an occurrence that is no output
    const char *hint;
    const char *name;
} Use;

static void count(Term *occurrence, void *context) {
    Variables *variables = context;
    Use *use = table_get_at(&variables->uses, occurrence->var);
    if (!use) {
        table_put_at(&variables->uses, occurrence->var, use = NEW(Use));
        use->first = variables->counted;
        use->hint = occurrence->var->name;
    }
    use->last = variables->counted++;
    use->is_read |= !occurrence->is_output;
    use->hint = use->hint ? use->hint : occurrence->hint;
}

Variables survey_variables(Terms clause) {
    Variables variables = {0};
    FOR_EACH (part, clause)
        term_each_variable(*part, count, &variables);
    return variables;
}

// Earlier owners of the name exclude the last, and so this one too.
static bool excludes(const Variables *variables, const Use *earlier, const Use *use) {
    FOR_EACH (open, variables->open)
        if (earlier->first >= open->choices_start && earlier->last < open->start && use->last < open->end)
            return true;
    return false;
}

static const char *choose_name(Variables *variables, const Use *use) {
    const char *stem = prolog_variable_name(use->hint);
    for (int number = 1; variables->open.count && number <= MOST_NAMES_TRIED; number++) {
        const char *name = number == 1 ? stem : format_string("%s%d", stem, number);
        const Use *owner = table_get(&variables->owners, name);
        if (!owner)
            break;
        if (excludes(variables, owner, use))
            return name;
    }
    return namer_unique(&variables->namer, stem, "");
}

const char *variable_name(Variables *variables, const Term *occurrence) {
    Use *use = table_get_at(&variables->uses, occurrence->var);
    variables->printed++;
    if (use->first == use->last || !use->is_read)
        return "_";
    if (!use->name) {
        use->name = choose_name(variables, use);
        table_put(&variables->owners, use->name, use);
    }
    return use->name;
}

static void add_one(Term *occurrence, void *total) {
    (void)occurrence;
    ++*(int *)total;
}

void enter_choice(Variables *variables, const Choice *choice, int choices_start) {
    OpenChoice open = {choices_start, variables->printed, variables->printed};
    FOR_EACH (goal, choice->condition)
        term_each_variable(*goal, add_one, &open.end);
    FOR_EACH (goal, choice->goals)
        term_each_variable(*goal, add_one, &open.end);
    PUSH(variables->open, open);
}

void leave_choice(Variables *variables) {
    variables->open.count--;
}
