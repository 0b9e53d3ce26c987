// The rules for everything but calls: data, names, `if`, `case`, `try` and the kinds of `let`.
#include "step/run/machine.h"

static Reason minor(Reason reason) {
    reason.is_minor = true;
    return reason;
}

// The value that a field mentions is still being made, so this closes a cycle.
static bool ties_knot(Term *field) {
    if (field->kind != TERM_TIE)
        return false;
    Term *target = part_of(field, 0);
    if (target->kind == TERM_GLOBAL && target->global->value)
        target = present(target->global->value);
    field->is_tied |= target->is_running;
    return field->is_tied;
}

bool needs_fields(Machine *machine, Terms fields) {
    FOR_EACH (field, fields)
        if (!ties_knot(present(*field)) && needs(machine, *field))
            return true;
    return false;
}

static void evaluate_global(Machine *machine, Term *name) {
    Global *global = name->global;
    bool is_kept = global->value;
    if (global->kind != GLOBAL_VALUE) {
        evaluate_apply(machine, name);
    } else if (is_kept && present(global->value)->is_running) {
        raise_cycle(machine, name);
    } else if (!is_kept && global->is_over && !top_frame(machine)->within) {
        step_over(machine, NULL);
    } else {
        global->value = is_kept ? global->value : enliven(machine, instantiate(global->code, &(Table){0}));
        name->hint = global->name;
        Reason reason =
            because(global->span, is_kept ? "the value of `%s`, kept from before" : "definition of `%s`", global->name);
        rewrite(machine, name, global->value, global->is_unwritten ? (Reason){0} : citing(reason));
    }
}

static void evaluate_if(Machine *machine, Term *term) {
    if (needs(machine, part_of(term, 0)))
        return;
    bool truth = is_data_of(part_of(term, 0), bool_constructor(true));
    const char *why = machine->code->is_fopl ? (truth ? "E17: the guard is true" : "E'17: the guard is false")
                                             : (truth ? "the test is true" : "the test is false");
    rewrite(machine, term, part_of(term, truth ? 1 : 2), because(term->span, "%s", why));
}

static void evaluate_case(Machine *machine, Term *term) {
    if (!machine->code->is_lazy && needs_all(machine, term->parts))
        return;
    Choice choice = choose_rule(machine, term->rules, term->parts, NULL, term->span);
    if (choice.result)
        rewrite(machine, term, choice.result, reason_for(choice, term->rules, "arm", "`case`", term->span));
}

void catch_error(Machine *machine, Term *attempt, Term *message) {
    Choice choice = choose_rule(machine, attempt->rules, TERMS(message), message, attempt->span);
    Reason reason = reason_for(choice, attempt->rules, "arm", "`catch`", attempt->span);
    reason.text = format_string(choice.rule ? "the error goes to %s" : "%s, so the error goes on", reason.text);
    rewrite(machine, attempt, choice.result, reason);
}

static bool mentions(const Term *code, Binder binder) {
    check_stack();
    if (!code || code->born)
        return false;
    FOR_EACH (part, code->parts)
        if (mentions(*part, binder))
            return true;
    FOR_EACH (rule, code->rules)
        if (mentions(rule->body, binder))
            return true;
    return code->kind == TERM_LOCAL && code->text == binder;
}

static Reason fopl_binding_reason(const Term *let) {
    const Rule *rule = let->rules.items;
    Binder name = rule->patterns.items[0]->binders.items[0];
    bool assigns = let->notation == NOTATION_ASSIGN;
    if (rule->body->kind == TERM_LOCAL && rule->body->text == name)
        return because(let->span, "%s: the body is `%s` itself", assigns ? "E'10" : "E10", name);
    if (!mentions(rule->body, name))
        return because(let->span, "%s: nothing reads `%s`", assigns ? "E8" : "E'8", name);
    return because(let->span, "%s: substitute for `%s`", assigns ? "E'13" : "E13", name);
}

static Reason binding_reason(const Machine *machine, const Term *let, TermPatterns patterns) {
    if (machine->code->is_fopl)
        return minor(fopl_binding_reason(let));
    Names binders = {0};
    FOR_EACH (pattern, patterns)
        list_binders(*pattern, &binders);
    Text names = {0};
    for (int i = 0; i < binders.count; i++)
        text_printf(&names, "%s`%s`", !i ? "" : i < binders.count - 1 ? ", " : " and ", binders.items[i]);
    if (!binders.count)
        return minor(because(let->span, "the pattern names nothing"));
    return minor(because(let->span, "substitute for %s", text_string(&names)));
}

// Each value is evaluated and matched before the next. With FIT_UNKNOWN the caller must wait.
static Fit match_eagerly(Machine *machine, TermPatterns patterns, Terms values) {
    Fit fit = FIT_YES;
    for (int i = 0; fit == FIT_YES && i < patterns.count; i++) {
        Term *awaited = NULL;
        if (needs(machine, values.items[i]))
            return FIT_UNKNOWN;
        fit = test_patterns((TermPatterns){patterns.items + i, 1, 1}, terms_after(values, i), &awaited);
        if (awaited)
            needs(machine, awaited);
    }
    return fit;
}

