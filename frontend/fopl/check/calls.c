// Applications, messages and `new` (T7, T9, T10).
#include "frontend/fopl/check/checker.h"

static const FoplTerm *type_argument(Checker *checker, const Phrase *phrase) {
    return fopl_term(checker, FOPL_TYPE, phrase->span, fopl_resolve(checker, phrase), (FoplTerms){0});
}

// With no parameter to say whether a type or a value is due.
static const FoplTerm *any_argument(Checker *checker, const Phrase *phrase) {
    return fopl_is_type(checker, phrase) ? type_argument(checker, phrase) : fopl_infer(checker, phrase);
}

// The type that is left when a function of this type has been given the argument.
static const FoplType *after_argument(Checker *checker, const FoplType *type, const FoplTerm *argument) {
    if (type->kind == FOPL_FOR_ALL)
        return fopl_measured(checker, fopl_given(type, argument->type), argument->span);
    return type->kind == FOPL_ARROW ? type->parts.items[1] : fopl_unknown();
}

typedef struct {
    Span span;
    const char *name;     // of what is called, or NULL
    const FoplType *type; // and its type, less any receiver
    Phrases arguments;
} Call;

static void report_too_many(const Checker *checker, const Call *call, int taken) {
    const char *subject = call->name ? format_string("`%s`", call->name) : "this";
    Diagnostic *error = fopl_error(checker, call->span, "%s takes %s, but is given %d", subject,
                                   fopl_count(taken, "argument"), call->arguments.count);
    diagnostic_note(error, "Its type is: %s", fopl_type_text(call->type));
    diagnostic_hint(error, taken ? "an argument that is itself a call needs parentheses: `f (g x)`"
                                 : "is a comma or an operator missing?");
}

static bool lacks_type(const Checker *checker, const Call *call, const FoplType *type, const Phrase *argument) {
    const Phrase *inner = phrase_ungrouped(argument);
    const Meaning *meaning = inner->kind == PHRASE_NAME ? fopl_meaning(checker, inner->name.text) : NULL;
    if (type->kind != FOPL_FOR_ALL || fopl_is_type(checker, inner) || (inner->kind == PHRASE_NAME && !meaning))
        return false;
    Diagnostic *error = fopl_error(checker, argument->span, "expected a type for `TYPE[%s]`, but this is a value",
                                   type->parts.items[0]->name);
    diagnostic_note(error, "Its type is: %s", fopl_type_text(call->type));
    diagnostic_hint(error, "types are not inferred; give this one as an argument, as in `show INT 1`");
    return true;
}

// Adds the arguments to `parts`, and returns the type of the result.
static const FoplType *check_arguments(Checker *checker, const Call *call, FoplTerms *parts) {
    const FoplType *type = call->type;
    for (int i = 0; i < call->arguments.count; i++) {
        const Phrase *argument = call->arguments.items[i];
        if (!fopl_takes_argument(type) && type->kind != FOPL_UNKNOWN) {
            report_too_many(checker, call, i);
            return fopl_unknown();
        }
        if (lacks_type(checker, call, type, argument))
            return fopl_unknown();
        if (type->kind == FOPL_ARROW)
            PUSH(*parts, fopl_check_term(checker, argument,
                                         (Expectation){type->parts.items[0],
                                                       call->name ? "the parameter of" : "its parameter", call->name}));
        else if (type->kind == FOPL_FOR_ALL)
            PUSH(*parts, type_argument(checker, argument));
        else if (phrase_ungrouped(argument)->kind != PHRASE_CONDITIONAL) // its values may need the parameter to agree
            any_argument(checker, argument);
        if (type->kind != FOPL_UNKNOWN)
            type = after_argument(checker, type, LAST(*parts));
    }
    return type;
}

const FoplTerm *fopl_check_apply(Checker *checker, const Phrase *phrase) {
    const Phrase *function = phrase->parts.items[0];
    FoplTerms parts = {0};
    PUSH(parts, fopl_infer(checker, function));
    bool is_named =
        function->kind == PHRASE_NAME || function->kind == PHRASE_OPERATION || function->kind == PHRASE_SEND;
    Call call = {phrase->span, is_named ? function->name.text : NULL, parts.items[0]->type,
                 phrases_rest(phrase->parts)};
    const FoplType *type = check_arguments(checker, &call, &parts);
    return fopl_term(checker, FOPL_APPLY, phrase->span, type, parts);
}

static const FoplTerm *report_sent_to_type(Checker *checker, const Phrase *phrase) {
    const Phrase *receiver = phrase->parts.items[0];
    Diagnostic *error = fopl_error(checker, receiver->span, "this is a type, and only `new` can be sent to one");
    diagnostic_hint(error, "to name an operation, write `%s$%s`", span_text(receiver->span), phrase->name.text);
    return fopl_failed(checker, phrase->span);
}

