// What the checker says of unknown names, and of types that do not fit.
#include "core/arena.h"
#include "frontend/fopl/check/checker.h"

#include <string.h>

const char *fopl_place(Span span, Span from) {
    int line = span_position(span).line;
    return span.source == from.source ? format_string("line %d", line)
                                      : format_string("%s:%d", span.source->name, line);
}

const char *fopl_count(int count, const char *noun) {
    return count ? format_string("%d %s%s", count, noun, count == 1 ? "" : "s") : format_string("no %ss", noun);
}

Diagnostic *fopl_error(const Checker *checker, Span span, const char *title_format, ...) {
    Text title = {0};
    va_list arguments;
    va_start(arguments, title_format);
    text_vprintf(&title, title_format, arguments);
    va_end(arguments);
    if (!checker->copy || !checker->copy->parent)
        return report_error(span, "%s", text_string(&title));
    Identifier heir = checker->copy->heir->name;
    Diagnostic *error = report_error(heir.span, "a law that `%s` inherits from `%s` does not check for it", heir.text,
                                     checker->copy->origin->name.text);
    diagnostic_note(error, "At %s, in `%s`: %s.", fopl_place(span, heir.span), span_text(span), text_string(&title));
    return error;
}

void fopl_mention(const Checker *checker, Span span, const FoplType *type) {
    bool is_copy = checker->copy && checker->copy->parent;
    if (!checker->mentions || is_copy || span.source != checker->program->source || type->kind == FOPL_UNKNOWN)
        return;
    Arena *outer = arena_switch(arena_lasting());
    PUSH(*checker->mentions, (Mention){span, fopl_type_text(type)});
    arena_switch(outer);
}

void fopl_report_twice(Identifier second, Span first, const char *where) {
    Diagnostic *error = report_error(second.span, "`%s` is defined twice%s", second.text, where);
    diagnostic_note(error, "The first is at %s.", fopl_place(first, second.span));
}

static void suggest(Diagnostic *error, const char *name, Names candidates) {
    const char *nearest = nearest_spelling(name, candidates);
    if (nearest)
        diagnostic_hint(error, "did you mean `%s`?", nearest);
}

static Names names_in_view(const Checker *checker, bool is_type) {
    static const char *const built_in[2][4] = {{"true", "false", "throw", "show"}, {"INT", "REAL", "STRING", "BOOL"}};
    Names names = {0};
    for (int i = 0; i < LENGTH_OF(built_in[is_type]); i++)
        PUSH(names, built_in[is_type][i]);
    FOR_EACH (component, checker->program->components)
        if (!is_type || (*component)->self)
            PUSH(names, (*component)->name.text);
    if (!is_type && checker->component && checker->component->kind == FOPL_IS_CLASS)
        FOR_EACH (operation, checker->component->operations)
            PUSH(names, (*operation)->name.text);
    FOR_EACH (meaning, checker->scope)
        if (!is_type || (*meaning)->variable)
            PUSH(names, (*meaning)->name);
    return names;
}

// An operation of that name that can be used from here, the component's own if it has one; or NULL.
static const FoplOperation *operation_named(const Checker *checker, const char *name) {
    const FoplOperation *operation = checker->component ? fopl_operation(checker->component, name) : NULL;
    FOR_EACH (component, checker->program->components)
        if (!operation || (!fopl_has_receiver(operation) && operation->means == FOPL_BY_RECEIVER))
            operation = fopl_operation(*component, name) ? fopl_operation(*component, name) : operation;
    return operation && !operation->is_hidden ? operation : NULL;
}

static void report_impure(const Checker *checker, Identifier name, const WrittenDeclaration *declaration) {
    Diagnostic *error = fopl_error(checker, name.span, "only the goal can use `%s`", name.text);
    bool is_in_law = checker->law;
    diagnostic_note(error, "It is declared at the top, at %s. %s", fopl_place(declaration->name.span, name.span),
                    is_in_law ? "A law sees only the names that its `Laws` declare."
                              : "Functions and operations are pure (P8): they read only what they are given.");
    diagnostic_hint(error, is_in_law ? "declare it again under `Laws`" : "pass it as an argument");
}

void fopl_report_unknown(const Checker *checker, Identifier name, bool is_type) {
    const WrittenDeclaration *declaration = is_type ? NULL : table_get(&checker->declarations, name.text);
    if (declaration && declaration->name.span.source == name.span.source) {
        report_impure(checker, name, declaration);
        return;
    }
    Diagnostic *error = fopl_error(checker, name.span, "unknown %s `%s`", is_type ? "type" : "name", name.text);
    if (error_count() > MAX_SHOWN_DIAGNOSTICS)
        return;
    const FoplComponent *elsewhere = table_get(&checker->program->components_by_name, name.text);
    const FoplOperation *operation = is_type ? NULL : operation_named(checker, name.text);
    if (elsewhere)
        diagnostic_note(error, "It is defined in %s, which this file does not import.",
                        elsewhere->name.span.source->name);
    else if (strcmp(name.text, "CLASS") == 0)
        diagnostic_note(error, "Classes are not values, so they have no type.");
    else if (operation && fopl_has_receiver(operation))
        diagnostic_hint(error, "outside its class, send it as a message: `object.%s`", name.text);
    else if (operation && operation->means != FOPL_BY_RECEIVER)
        diagnostic_hint(error, "outside its class, write `%s$%s`", fopl_type_text(operation->component->self),
                        name.text);
    else if (is_type && !name.text[1] && !nearest_spelling(name.text, names_in_view(checker, true)))
        diagnostic_hint(error, "a type variable needs `TYPE[%s] ->` before it, or a place in the head", name.text);
    else
        suggest(error, name.text, names_in_view(checker, is_type));
}

