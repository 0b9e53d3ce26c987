// The names that are in scope, and the types that phrases stand for (T1, T4).
#include "core/arena.h"
#include "frontend/fopl/check/checker.h"
#include "frontend/shared/limits.h"

// Work on a type no larger than this is in step with the length of the program. Other work allocates as it goes, so
// less of it is allowed than of HFL's inference.
enum { SMALL_TYPE = 64, MOST_WORK = MAX_TYPE_WORK / 100 };

Meaning *fopl_meaning(const Checker *checker, const char *name) {
    return table_get(&checker->meanings, name);
}

Meaning *fopl_enter(Checker *checker, Meaning meaning) {
    if (meaning.local)
        fopl_mention(checker, meaning.local->name.span, meaning.local->type);
    meaning.hidden = fopl_meaning(checker, meaning.name);
    Meaning *entered = arena_copy(&meaning, sizeof meaning);
    table_put(&checker->meanings, meaning.name, entered);
    PUSH(checker->scope, entered);
    return entered;
}

void fopl_leave(Checker *checker, int count) {
    while (checker->scope.count > count) {
        const Meaning *meaning = POP(checker->scope);
        table_put(&checker->meanings, meaning->name, meaning->hidden);
    }
}

void fopl_enter_component(Checker *checker, const FoplComponent *component) {
    fopl_leave(checker, 0);
    checker->component = component;
    checker->copy = NULL;
    for (int i = 0; component && i < component->parameters.count; i++) {
        const FoplType *parameter = component->parameters.items[i];
        fopl_enter(checker, (Meaning){parameter->name, .variable = parameter});
    }
}

FoplLocals fopl_declare(Checker *checker, WrittenDeclarations declarations) {
    FoplLocals locals = {0};
    FOR_EACH (declaration, declarations) {
        bool shares_type = locals.count && declaration[-1].type == declaration->type;
        FoplLocal *local = NEW(FoplLocal);
        *local = (FoplLocal){declaration->name, declaration->is_var,
                             shares_type ? LAST(locals)->type : fopl_resolve(checker, declaration->type)};
        PUSH(locals, local);
    }
    FOR_EACH (local, locals) {
        const Meaning *first = fopl_meaning(checker, (*local)->name.text);
        if (first && first->local)
            fopl_report_twice((*local)->name, first->local->name.span, " in these declarations");
        fopl_enter(checker, (Meaning){(*local)->name.text, .local = *local});
    }
    return locals;
}

const FoplComponent *fopl_component(const Checker *checker, Identifier name) {
    const FoplComponent *component = table_get(&checker->program->components_by_name, name.text);
    const Table *visible = table_get_at(&checker->visible, name.span.source); // the main file sees them all
    bool is_out_of_view =
        component && component->written && visible && !table_get_at(visible, component->name.span.source);
    return is_out_of_view ? NULL : component;
}

bool fopl_spend(Checker *checker, int work, Span span) {
    if (checker->work > MOST_WORK)
        return false;
    checker->work += work;
    if (checker->work <= MOST_WORK)
        return true;
    Diagnostic *error = fopl_error(checker, span, "the types of this program are too large");
    diagnostic_note(error, "Large types, and all that is inherited, may have %d parts together.", MOST_WORK);
    return false;
}

const FoplType *fopl_measured(Checker *checker, const FoplType *type, Span span) {
    if (type->size <= SMALL_TYPE)
        return type;
    if (!fopl_spend(checker, type->size, span))
        return fopl_unknown();
    if (type->size <= MAX_TYPE_SIZE)
        return type;
    diagnostic_note(fopl_error(checker, span, "the type of this is too large"), "The limit is %d parts.",
                    MAX_TYPE_SIZE);
    return fopl_unknown();
}

bool fopl_is_type(const Checker *checker, const Phrase *phrase) {
    phrase = phrase_ungrouped(phrase);
    if (phrase->kind != PHRASE_NAME)
        return phrase->kind == PHRASE_ARROW || phrase->kind == PHRASE_FOR_ALL;
    const Meaning *meaning = fopl_meaning(checker, phrase->name.text);
    if (meaning)
        return meaning->variable;
    const FoplComponent *component = fopl_component(checker, phrase->name);
    return component && component->self && (phrase->parts.count || !fopl_bare_operation(checker, phrase->name.text));
}

