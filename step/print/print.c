// What printing is in both languages: names, literals, operators, parentheses and the mark.
//
// A term that has been put under a binder may mention the binder's name in another meaning. When that is noticed the
// binder gets a prime, and all is printed again.
#include "core/graph.h"
#include "frontend/shared/literal.h"
#include "step/print/printer.h"

#include <string.h>

void put_text(Printer *printer, const char *text) {
    text_add(printer->out, text);
}

const char *name_of(const Printer *printer, const Term *term) {
    return table_get_at(&printer->sharing.named, term);
}

bool can_merge(const Printer *printer, const Term *term) {
    return !name_of(printer, term) && term != printer->marked;
}

static void capture(Printer *printer, Binder binder) {
    if (table_add_at(&printer->captors, binder, 1) == 1)
        table_add_at(&printer->primes, binder, 1);
}

// A constructor's name would make the pattern a test.
const char *bind_name(Printer *printer, Binder binder) {
    Text name = {0};
    size_t length = strcspn(binder, "?");
    text_add_bytes(&name, binder, length);
    for (int i = table_number_at(&printer->primes, binder); i > 0; i--)
        text_add(&name, "'");
    text_add(&name, binder + length);
    const char *meaning = table_get(&printer->code->defined, name.bytes);
    if (meaning && *meaning)
        capture(printer, binder);
    PUSH(printer->scope, (Bound){binder, name.bytes});
    return name.bytes;
}

// The binders from `first` on give up that name.
static void defend_name(Printer *printer, const char *name, int first) {
    for (int i = first; i < printer->scope.count; i++)
        if (strcmp(printer->scope.items[i].name, name) == 0)
            capture(printer, printer->scope.items[i].binder);
}

void put_free_name(Printer *printer, const char *name) {
    defend_name(printer, name, 0);
    put_text(printer, name);
}

static void put_local(Printer *printer, Binder binder) {
    int index = printer->scope.count - 1;
    while (index >= 0 && printer->scope.items[index].binder != binder)
        index--;
    const char *name = index < 0 ? binder : printer->scope.items[index].name;
    defend_name(printer, name, index + 1);
    put_text(printer, name);
}

void put_global(Printer *printer, const Global *global) {
    if (global->is_hidden && (global->rules.count || global->code))
        PUSH(printer->hidden, global);
    else if (global->is_hidden ||
             (!global->span.source && !global->constructor && table_get(&printer->code->own, global->name)))
        printer->has_private_name = true;
    if (global->is_operator)
        text_printf(printer->out, "(%s)", global->name);
    else
        put_free_name(printer, global->name);
}

// ---- Operators

Level operator_level(Term *call) {
    static const struct {
        const char *names;
        Level level;
    } levels[] = {{" |> ", LEVEL_PIPE},
                  {" >> ", LEVEL_COMPOSE},
                  {" || ", LEVEL_OR},
                  {" && ", LEVEL_AND},
                  {" ++ ^ ", LEVEL_JOIN},
                  {" + - ", LEVEL_SUM},
                  {" * / div mod ", LEVEL_PRODUCT}};
    const Global *global = head_global(call);
    if (!global || !global->is_operator || call->parts.count != (global->arity == 1 ? 2 : 3))
        return LEVEL_APPLY;
    if (global->arity == 1)
        return LEVEL_NEGATION;
    for (int i = 0; i < LENGTH_OF(levels); i++)
        if (strstr(levels[i].names, format_string(" %s ", global->name)))
            return levels[i].level;
    return LEVEL_COMPARISON;
}

void put_operation(Printer *printer, Term *call) {
    Level level = operator_level(call);
    bool groups_left = level == LEVEL_PIPE || level == LEVEL_SUM || level == LEVEL_PRODUCT;
    bool groups_right = !groups_left && level != LEVEL_COMPARISON && level != LEVEL_NEGATION;
    if (level != LEVEL_NEGATION)
        put_term(printer, part_of(call, 1), groups_left ? level : level + 1);
    text_printf(printer->out, level == LEVEL_NEGATION ? "%s" : " %s ", head_global(call)->name);
    put_term(printer, LAST(call->parts), groups_right ? level : level + 1);
}

// ---- Terms

static const char *text_of_literal(const Term *term) {
    if (term->kind == TERM_INTEGER)
        return integer_text(term->integer);
    if (term->kind == TERM_REAL)
        return literal_text((Literal){LITERAL_REAL, .real = term->real});
    if (term->kind == TERM_TYPE)
        return term->text;
    Text copy = {0};
    text_add_bytes(&copy, term->text, term->length);
    LiteralKind kind = term->kind == TERM_ATOM ? LITERAL_ATOM : LITERAL_STRING;
    return literal_text((Literal){kind, (int)copy.length, .text = text_string(&copy)});
}

static void put_unnamed(Printer *printer, Term *term, Level level) {
    const char *literal = term->kind <= TERM_TYPE ? text_of_literal(term) : NULL;
    Level own = literal                    ? (*literal == '-' ? LEVEL_NEGATION : LEVEL_ATOM)
                : term->kind == TERM_LOCAL ? LEVEL_ATOM
                : printer->code->is_fopl   ? level_in_fopl(term)
                                           : level_in_hfl(printer, term);
    put_text(printer, own < level ? "(" : "");
    int start = (int)printer->out->length;
    if (literal)
        put_text(printer, literal);
    else if (term->kind == TERM_LOCAL)
        put_local(printer, term->text);
    else
        (printer->code->is_fopl ? put_fopl : put_hfl)(printer, term);
    if (term == printer->marked && !printer->mark_end) {
        printer->mark_start = start;
        printer->mark_end = (int)printer->out->length;
    }
    put_text(printer, own < level ? ")" : "");
}

