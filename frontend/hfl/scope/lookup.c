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

static Diagnostic *report_unknown(const char *kind, Identifier name, const char *translation, const char *suggestion) {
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

// The visible name that is `name` with a qualifier before it; or, with `name` NULL, any that has this qualifier.
static const char *find_qualified(const Scope *scope, const char *qualifier, const char *name) {
    FOR_EACH (entry, scope->shadowed) {
        const char *dot = strchr(entry->name, '.');
        if (dot && strcmp(name ? dot + 1 : qualifier_of(entry->name), name ? name : qualifier) == 0)
            return entry->name;
    }
    return NULL;
}

// False if the name has nothing to do with qualifiers or opaque types.
static bool report_out_of_reach(Resolver *resolver, const Scope *scope, const char *kind, Identifier name) {
    if (error_count() > MAX_SHOWN_DIAGNOSTICS)
        return false;
    const DataType *owner = scope == &resolver->values ? opaque_owner(resolver, name.text) : NULL;
    if (owner && !owner->field_names.count) {
        diagnostic_note(report_unknown(kind, name, NULL, NULL),
                        "The type `%s` is opaque, so its constructors are known only in %s.", owner->name,
                        owner->source->name);
        return true;
    }
    const char *qualifier = qualifier_of(name.text);
    const char *meant = qualifier ? NULL : find_qualified(scope, NULL, name.text);
    if (meant)
        report_unknown(kind, name, NULL, meant);
    if (!qualifier || find_qualified(&resolver->values, qualifier, NULL) ||
        find_qualified(&resolver->types, qualifier, NULL))
        return meant;
    const char *bare = name.text + strlen(qualifier) + 1, *usual = qualified_in_hfl(name.text);
    const char *similar = scope_suggest(scope, name.text, false),
               *record = scope_suggest(&resolver->values, qualifier, false);
    if (!similar || !qualifier_of(similar))
        similar = record ? format_string("%s.%s", record, bare) : NULL;
    Diagnostic *error = report_error(name.span, "there is no qualifier or record `%s`", qualifier);
    if (usual || scope_find(scope, bare))
        diagnostic_hint(error, "HFL calls it `%s`", usual ? usual : bare);
    else if (similar)
        diagnostic_hint(error, "did you mean `%s`?", similar);
    else
        diagnostic_hint(error,
                        "`import \"file.hfl\" as %s` would make it a qualifier; the library has Map, Set, Array, "
                        "Cells, Text, System and Debug",
                        qualifier);
    return true;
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
