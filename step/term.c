// Making terms, copying templates, and following links.
#include "step/term.h"

#include "core/context.h"

#include <string.h>

Terms copy_terms(Term *const *items, int count) {
    return (Terms){count ? arena_copy(items, sizeof *items * (size_t)count) : NULL, count, count};
}

Terms terms_after(Terms terms, int skipped) {
    int count = terms.count - skipped;
    return count > 0 ? (Terms){terms.items + skipped, count, count} : (Terms){0};
}

Term *make_term(TermKind kind, Span span) {
    Term *term = NEW(Term);
    term->kind = kind;
    term->span = span;
    return term;
}

Term *make_around(TermKind kind, Term *part) {
    Term *term = make_term(kind, part->span);
    term->parts = TERMS(part);
    return term;
}

Term *make_integer(Integer integer) {
    Term *term = make_term(TERM_INTEGER, (Span){0});
    term->integer = integer;
    return term;
}

Term *make_real(double real) {
    Term *term = make_term(TERM_REAL, (Span){0});
    term->real = real + 0.0; // there is no negative zero
    return term;
}

Term *make_text(TermKind kind, const char *text, size_t length) {
    Term *term = make_term(kind, (Span){0});
    term->text = text;
    term->length = length;
    return term;
}

Term *make_string(const char *string) {
    return make_text(TERM_STRING, string, strlen(string));
}

Term *make_literal(Literal literal, Span span) {
    TermKind textual = literal.kind == LITERAL_ATOM ? TERM_ATOM : TERM_STRING;
    Term *term = literal.kind == LITERAL_INT       ? make_integer(integer_of(literal.integer))
                 : literal.kind == LITERAL_BIG_INT ? make_integer(integer_read(literal.text))
                 : literal.kind == LITERAL_REAL    ? make_real(literal.real)
                                                   : make_text(textual, literal.text, (size_t)literal.length);
    term->span = span;
    return term;
}

Term *make_data(const Constructor *constructor, Terms fields) {
    Term *term = make_term(TERM_DATA, (Span){0});
    term->constructor = constructor;
    term->parts = copy_terms(fields.items, fields.count);
    return term;
}

Term *make_bool(bool truth) {
    return make_data(bool_constructor(truth), (Terms){0});
}

Term *make_tuple(Terms fields) {
    return make_data(tuple_constructor(fields.count), fields);
}

Term *make_list(Terms elements, Term *tail) {
    Term *list = tail ? tail : make_data(nil_constructor(), (Terms){0});
    for (int i = elements.count - 1; i >= 0; i--)
        list = make_data(cons_constructor(), TERMS(elements.items[i], list));
    return list;
}

Term *make_global(Global *global, Span span) {
    Term *term = make_term(TERM_GLOBAL, span);
    term->global = global;
    return term;
}

Term *make_apply(Term *function, Terms arguments) {
    if (!arguments.count)
        return function;
    Term *term = make_around(TERM_APPLY, function);
    FOR_EACH (argument, arguments)
        PUSH(term->parts, *argument);
    return term;
}

Term *make_call(Global *global, Terms arguments, Span span) {
    return make_apply(make_global(global, span), arguments);
}

Term *make_if(Term *test, Term *when_true, Term *when_false) {
    Term *term = make_term(TERM_IF, test->span);
    term->parts = TERMS(test, when_true, when_false);
    return term;
}

TermPattern *make_binding_pattern(Binder binder) {
    TermPattern *pattern = NEW(TermPattern);
    if (binder)
        PUSH(pattern->binders, binder);
    return pattern;
}

Binder binder_for(Table *binders, const void *key, const char *name) {
    if (!table_get_at(binders, key))
        table_put_at(binders, key, format_string("%s", name));
    return table_get_at(binders, key);
}

void list_binders(const TermPattern *pattern, Names *binders) {
    check_stack();
    FOR_EACH (binder, pattern->binders)
        PUSH(*binders, *binder);
    FOR_EACH (binder, pattern->packed)
        PUSH(*binders, *binder);
    FOR_EACH (field, pattern->fields)
        list_binders(*field, binders);
}

static Rules instantiate_rules(Rules rules, const Table *values) {
    if (rules.count)
        rules = (Rules){arena_copy(rules.items, sizeof(Rule) * (size_t)rules.count), rules.count, rules.count};
    FOR_EACH (rule, rules) {
        rule->guard = instantiate(rule->guard, values);
        rule->body = instantiate(rule->body, values);
    }
    return rules;
}

// The last part is copied by the loop, since a list can be longer than the stack is deep.
Term *instantiate(Term *code, const Table *values) {
    Term *whole = code;
    for (Term **place = &whole; *place && !(*place)->born;) {
        Term *value = (*place)->kind == TERM_LOCAL ? table_get_at(values, (*place)->text) : NULL;
        Term *copy = *place = value ? value : arena_copy(*place, sizeof(Term));
        if (value)
            break;
        if (values->count)
            copy->rules = instantiate_rules(copy->rules, values);
        copy->parts = copy_terms(copy->parts.items, copy->parts.count);
        if (!copy->parts.count)
            break;
        for (int i = 0; i < copy->parts.count - 1; i++)
            copy->parts.items[i] = instantiate(copy->parts.items[i], values);
        place = &LAST(copy->parts);
    }
    return whole;
}

// The links are shortened on the way, or a loop would leave a chain as long as its run.
Term *present(Term *term) {
    Term *end = term;
    while (end->kind == TERM_LINK)
        end = end->parts.items[0];
    while (term != end) {
        Term *next = term->parts.items[0];
        term->parts.items[0] = end;
        term = next;
    }
    return end;
}

Term *part_of(const Term *term, int index) {
    return present(term->parts.items[index]);
}

Global *head_global(Term *term) {
    term = present(term);
    if (term->kind == TERM_APPLY)
        term = part_of(term, 0);
    return term->kind == TERM_GLOBAL ? term->global : NULL;
}

bool calls_primitive(Term *term, Primitive primitive) {
    const Global *global = head_global(term);
    return global && global->kind == GLOBAL_PRIMITIVE && global->primitive == primitive &&
           present(term)->parts.count == global->arity + 1;
}

bool is_data_of(const Term *term, const Constructor *constructor) {
    return term->kind == TERM_DATA && term->constructor == constructor;
}

bool makes_action(const Global *global) {
    if (global->kind != GLOBAL_PRIMITIVE)
        return global->foreign && type_result(global->foreign->type)->kind == TYPE_ACTION;
    return primitives[global->primitive].effect >= EFFECT_ACTION && global->primitive != PRIM_PERFORM;
}

bool is_work(Term *term) {
    if (term->kind != TERM_APPLY)
        return term->kind > TERM_TIE;
    const Global *global = head_global(term);
    const Term *function = part_of(term, 0);
    if (term->is_evaluated || term->notation == NOTATION_SEND || term->notation == NOTATION_NEW)
        return !term->is_evaluated;
    if (function->kind == TERM_FUNCTION)
        return term->parts.count > function->rules.items[0].patterns.count;
    return !global || (term->parts.count > global->arity && !makes_action(global));
}
