// Looking names up, and what to say when one is unknown, ambiguous or defined twice.
#include "frontend/scope/resolver.h"

#include "frontend/syntax/token.h"

#include <string.h>

typedef struct {
    const char *name, *instead;
} Translation;

// What other languages call things.
static const Translation foreign_values[] = {
    {"head", "hd"},
    {"tail", "tl"},
    {"null", "null?"},
    {"elem", "member"},
    {"len", "length"},
    {"rev", "reverse"},
    {"nil", "[]"},
    {"Just", "some"},
    {"Nothing", "none"},
    {"return", "unitST"},
    {"pure", "unitST"},
    {"error", "throw"},
    {"raise", "throw"},
    {"failwith", "throw"},
    {"andalso", "&&"},
    {"orelse", "||"},
    {"or", "||"},
    {"otherwise", "true"},
    {"putStr", "write"},
    {"putStrLn", "write"},
    {"getLine", "readLine"},
    {"fromIntegral", "toReal"},
    {"float", "toReal"},
    {"real", "toReal"},
    {"toString", "show"},
    {"ref", "newVar"},
    {"rem", "mod"},
    {0},
};

static const Translation foreign_types[] = {
    {"float", "real"},   {"Float", "real"},
    {"double", "real"},  {"Double", "real"},
    {"integer", "int"},  {"Integer", "int"},
    {"char", "string"},  {"Char", "string"},
    {"str", "string"},   {"boolean", "bool"},
    {"Maybe", "option"}, {"maybe", "option"},
    {"ref", "var"},      {0},
};

static const char *translate_name(const Translation *translations, const char *name) {
    for (; translations->name; translations++)
        if (strcmp(translations->name, name) == 0)
            return translations->instead;
    return NULL;
}

static bool is_first_report(Resolver *resolver, const char *kind, const char *name) {
    const char *key = format_string("%s %s", kind, name);
    if (table_get(&resolver->reported, key))
        return false;
    table_put(&resolver->reported, key, key);
    return true;
}