void put_definition(Printer *printer, Term *term, Level level) {
    check_stack();
    if (term->kind == TERM_TIE)
        put_term(printer, part_of(term, 0), level);
    else if (printer->out->length <= MOST_EXPRESSION_BYTES)
        put_unnamed(printer, term, level);
}

void put_term(Printer *printer, Term *term, Level level) {
    term = present(term);
    if (name_of(printer, term))
        put_free_name(printer, name_of(printer, term));
    else
        put_definition(printer, term, level);
}

void put_terms(Printer *printer, Terms terms, const char *separator, Level level) {
    for (int i = 0; i < terms.count; i++) {
        put_text(printer, i ? separator : "");
        put_term(printer, terms.items[i], level);
    }
}

// Strict mode evaluates a `letrec` where it stands, which matters inside a `try`. So all that has been made since it
// began is declared there.
Terms declared_at(const Printer *printer, const Term *hold) {
    Terms here = {0};
    FOR_EACH (term, printer->sharing.declared) {
        const Term *home = NULL;
        FOR_EACH (other, printer->sharing.holds)
            if (*other != *term && (*other)->first_born <= (*term)->born &&
                (!home || home->first_born < (*other)->first_born))
                home = *other;
        if (home == hold)
            PUSH(here, *term);
    }
    return here;
}

// ---- Whole texts

typedef void Putter(Printer *printer, const void *what);

static Text without_capture(Printer *printer, Putter *put, const void *what) {
    Text text;
    printer->out = &text;
    do {
        text = (Text){0};
        printer->captors = (Table){0};
        printer->mark_start = printer->mark_end = 0;
        put(printer, what);
    } while (printer->captors.count);
    printer->out = NULL;
    return text;
}

static void put_root(Printer *printer, const void *root) {
    (printer->code->is_fopl ? put_fopl_declarations : put_hfl_declarations)(printer, declared_at(printer, NULL));
    put_term(printer, *(Term *const *)root, LEVEL_OPEN);
}

static void put_variable(Printer *printer, const void *variable) {
    text_printf(printer->out, "%s = ", name_of(printer, variable));
    put_term(printer, part_of(variable, 0), LEVEL_OPEN);
}

static void put_helper(Printer *printer, const void *global) {
    put_hfl_helper(printer, global);
}

typedef VECTOR(const Global *) Helpers;

// The places among `helpers` of those that have been mentioned since it was last called.
static Ints take_mentions(Printer *printer, Helpers *helpers, Table *places) {
    Ints mentions = {0};
    FOR_EACH (global, printer->hidden) {
        if (!table_number_at(places, *global)) {
            PUSH(*helpers, *global);
            table_set_number_at(places, *global, helpers->count);
        }
        PUSH(mentions, table_number_at(places, *global) - 1);
    }
    printer->hidden.count = 0;
    return mentions;
}

// The local types, and then the hidden definitions, each after those that it mentions.
static Names definitions_needed(Printer *printer) {
    Helpers helpers = {0};
    Table places = {0}, listed = {0};
    VECTOR(Ints) edges = {0};
    Names texts = {0}, definitions = {0};
    take_mentions(printer, &helpers, &places);
    for (int i = 0; i < helpers.count; i++) {
        PUSH(texts, without_capture(printer, put_helper, helpers.items[i]).bytes);
        PUSH(edges, take_mentions(printer, &helpers, &places));
    }
    FOR_EACH (type, printer->types)
        if (table_add_at(&listed, *type, 1) == 1)
            PUSH(definitions, *type);
    Components groups = strongly_connected(edges.items, edges.count);
    FOR_EACH (group, groups) {
        Text text = {0};
        FOR_EACH (member, group->nodes)
            text_printf(&text, "%s %s ",
                        text.length        ? "and"
                        : group->is_cyclic ? "letrec"
                                           : "let",
                        texts.items[*member]);
        PUSH(definitions, format_string("%sin", text.bytes));
    }
    return definitions;
}

Printed print_expression(const Code *code, Term *root, const Term *marked) {
    Printer printer = {code, find_sharing(code, root), .marked = marked};
    Printed printed = {.expression = without_capture(&printer, put_root, &root)};
    printed.mark_start = printer.mark_start;
    printed.mark_end = printer.mark_end;
    FOR_EACH (variable, printer.sharing.variables)
        PUSH(printed.variables, without_capture(&printer, put_variable, *variable).bytes);
    printed.definitions = definitions_needed(&printer);
    printed.stands_alone = !code->is_fopl && !printer.has_private_name && !printed.variables.count;
    return printed;
}

const char *closed_text(const Code *code, Term *root) {
    Printed printed = print_expression(code, root, NULL);
    Text text = {0};
    FOR_EACH (definition, printed.definitions)
        text_printf(&text, "%s ", *definition);
    text_add(&text, text_string(&printed.expression));
    return text_string(&text);
}