static void fail_to_match(Machine *machine, Term *term) {
    fail_with(machine, term, "match failure", because(term->span, "the pattern does not match"));
}

static void evaluate_let(Machine *machine, Term *let) {
    const Rule *rule = let->rules.items;
    bool is_eager = !machine->code->is_lazy || let->notation == NOTATION_ASSIGN;
    Fit fit = is_eager ? match_eagerly(machine, rule->patterns, let->parts) : FIT_YES;
    if (fit == FIT_NO)
        fail_to_match(machine, let);
    if (fit != FIT_YES)
        return;
    take_step(machine, let, binding_reason(machine, let, rule->patterns));
    Table values = {0};
    if (is_eager)
        bind_patterns(machine, rule->patterns, let->parts, &values);
    for (int i = 0; !is_eager && i < let->parts.count; i++)
        bind_by_need(machine, rule->patterns.items[i], part_of(let, i), &values);
    become(machine, let, instantiate(rule->body, &values));
}

// Each value gets a place before any is copied, so that they can mention one another.
static void evaluate_letrec(Machine *machine, Term *letrec) {
    Term *hold = make_term(TERM_HOLD, letrec->span);
    hold->first_born = machine->births + 1;
    Table values = {0};
    Terms places = {0};
    TermPatterns patterns = {0};
    for (int i = 0; i < letrec->rules.count - 1; i++) {
        const Rule *binding = &letrec->rules.items[i];
        PUSH(places, enliven(machine, make_term(TERM_TYPE, binding->span)));
        PUSH(patterns, binding->patterns.items[0]);
        Term *value = bind_by_need(machine, LAST(patterns), LAST(places), &values);
        if (binding->body->kind != TERM_FUNCTION || value->kind == TERM_PATTERN)
            PUSH(hold->parts, value);
    }
    for (int i = 0; i < places.count; i++)
        become(machine, places.items[i], instantiate(letrec->rules.items[i].body, &values));
    PUSH(hold->parts, instantiate(LAST(letrec->rules).body, &values));
    bool holds = !machine->code->is_lazy && hold->parts.count > 1;
    rewrite(machine, letrec, holds ? hold : LAST(hold->parts), binding_reason(machine, letrec, patterns));
}

static void evaluate_hold(Machine *machine, Term *hold) {
    if (!needs_all(machine, (Terms){hold->parts.items, hold->parts.count - 1, 0}))
        rewrite(machine, hold, LAST(hold->parts), minor(because(hold->span, "the values of `letrec` are ready")));
}

// All its names get their values at once, or else the error.
static void evaluate_pattern(Machine *machine, Term *matcher) {
    TermPatterns pattern = matcher->rules.items[0].patterns;
    const Table *selects = matcher->selects;
    Table values = {0};
    Fit fit = match_eagerly(machine, pattern, matcher->parts);
    if (fit == FIT_UNKNOWN)
        return;
    if (fit == FIT_NO) {
        fail_to_match(machine, matcher);
    } else {
        bind_patterns(machine, pattern, matcher->parts, &values);
        rewrite(machine, matcher, make_tuple((Terms){0}), binding_reason(machine, matcher, pattern));
    }
    Names binders = {0};
    list_binders(pattern.items[0], &binders);
    FOR_EACH (binder, binders)
        become(machine, table_get_at(selects, *binder), fit == FIT_NO ? matcher : table_get_at(&values, *binder));
}

void evaluate_term(Machine *machine, Term *term) {
    switch (term->kind) {
    case TERM_INTEGER:
    case TERM_REAL:
    case TERM_STRING:
    case TERM_ATOM:
    case TERM_TYPE:
    case TERM_BLOCK:
    case TERM_VARIABLE:
    case TERM_FUNCTION:
    case TERM_LOCAL: // only the type parameter of a class is ever free
        finish(machine);
        break;
    case TERM_DATA:
        if (machine->code->is_lazy || !needs_fields(machine, term->parts))
            finish(machine);
        break;
    case TERM_GLOBAL:
        evaluate_global(machine, term);
        break;
    case TERM_LINK:
    case TERM_TIE:
        become(machine, term, part_of(term, 0));
        break;
    case TERM_NOTE:
        rewrite(machine, term, part_of(term, 0), because(term->span, "E5: drop the type"));
        break;
    case TERM_APPLY:
        evaluate_apply(machine, term);
        break;
    case TERM_IF:
        evaluate_if(machine, term);
        break;
    case TERM_CASE:
        evaluate_case(machine, term);
        break;
    case TERM_TRY:
        if (!needs(machine, part_of(term, 0)))
            rewrite(machine, term, part_of(term, 0), because(term->span, "`try` met no error"));
        break;
    case TERM_EACH:
        evaluate_generator(machine, term);
        break;
    case TERM_LET:
        evaluate_let(machine, term);
        break;
    case TERM_LETREC:
        evaluate_letrec(machine, term);
        break;
    case TERM_HOLD:
        evaluate_hold(machine, term);
        break;
    case TERM_PATTERN:
        evaluate_pattern(machine, term);
        break;
    case TERM_SELECT: // matching rewrites it
        needs(machine, part_of(term, 0));
        break;
    }
}