static bool is_below(const FoplComponent *component, const FoplComponent *bound) {
    FOR_EACH (supertype, component->supertypes)
        if ((*supertype)->component == bound)
            return true;
    return false;
}

void fopl_report_no_operation(const Checker *checker, Identifier name, const FoplType *owner) {
    Diagnostic *error = fopl_error(checker, name.span, "%s has no operation `%s`", fopl_type_text(owner), name.text);
    if (error_count() > MAX_SHOWN_DIAGNOSTICS)
        return;
    if (owner->kind != FOPL_NAMED || owner->component->kind == FOPL_IS_BUILT_IN) {
        diagnostic_note(error, "%s",
                        owner->kind == FOPL_VARIABLE ? "A type variable stands for any type, so it has none."
                        : owner->kind == FOPL_NAMED  ? "A built-in type has only its operators."
                                                     : "It is a function: is an argument missing?");
        return;
    }
    FOR_EACH (component, checker->program->components)
        if (fopl_operation(*component, name.text) && is_below(*component, owner->component)) {
            diagnostic_note(error,
                            "`%s` has one, but an object shows only the operations of the type that it is seen at.",
                            (*component)->name.text);
            return;
        }
    Names names = {0};
    FOR_EACH (operation, owner->component->operations)
        if (!(*operation)->is_hidden || checker->component == owner->component)
            PUSH(names, (*operation)->name.text);
    suggest(error, name.text, names);
}

void fopl_report_no_objects(const Checker *checker, Span span, const FoplType *type) {
    Diagnostic *error = fopl_error(checker, span, "%s is not a class, so it makes no objects", fopl_type_text(type));
    if (type->kind != FOPL_NAMED || error_count() > MAX_SHOWN_DIAGNOSTICS)
        return;
    if (checker->component == type->component) {
        diagnostic_hint(error, "in its laws, a constructor goes by its bare name");
        return;
    }
    FOR_EACH (component, checker->program->components)
        if ((*component)->kind == FOPL_IS_CLASS && is_below(*component, type->component)) {
            diagnostic_hint(error, "use a class of that type, such as `%s`", (*component)->name.text);
            return;
        }
}

static bool inherits_directly(const FoplType *heir, const FoplType *parent) {
    if (heir->kind != FOPL_NAMED || parent->kind != FOPL_NAMED)
        return false;
    FOR_EACH (type, heir->component->parents)
        if ((*type)->component == parent->component || is_below((*type)->component, parent->component))
            return true;
    return false;
}

void fopl_explain_parting(Diagnostic *error, FoplParting parting) {
    const char *part = fopl_type_text(parting.part), *bound = fopl_type_text(parting.bound);
    if (strcmp(part, bound) == 0)
        diagnostic_note(error, "Two different types are called %s here: each `TYPE[..]` binds a new variable.", part);
    else if (parting.is_argument)
        diagnostic_note(error, "Type arguments must be equal, and %s is not %s.", part, bound);
    else if (parting.is_parameter)
        diagnostic_note(error, "A parameter must take any %s, but takes only %s (T14).", part, bound);
    else
        diagnostic_note(error, "%s is not a subtype of %s.", part, bound);
}

static bool is_object_type(const FoplType *type) {
    return type->kind == FOPL_NAMED && type->component->kind != FOPL_IS_BUILT_IN;
}

void fopl_report_misfit(const Checker *checker, const FoplTerm *term, Expectation expected, FoplParting parting) {
    Diagnostic *error = fopl_error(checker, term->span, "this does not fit %s%s", expected.place,
                                   expected.name ? format_string(" `%s`", expected.name) : "");
    const char *wanted = fopl_type_text(expected.type), *found = fopl_type_text(term->type);
    diagnostic_note(error, "expected: %s", wanted);
    diagnostic_note(error, "   found: %s", found);
    bool is_whole = parting.part == term->type && parting.bound == expected.type && !parting.is_parameter;
    if (!is_whole || strcmp(wanted, found) == 0)
        fopl_explain_parting(error, parting);
    else if (inherits_directly(term->type, expected.type))
        diagnostic_hint(error, "`Inherit` shares code but makes no subtype; that takes `%s`",
                        term->type->component->kind == FOPL_IS_CLASS ? "Typeof" : "Super");
    else if (is_object_type(term->type) && fopl_fits(expected.type, term->type, NULL))
        diagnostic_note(error, "Every %s is a %s, but not the other way round.", wanted, found);
    else if (fopl_takes_argument(term->type) && fopl_fits(fopl_final(term->type), expected.type, NULL))
        diagnostic_hint(error, "it still lacks %s", fopl_count(fopl_arrows(term->type), "argument"));
}