static Symbol *unless_ambiguous(Resolver *resolver, Symbol *symbol, Identifier name) {
    if (symbol->kind != SYMBOL_AMBIGUOUS)
        return symbol;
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

static void report_unknown_value(Resolver *resolver, Identifier name) {
    if (strcmp(name.text, "_") == 0) {
        report_error(name.span, "`_` can stand only in a pattern");
        resolver->bind->is_garbled = true;
    } else if (scope_find(&resolver->unfinished, name.text)) {
        Diagnostic *error = report_unknown("name", name, NULL, NULL);
        diagnostic_note(error, "The definitions of a `let` see neither themselves nor one another.");
        diagnostic_hint(error, "write `letrec` instead of `let`");
    } else if (resolver->item_above.source && mentions(resolver->item_above, name.text)) {
        Diagnostic *error = report_unknown("name", name, NULL, NULL);
        diagnostic_note(error, "This line starts at the margin, so it is a goal, and no part of the definition above.");
        diagnostic_hint(error, "if it continues that definition, indent it");
    } else {
        report_unknown("name", name, translate_name(foreign_values, name.text),
                       scope_suggest(&resolver->values, name.text, false));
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
    if (is_first_report(resolver, "type", name.text)) {
        Diagnostic *error = report_unknown("type", name, translate_name(foreign_types, name.text),
                                           scope_suggest(&resolver->types, name.text, false));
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
    if (blame_habit(resolver, name.text) || !is_first_report(resolver, "value", name.text))
        return NULL;
    Diagnostic *error = report_unknown("constructor", name, symbol ? NULL : translate_name(foreign_values, name.text),
                                       scope_suggest(&resolver->values, name.text, true));
    if (symbol)
        diagnostic_note(error, "There is a `%s`, but it is not a constructor, so a pattern cannot use it.", name.text);
    return NULL;
}

bool define_once(Resolver *resolver, Definer *definer, const Symbol *symbol) {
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

bool fields_fit(const Node *name, const Constructor *constructor, const Node *argument) {
    int wanted = constructor->fields.count;
    bool is_tuple = argument && argument->kind == NODE_TUPLE;
    if (wanted == 0 ? !argument : argument && (wanted == 1 || !is_tuple || argument->fields.count == wanted))
        return true;
    Span span = argument ? span_join(name->span, argument->span) : name->span;
    if (span.end < span.start)
        span = name->span;
    if (wanted == 0) {
        report_error(span, "the constructor `%s` has no fields", constructor->name);
        return false;
    }
    Diagnostic *error =
        report_error(span, "the constructor `%s` has %d field%s, but is given %s", constructor->name, wanted,
                     wanted == 1 ? "" : "s", is_tuple ? format_string("%d", argument->fields.count) : "none");
    if (!argument)
        diagnostic_hint(error,
                        "write the fields directly against the name, as in `%s(_)`; a variable needs another name",
                        constructor->name);
    return false;
}

static const Node *defined_name(const Node *node) {
    node = node->kind == NODE_APPLY ? node->apply.function : node;
    return node->kind == NODE_NAME ? node : NULL;
}

// What to write instead; NULL if the name starts a definition in no other language.
static const char *advice_on_keyword(const char *name) {
    static const char leave_out[] = "leave it out: a definition starts with its name";
    static const Translation keywords[] = {
        {"rec", "write `letrec`, as one word"},
        {"where", "define local names first: `let name = value in expression`"},
        {"fun", leave_out},
        {"fn", leave_out},
        {"val", leave_out},
        {"def", leave_out},
        {"var", leave_out},
        {"function", leave_out},
        {"define", leave_out},
        {0},
    };
    return translate_name(keywords, name);
}

void notice_habit(Resolver *resolver, const Node *left_side) {
    const Node *keyword = left_side->apply.function;
    if (!advice_on_keyword(keyword->name.text))
        return;
    if (table_get(&resolver->habits, keyword->name.text))
        keyword = table_get(&resolver->habits, keyword->name.text); // the first is the one to report
    Node *first = left_side->apply.args.items[0];
    Nodes parts = first->kind == NODE_TUPLE ? first->fields : nodes_of_one(first);
    FOR_EACH (part, parts) {
        const Node *name = defined_name(*part);
        if (name && !named_constructor(resolver, name)) {
            table_put(&resolver->habits, name->name.text, keyword);
            table_put(&resolver->habits, keyword->name.text, keyword);
        }
    }
}

bool blame_habit(Resolver *resolver, const char *name) {
    const Node *keyword = table_get(&resolver->habits, name);
    if (!keyword)
        return false;
    resolver->module->is_garbled = true;
    const char *word = keyword->name.text;
    if (!is_first_report(resolver, "habit", word))
        return true;

    Diagnostic *error = report_error(keyword->span, "HFL has no `%s`", strcmp(word, "rec") == 0 ? "let rec" : word);
    diagnostic_note(error, "As it stands, this defines a function that is called `%s`.", word);
    diagnostic_hint(error, "%s", advice_on_keyword(word));
    return true;
}

bool blame_haskell_list(Resolver *resolver, const Node *annotated) {
    const TypeNode *type = annotated->annotated.type;
    if (type->kind != TYPE_NODE_NAMED || type->arguments.count || scope_find(&resolver->types, type->name.text))
        return false;
    const char *tail = type->name.text;
    bool is_tight = type->span.start == annotated->annotated.node->span.end + 1;
    bool sounds_like_list = ends_with(tail, "s") || strcmp(tail, "_") == 0 || strcmp(tail, "rest") == 0;
    if (!(is_tight || sounds_like_list || scope_find(&resolver->values, tail)) || translate_name(foreign_types, tail) ||
        scope_suggest(&resolver->types, tail, false))
        return false;
    Diagnostic *error = report_error(annotated->span, "`:` gives a type, and there is no type `%s`", tail);
    diagnostic_hint(error, "write `[x | %s]` for a list with a head and a tail", tail);
    return true;
}