// Where `Var` may stand: along the arrows of a signature, of which `count` have gone by.
typedef struct {
    Ints *marked;
    Phrases *marks;
    int count;
} Spine;

static const FoplType *resolve(Checker *checker, const Phrase *phrase, Spine *spine);

static const FoplType *report_arguments(const Checker *checker, const Phrase *phrase, const FoplType *self) {
    int count = self ? self->parts.count : 0;
    Diagnostic *error = fopl_error(checker, phrase->span, "`%s` takes %s, but is given %s", phrase->name.text,
                                   fopl_count(count, "type argument"),
                                   phrase->parts.count ? format_string("%d", phrase->parts.count) : "none");
    if (count)
        diagnostic_note(error, "It is defined as %s.", fopl_type_text(self));
    return fopl_unknown();
}

static const FoplType *resolve_name(Checker *checker, const Phrase *phrase) {
    const Meaning *meaning = fopl_meaning(checker, phrase->name.text);
    if (meaning && meaning->variable)
        return phrase->parts.count ? report_arguments(checker, phrase, NULL) : meaning->variable;
    const FoplComponent *component = fopl_component(checker, phrase->name);
    if (meaning || (component && !component->self)) {
        fopl_error(checker, phrase->name.span, "expected a type, but `%s` is a %s", phrase->name.text,
                   meaning ? "value" : "function");
        return fopl_unknown();
    }
    if (!component) {
        fopl_report_unknown(checker, phrase->name, true);
        return fopl_unknown();
    }
    if (phrase->parts.count != component->parameters.count)
        return report_arguments(checker, phrase, component->self);
    FoplTypes arguments = {0};
    FOR_EACH (argument, phrase->parts)
        PUSH(arguments, resolve(checker, *argument, NULL));
    return arguments.count ? fopl_named(component, arguments) : component->self;
}

static const FoplType *resolve_arrow(Checker *checker, const Phrase *phrase, Spine *spine) {
    if (phrase->is_var && spine) {
        PUSH(*spine->marked, spine->count);
        PUSH(*spine->marks, phrase->parts.items[0]);
    } else if (phrase->is_var) {
        Diagnostic *error = fopl_error(checker, phrase->parts.items[0]->span, "`Var` cannot mark this parameter");
        diagnostic_note(error, "It marks only the own parameters of a function, or of an operation of a class.");
    }
    if (spine)
        spine->count++;
    const FoplType *parameter = resolve(checker, phrase->parts.items[0], NULL);
    return fopl_arrow(parameter, resolve(checker, phrase->parts.items[1], spine));
}

static const FoplType *resolve_for_all(Checker *checker, const Phrase *phrase, Spine *spine) {
    int outside = checker->scope.count;
    const FoplType *variable = fopl_variable(phrase->name.text);
    fopl_enter(checker, (Meaning){phrase->name.text, .variable = variable});
    if (spine)
        spine->count++;
    const FoplType *result = resolve(checker, phrase->parts.items[0], spine);
    fopl_leave(checker, outside);
    return fopl_for_all(variable, result);
}

static const FoplType *resolve(Checker *checker, const Phrase *phrase, Spine *spine) {
    phrase = phrase_ungrouped(phrase);
    if (phrase->kind == PHRASE_NAME)
        return resolve_name(checker, phrase);
    if (phrase->kind == PHRASE_ARROW)
        return resolve_arrow(checker, phrase, spine);
    if (phrase->kind == PHRASE_FOR_ALL)
        return resolve_for_all(checker, phrase, spine);
    fopl_error(checker, phrase->span, "expected a type, but this is a value");
    return fopl_unknown();
}

const FoplType *fopl_resolve(Checker *checker, const Phrase *phrase) {
    const FoplType *type = fopl_measured(checker, resolve(checker, phrase, NULL), phrase->span);
    return fopl_copied_type(checker, checker->copy, type, phrase->span);
}

const FoplType *fopl_resolve_signature(Checker *checker, const Phrase *phrase, Ints *marked, Phrases *marks) {
    return fopl_measured(checker, resolve(checker, phrase, &(Spine){marked, marks, 0}), phrase->span);
}