const FoplTerm *fopl_check_send(Checker *checker, const Phrase *phrase) {
    if (fopl_is_type(checker, phrase->parts.items[0]))
        return report_sent_to_type(checker, phrase);
    FoplTerms parts = {0};
    PUSH(parts, fopl_infer(checker, phrase->parts.items[0]));
    const FoplType *owner = parts.items[0]->type;
    const FoplOperation *operation = fopl_operation_in_view(checker, phrase->name, owner);
    Call call = {phrase->span, phrase->name.text, fopl_unknown(), phrases_rest(phrase->parts)};
    if (operation && !fopl_has_receiver(operation))
        fopl_error(checker, phrase->name.span, "`%s` is a constructor, so it is not sent to an object", call.name);
    else if (operation && operation->type->kind == FOPL_ARROW)
        call.type = fopl_measured(checker, fopl_at(operation->type->parts.items[1], owner), phrase->span);
    if (checker->mentions && call.type->kind != FOPL_UNKNOWN)
        fopl_mention(checker, phrase->name.span, fopl_arrow(owner, call.type));
    const FoplType *type = check_arguments(checker, &call, &parts);
    FoplTerm *term = fopl_term(checker, FOPL_SEND, phrase->span, type, parts);
    term->operation = operation;
    term->owner = owner;
    return term;
}

// ---- new

// Whether the constructor has that many parameters, and the arguments fit them. `widened`, unless NULL, gets the
// arguments at the parameters' types.
static bool takes(Checker *checker, const FoplType *type, FoplTerms arguments, FoplTerms *widened) {
    if (fopl_arrows(type) != arguments.count)
        return false;
    FOR_EACH (argument, arguments) {
        bool is_type = (*argument)->kind == FOPL_TYPE;
        if (type->kind != (is_type ? FOPL_FOR_ALL : FOPL_ARROW) ||
            (!is_type && !fopl_fits((*argument)->type, type->parts.items[0], NULL)))
            return false;
        if (widened)
            PUSH(*widened,
                 fopl_widened(checker, *argument, (Expectation){.type = is_type ? NULL : type->parts.items[0]}));
        type = after_argument(checker, type, *argument);
    }
    return true;
}

static void report_no_choice(const Checker *checker, Span span, const FoplType *class, FoplTerms arguments,
                             FoplOperations fitting) {
    Text given = {0};
    FOR_EACH (argument, arguments)
        text_printf(&given, "%s%s%s", given.length ? ", " : "", (*argument)->kind == FOPL_TYPE ? "the type " : "",
                    fopl_type_text((*argument)->type));
    Diagnostic *error =
        fopl_error(checker, span, "%s constructor of %s takes %s", fitting.count ? "more than one" : "no",
                   fopl_type_text(class), given.length ? text_string(&given) : "nothing");
    FoplOperations listed = fitting.count ? fitting : class->component->operations;
    FOR_EACH (operation, listed)
        if ((*operation)->role == FOPL_CONSTRUCTOR && error_count() <= MAX_SHOWN_DIAGNOSTICS)
            diagnostic_note(error, "%s%s :: %s", (*operation)->is_hidden ? "Hidden " : "", (*operation)->name.text,
                            fopl_type_text(fopl_at((*operation)->type, class)));
    if (fitting.count)
        diagnostic_hint(error, "name the one that is meant: `%s$%s`", fopl_type_text(class),
                        fitting.items[0]->name.text);
}

static const FoplType *class_before_new(Checker *checker, const Phrase *phrase) {
    const FoplType *type = phrase->kind == PHRASE_NAME ? fopl_resolve(checker, phrase) : NULL;
    if (!type)
        fopl_error(checker, phrase->span, "only the name of a class can stand before `.new`");
    else if (type->kind == FOPL_NAMED && type->component->kind == FOPL_IS_CLASS)
        return type;
    else if (type->kind != FOPL_UNKNOWN)
        fopl_report_no_objects(checker, phrase->span, type);
    return NULL;
}

const FoplTerm *fopl_check_new(Checker *checker, const Phrase *phrase) {
    const FoplType *class = class_before_new(checker, phrase->parts.items[0]);
    FoplTerms arguments = {0};
    bool is_spoilt = false; // by an error that has been reported
    for (int i = 1; i < phrase->parts.count; i++) {
        PUSH(arguments, any_argument(checker, phrase->parts.items[i]));
        is_spoilt |= LAST(arguments)->type->kind == FOPL_UNKNOWN;
    }
    if (!class)
        return fopl_failed(checker, phrase->span);
    FoplOperations fitting = {0};
    FOR_EACH (operation, class->component->operations) {
        if ((*operation)->role != FOPL_CONSTRUCTOR ||
            ((*operation)->is_hidden && checker->component != class->component))
            continue;
        is_spoilt |= (*operation)->type->kind == FOPL_UNKNOWN;
        if (fopl_arrows((*operation)->type) == arguments.count &&
            takes(checker, fopl_measured(checker, fopl_at((*operation)->type, class), phrase->span), arguments, NULL))
            PUSH(fitting, *operation);
    }
    FoplTerm *term = fopl_term(checker, FOPL_NEW, phrase->span, class, (FoplTerms){0});
    if (fitting.count == 1) {
        term->operation = fitting.items[0];
        term->owner = class;
        const FoplType *type = fopl_at(term->operation->type, class);
        fopl_mention(checker, phrase->name.span, type);
        takes(checker, type, arguments, &term->parts);
    } else if (!is_spoilt) {
        report_no_choice(checker, phrase->span, class, arguments, fitting);
    }
    return term;
}
