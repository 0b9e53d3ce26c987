// Patterns, and the choice of a clause or an arm.
#include "step/run/machine.h"
#include "step/run/values.h"

static Term *field_for(const TermPattern *pattern, const Term *data, int index) {
    return part_of(data, pattern->places.count ? pattern->places.items[index] : index);
}

// Data need not have had a turn on the stack to be known for what it is.
static Fit test_pattern(const TermPattern *pattern, Term *term, Term **awaited) {
    check_stack();
    if (!pattern->literal && !pattern->constructor)
        return FIT_YES;
    if (term->kind > TERM_DATA) {
        *awaited = term;
        return FIT_UNKNOWN;
    }
    if (pattern->literal)
        return compare_heads(pattern->literal, term) == 0 ? FIT_YES : FIT_NO;
    Fit fit = term->constructor == pattern->constructor ? FIT_YES : FIT_NO;
    for (int i = 0; fit == FIT_YES && i < pattern->fields.count; i++)
        fit = test_pattern(pattern->fields.items[i], field_for(pattern, term, i), awaited);
    return fit;
}

Fit test_patterns(TermPatterns patterns, Terms terms, Term **awaited) {
    Fit fit = FIT_YES;
    for (int i = 0; fit == FIT_YES && i < patterns.count; i++)
        fit = test_pattern(patterns.items[i], present(terms.items[i]), awaited);
    return fit;
}

static void bind_all(Machine *machine, Names binders, Term *term, Table *values) {
    FOR_EACH (binder, binders) {
        table_put_at(values, *binder, enliven(machine, term));
        term->hint = term->hint ? term->hint : *binder;
    }
}

static void bind_pattern(Machine *machine, const TermPattern *pattern, Term *term, Table *values) {
    check_stack();
    bind_all(machine, pattern->binders, term, values);
    if (pattern->packed.count)
        bind_all(machine, pattern->packed, make_tuple(term->parts), values);
    for (int i = 0; i < pattern->fields.count; i++)
        bind_pattern(machine, pattern->fields.items[i], field_for(pattern, term, i), values);
}

void bind_patterns(Machine *machine, TermPatterns patterns, Terms terms, Table *values) {
    for (int i = 0; i < patterns.count; i++)
        bind_pattern(machine, patterns.items[i], present(terms.items[i]), values);
}

Term *bind_by_need(Machine *machine, const TermPattern *pattern, Term *value, Table *values) {
    if (!pattern->literal && !pattern->constructor) {
        bind_pattern(machine, pattern, present(value), values);
        return value;
    }
    Term *matcher = make_around(TERM_PATTERN, value);
    Rule rule = {.span = value->span};
    PUSH(rule.patterns, pattern);
    PUSH(matcher->rules, rule);
    matcher->selects = NEW(Table);
    Names binders = {0};
    list_binders(pattern, &binders);
    FOR_EACH (binder, binders) {
        Term *select = make_around(TERM_SELECT, matcher);
        bind_all(machine, (Names){binder, 1, 1}, select, values);
        table_put_at(matcher->selects, *binder, select);
    }
    return enliven(machine, matcher);
}

// The first rule from `next` on that may fit; or the count of them.
static int next_candidate(Rules rules, int next, Terms subjects, Term **awaited) {
    *awaited = NULL;
    while (next < rules.count && test_patterns(rules.items[next].patterns, subjects, awaited) == FIT_NO)
        next++;
    return next;
}

// A guard becomes an `if`, whose `else` is the next rule that fits. Where lazy mode cannot yet tell which that is, it
// is a `case` with the rules that are left.
Choice choose_rule(Machine *machine, Rules rules, Terms subjects, Term *failure, Span span) {
    Term *awaited;
    int index = next_candidate(rules, 0, subjects, &awaited);
    spend(machine, index);
    if (awaited) {
        needs(machine, awaited);
        return (Choice){0};
    }
    Choice choice = {.rule = index < rules.count ? &rules.items[index] : NULL};
    Term **hole = &choice.result;
    for (; index < rules.count && !awaited; index = next_candidate(rules, index + 1, subjects, &awaited)) {
        const Rule *rule = &rules.items[index];
        Table values = {0};
        bind_patterns(machine, rule->patterns, subjects, &values);
        *hole = instantiate(rule->body, &values);
        if (!rule->guard)
            return choice;
        *hole = make_if(instantiate(rule->guard, &values), *hole, NULL);
        hole = &LAST((*hole)->parts);
    }
    if (awaited) {
        *hole = make_term(TERM_CASE, span);
        (*hole)->parts = copy_terms(subjects.items, subjects.count);
        (*hole)->rules = (Rules){rules.items + index, rules.count - index, rules.count - index};
    } else {
        *hole = make_throw(machine->code, failure ? failure : make_string("match failure"), span);
    }
    return choice;
}

Reason reason_for(Choice choice, Rules rules, const char *noun, const char *owner, Span span) {
    if (!choice.rule)
        return because(span, "no %s of %s matches", noun, owner);
    const char *condition = choice.rule->guard ? ", if its guard holds" : "";
    if (rules.count == 1)
        return citing(because(choice.rule->span, "the %s of %s%s", noun, owner, condition));
    int number = (int)(choice.rule - rules.items) + 1;
    return citing(because(choice.rule->span, "%s %d of %s%s", noun, number, owner, condition));
}
