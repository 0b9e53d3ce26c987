// Looking names up, and what to say when one is unknown, ambiguous or defined twice.
#include "frontend/hfl/scope/resolver.h"

#include "frontend/hfl/syntax/token.h"

#include <string.h>

bool is_first_report(Resolver *resolver, const char *kind, const char *name) {
    const char *key = format_string("%s %s", kind, name);
    if (table_get(&resolver->reported, key))
        return false;
    table_put(&resolver->reported, key, key);
    return true;
}

static Symbol *unless_ambiguous(Resolver *resolver, Symbol *symbol, Identifier name) {
    if (symbol->kind != SYMBOL_AMBIGUOUS)
        return symbol->kind == SYMBOL_LOST ? NULL : symbol;
    if (is_first_report(resolver, "ambiguous", name.text)) {
        Diagnostic *error = report_error(name.span, "`%s` is ambiguous", name.text);
        diagnostic_note(error, "Both %s and %s bring it in.", symbol->meanings[0]->span.source->name,
                        symbol->meanings[1]->span.source->name);
        diagnostic_hint(error, "rename one of them, or leave it out of its file's `export` list");
    }
    return NULL;
}

Diagnostic *report_unknown(const char *kind, Identifier name, const char *translation, const char *suggestion) {
    Diagnostic *error = report_error(name.span, "unknown %s `%s`", kind, name.text);
    if (translation)
        diagnostic_hint(error, "HFL calls it `%s`", translation);
    else if (suggestion)
        diagnostic_hint(error, "did you mean `%s`?", suggestion);
    return error;
}

static bool mentions(Span span, const char *name) {
    if (error_count() > MAX_SHOWN_DIAGNOSTICS)
        return false;
    Tokens tokens = scan(source_new("", span_text(span), span.end - span.start));
    FOR_EACH (token, tokens)
        if (strcmp(span_text(token->span), name) == 0)
            return true;
    return false;
}

static bool names_record(const Resolver *resolver, const char *name) {
    const Symbol *type = scope_find(&resolver->types, name);
    return type && type->kind == SYMBOL_TYPE && type->expansion->data && type->expansion->data->field_names.count;
}

static void report_unknown_value(Resolver *resolver, Identifier name) {
    if (report_out_of_reach(resolver, &resolver->values, "name", name))
        return;
    if (scope_find(&resolver->unfinished, name.text)) {
        Diagnostic *error = report_unknown("name", name, NULL, NULL);
        diagnostic_note(error, "The definitions of a `let` see neither themselves nor one another.");
        diagnostic_hint(error, "write `letrec` instead of `let`");
    } else if (resolver->item_above.source && mentions(resolver->item_above, name.text)) {
        Diagnostic *error = report_unknown("name", name, NULL, NULL);
        diagnostic_note(error, "This line starts at the margin, so it is a goal, and no part of the definition above.");
        diagnostic_hint(error, "if it continues that definition, indent it");
    } else if (advice_on_name(name.text)) {
        diagnostic_hint(report_unknown("name", name, NULL, NULL), "%s", advice_on_name(name.text));
    } else if (scope_find(&resolver->fields, name.text)) {
        diagnostic_hint(report_unknown("name", name, NULL, NULL), "to read that field, write `record.%s` or `(.%s)`",
                        name.text, name.text);
    } else if (names_record(resolver, name.text)) {
        diagnostic_hint(report_unknown("name", name, NULL, NULL),
                        "a record needs no constructor: write just `{field = value}`");
    } else {
        report_unknown("name", name, value_in_hfl(name.text), scope_suggest(&resolver->values, name.text, false));
    }
}

Symbol *find_value(Resolver *resolver, Identifier name) {
    Symbol *symbol = scope_find(&resolver->values, name.text);
    if (symbol)
        return unless_ambiguous(resolver, symbol, name);
    if (!blame_habit(resolver, name.text) && is_first_report(resolver, "value", name.text))
        report_unknown_value(resolver, name);
    return NULL;
}

Symbol *find_type(Resolver *resolver, Identifier name) {
    Symbol *symbol = scope_find(&resolver->types, name.text);
    if (symbol)
        return unless_ambiguous(resolver, symbol, name);
    if (is_first_report(resolver, "type", name.text) &&
        !report_out_of_reach(resolver, &resolver->types, "type", name)) {
        Diagnostic *error =
            report_unknown("type", name, type_in_hfl(name.text), scope_suggest(&resolver->types, name.text, false));
        if (!name.text[1])
            diagnostic_hint(error, "a type variable starts with a quote: `'%s`", name.text);
    }
    return NULL;
}

Symbol *find_constructor(Resolver *resolver, Identifier name) {
    Symbol *symbol = scope_find(&resolver->values, name.text);
    if (symbol && symbol->kind == SYMBOL_AMBIGUOUS)
        return unless_ambiguous(resolver, symbol, name);
    if (symbol && symbol->kind == SYMBOL_CONSTRUCTOR)
        return symbol;
    if (blame_habit(resolver, name.text) || !is_first_report(resolver, "value", name.text) ||
        (!symbol && report_out_of_reach(resolver, &resolver->values, "constructor", name)))
        return NULL;
    Diagnostic *error = report_unknown("constructor", name, symbol ? NULL : value_in_hfl(name.text),
                                       scope_suggest(&resolver->values, name.text, true));
    if (symbol)
        diagnostic_note(error, "There is a `%s`, but it is not a constructor, so a pattern cannot use it.", name.text);
    return NULL;
}

bool define_once(Resolver *resolver, Definer *definer, const Symbol *symbol) {
    if (qualifier_of(symbol->name)) {
        report_error(symbol->span, "a name that is being defined cannot have a `.` in it");
        return false;
    }
    const Symbol *first = table_get(&definer->seen, symbol->name);
    if (!first) {
        table_put(&definer->seen, symbol->name, symbol);
        return true;
    }
    if (blame_habit(resolver, symbol->name))
        return false;
    bool is_later = symbol->span.start > first->span.start;
    Position other = span_position(is_later ? first->span : symbol->span);
    Diagnostic *error =
        report_error(is_later ? symbol->span : first->span, "`%s` is defined twice %s", symbol->name, definer->place);
    diagnostic_note(error, "The first is at line %d, column %d.", other.line, other.column);
    if (symbol->kind != SYMBOL_VARIABLE || first->kind != SYMBOL_VARIABLE || symbol->foreign || first->foreign)
        return false;
    if (!symbol->bind)
        diagnostic_hint(error, "to match equal values, give them two names and add a guard: `when a == b`");
    else if (first->bind && !symbol->bind->pattern && !first->bind->pattern)
        diagnostic_hint(error, "keep the clauses of a function together; in a `let`, join them with `|`");
    return false;
}
