// What a name stands for in an expression, bare or after `$` (T2, T3).
#include "frontend/fopl/check/checker.h"

#include <string.h>

static FoplTerm *leaf(Checker *checker, FoplTermKind kind, Span span, const FoplType *type) {
    FoplTerm *term = fopl_term(checker, kind, span, type, (FoplTerms){0});
    fopl_mention(checker, span, term->type);
    return term;
}

const FoplTerm *fopl_report_type_as_value(Checker *checker, const Phrase *phrase) {
    Diagnostic *error = fopl_error(checker, phrase->span, "this is a type, not a value");
    bool is_free = phrase->kind == PHRASE_NAME && !fopl_meaning(checker, phrase->name.text);
    const FoplComponent *component = is_free ? fopl_component(checker, phrase->name) : NULL;
    if (component && component->kind == FOPL_IS_CLASS)
        diagnostic_hint(error, "an object is made by `%s.new`, or by a constructor after `$`", span_text(phrase->span));
    else
        diagnostic_note(error, "A type can stand in an expression only as the argument for a `TYPE` parameter.");
    return fopl_failed(checker, phrase->span);
}

static const FoplTerm *use_local(Checker *checker, Span span, Meaning *meaning) {
    const FoplLocal *local = meaning->local;
    if (!meaning->has_value) {
        Diagnostic *error = fopl_error(checker, span, "`%s` is read before it has a value", meaning->name);
        diagnostic_hint(error, "give it one first: `%s %s ...;`", meaning->name, local->is_var ? "<-" : "=");
    }
    meaning->is_read = true;
    FoplTerm *term = leaf(checker, FOPL_LOCAL, span, local->type);
    term->local = local;
    return term;
}

static const FoplTerm *use_operation(Checker *checker, Span span, const FoplOperation *operation, const FoplType *owner,
                                     bool is_bare) {
    FoplTerm *term = leaf(checker, FOPL_OPERATION, span, is_bare ? operation->type : fopl_at(operation->type, owner));
    term->operation = operation;
    term->owner = owner;
    term->is_bare = is_bare;
    return term;
}

// NULL if the name is neither `true` nor `false`.
static const FoplTerm *use_truth(Checker *checker, Span span, const char *name) {
    if (strcmp(name, "true") != 0 && strcmp(name, "false") != 0)
        return NULL;
    FoplTerm *term = leaf(checker, FOPL_BOOLEAN, span, checker->program->boolean);
    term->truth = name[0] == 't';
    return term;
}

static const FoplTerm *use_built_in(Checker *checker, Span span, const char *name) {
    const FoplType *any = fopl_variable("a"), *string = checker->program->string;
    if (strcmp(name, "throw") == 0)
        return leaf(checker, FOPL_THROW, span, fopl_for_all(any, fopl_arrow(string, any)));
    if (strcmp(name, "show") == 0)
        return leaf(checker, FOPL_SHOW, span, fopl_for_all(any, fopl_arrow(any, string)));
    return use_truth(checker, span, name);
}

const FoplOperation *fopl_bare_operation(const Checker *checker, const char *name) {
    const FoplComponent *inside = checker->component;
    const FoplOperation *operation = inside && inside->self ? fopl_operation(inside, name) : NULL;
    return operation && (inside->kind == FOPL_IS_CLASS || operation->role == FOPL_CONSTRUCTOR) ? operation : NULL;
}

static const FoplTerm *use_name(Checker *checker, const Phrase *phrase) {
    Identifier name = phrase->name;
    Meaning *meaning = fopl_meaning(checker, name.text);
    if (meaning)
        return use_local(checker, name.span, meaning);
    const FoplOperation *operation = fopl_bare_operation(checker, name.text);
    if (operation) {
        checker->uses_constructors = true;
        return use_operation(checker, name.span, operation, checker->component->self, true);
    }
    const FoplComponent *function = fopl_component(checker, name);
    if (function)
        return use_operation(checker, name.span, function->operations.items[0], NULL, true);
    const FoplTerm *built_in = use_built_in(checker, name.span, name.text);
    if (!built_in)
        fopl_report_unknown(checker, name, phrase->parts.count);
    return built_in ? built_in : fopl_failed(checker, phrase->span);
}

const FoplTerm *fopl_check_name(Checker *checker, const Phrase *phrase) {
    if (fopl_is_type(checker, phrase))
        return fopl_report_type_as_value(checker, phrase);
    const FoplTerm *term = use_name(checker, phrase);
    if (!phrase->parts.count || term->type->kind == FOPL_UNKNOWN)
        return term;
    Diagnostic *error = fopl_error(checker, phrase->span, "`%s` takes no square brackets", phrase->name.text);
    diagnostic_hint(error, "a function's arguments, types too, follow it with spaces: `f INT x`");
    return fopl_failed(checker, phrase->span);
}

const FoplOperation *fopl_operation_in_view(const Checker *checker, Identifier name, const FoplType *owner) {
    if (owner->kind == FOPL_UNKNOWN)
        return NULL;
    const FoplOperation *operation = owner->kind == FOPL_NAMED ? fopl_operation(owner->component, name.text) : NULL;
    if (!operation) {
        fopl_report_no_operation(checker, name, owner);
    } else if (operation->is_hidden && checker->component != owner->component) {
        Diagnostic *error = fopl_error(checker, name.span, "`%s` is hidden", name.text);
        diagnostic_note(error, "Only the class `%s` itself can use it.", owner->component->name.text);
        return NULL;
    }
    return operation;
}

const FoplTerm *fopl_check_operation(Checker *checker, const Phrase *phrase) {
    const FoplType *owner = fopl_resolve(checker, phrase->parts.items[0]);
    const FoplTerm *truth = use_truth(checker, phrase->span, phrase->name.text);
    if (truth && owner == checker->program->boolean)
        return truth;
    const FoplOperation *operation = fopl_operation_in_view(checker, phrase->name, owner);
    if (operation && operation->means == FOPL_BY_RECEIVER && !fopl_has_receiver(operation))
        fopl_report_no_objects(checker, phrase->span, owner);
    else if (operation)
        return use_operation(checker, phrase->span, operation, owner, false);
    return fopl_failed(checker, phrase->span);
}
