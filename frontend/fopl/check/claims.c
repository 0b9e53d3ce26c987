// The head of a type or class, and its claims to be a subtype (T15, T16).
//
// Each claim is verified assuming all of them. That is sound because a claim is used only to send a message, and what
// the message gives back is again a value for which some verified claim answers.
#include "frontend/fopl/check/checker.h"
#include "frontend/shared/limits.h"

static const char *claim_word(const FoplComponent *component) {
    return component->kind == FOPL_IS_CLASS ? "Typeof" : "Super";
}

static void report_wrong_kind(const FoplComponent *component, const Phrase *phrase, const FoplType *type,
                              bool is_parent) {
    static const char *const kinds[] = {"built in", "a type", "a class"};
    bool needs_class = is_parent && component->kind == FOPL_IS_CLASS;
    Diagnostic *error =
        report_error(phrase->span, "`%s` must name a %s here, but `%s` is %s",
                     is_parent ? "Inherit" : claim_word(component), needs_class ? "class" : "`Type`", phrase->name.text,
                     type->kind == FOPL_VARIABLE ? "a parameter" : kinds[type->component->kind]);
    if (component->kind != FOPL_IS_CLASS || type->kind != FOPL_NAMED || type->component->kind == FOPL_IS_BUILT_IN)
        return;
    diagnostic_hint(error, is_parent ? "a type has no code to share; to implement it, write `Typeof`"
                                     : "a class has no subtypes; to share its code, write `Inherit`");
}

static FoplTypes resolve_clauses(Checker *checker, Phrases phrases, bool is_parent) {
    const FoplComponent *component = checker->component;
    FoplTypes types = {0};
    FOR_EACH (phrase, phrases) {
        const FoplType *type = fopl_resolve(checker, *phrase);
        if (type->kind == FOPL_NAMED && type->component->kind == (is_parent ? component->kind : FOPL_IS_TYPE))
            PUSH(types, type);
        else if (type->kind != FOPL_UNKNOWN)
            report_wrong_kind(component, *phrase, type, is_parent);
    }
    return types;
}

void fopl_resolve_head(Checker *checker, FoplComponent *component) {
    fopl_enter_component(checker, component);
    Phrases claims = component->written->claims;
    component->claims = resolve_clauses(checker, claims, false);
    component->parents = resolve_clauses(checker, component->written->parents, true);
    if (component->kind == FOPL_IS_CLASS && claims.count > 1)
        diagnostic_hint(report_error(claims.items[1]->span, "a class has at most one `Typeof`"),
                        "define a type that has both as `Super`");
}

// `earlier` of the supertypes came by other claims, and so may be this one again.
static void add_supertype(FoplComponent *component, const FoplType *type, int earlier) {
    for (int i = 0; i < earlier; i++)
        if (component->supertypes.items[i]->component == type->component &&
            fopl_same(component->supertypes.items[i], type))
            return;
    PUSH(component->supertypes, type);
}

// T13.
void fopl_list_supertypes(Checker *checker, FoplComponent *component) {
    Span span = component->name.span;
    FOR_EACH (claim, component->claims) {
        int earlier = component->supertypes.count;
        FoplTypes above = (*claim)->component->supertypes;
        if (!fopl_spend(checker, above.count, span))
            return;
        add_supertype(component, *claim, earlier);
        FOR_EACH (supertype, above) {
            const FoplType *type = fopl_measured(checker, fopl_at(*supertype, *claim), span);
            if (type->kind == FOPL_UNKNOWN)
                return;
            add_supertype(component, type, earlier);
        }
        if (component->supertypes.count > MAX_WIDTH) {
            diagnostic_note(report_error(span, "`%s` has too many supertypes", component->name.text),
                            "The limit is %d, however far up they are.", MAX_WIDTH);
            return;
        }
    }
}

typedef struct {
    const FoplComponent *component;
    const FoplType *claim;
    const FoplOperation *wanted;
    const FoplType *wanted_type; // at the claim's arguments
} Duty;

static Diagnostic *report_failure(const Duty *duty, const char *reason) {
    const FoplComponent *component = duty->component;
    Diagnostic *error = report_error(component->name.span, "`%s` %s %s: %s", component->name.text,
                                     component->kind == FOPL_IS_CLASS ? "does not implement" : "is not a subtype of",
                                     fopl_type_text(duty->claim), reason);
    diagnostic_note(error, "expected: %s :: %s", duty->wanted->name.text, fopl_type_text(duty->wanted_type));
    return error;
}

static void report_missing(const Duty *duty) {
    const FoplOperation *wanted = duty->wanted;
    Diagnostic *error =
        report_failure(duty, format_string("it has no %s `%s`", fopl_role_text(wanted->role), wanted->name.text));
    if (duty->component->kind == FOPL_IS_TYPE)
        diagnostic_hint(error, "`Super` copies nothing; to copy the signatures, add `Inherit %s`",
                        fopl_type_text(duty->claim));
    else if (wanted->role == FOPL_CONSTRUCTOR && duty->component->parents.count)
        diagnostic_hint(error, "constructors are not inherited");
}

// Which parameter the parting lies in, counting the receiver; 0 if it lies in the result.
static int parting_parameter(const FoplType *type, const FoplType *wanted, int number) {
    for (; type->kind == wanted->kind && fopl_takes_argument(type); number++) {
        const FoplType *own = type->parts.items[0];
        if (type->kind == FOPL_ARROW && !fopl_fits(wanted->parts.items[0], own, NULL))
            return number;
        wanted = type->kind == FOPL_FOR_ALL ? fopl_given(wanted, own) : wanted->parts.items[1];
        type = type->parts.items[1];
    }
    return 0;
}

static void verify_type(const Duty *duty, const FoplOperation *own) {
    int skipped = fopl_has_receiver(own);
    const FoplType *type = skipped ? own->type->parts.items[1] : own->type;
    const FoplType *wanted = skipped ? duty->wanted_type->parts.items[1] : duty->wanted_type;
    FoplParting parting;
    if (fopl_fits(type, wanted, &parting))
        return;
    Diagnostic *error = report_failure(duty, format_string("its `%s` does not fit", own->name.text));
    diagnostic_note(error, "   found: %s :: %s", own->name.text, fopl_type_text(own->type));
    int parameter = parting_parameter(type, wanted, skipped + 1);
    diagnostic_note(error, "They part at %s.", parameter ? format_string("parameter %d", parameter) : "the result");
    fopl_explain_parting(error, parting);
    if (!fopl_fits(own->type, fopl_renamed_at(duty->wanted->type, duty->claim, duty->component->self), NULL))
        return;
    const char *claim = fopl_type_text(duty->claim), *name = duty->component->name.text;
    if (duty->component->kind == FOPL_IS_TYPE)
        diagnostic_hint(error, "`%s` has the form of %s but cannot stand for it: write `Inherit` without `Super`", name,
                        claim);
    else
        diagnostic_hint(error, "`%s` may be given an object of any class of %s, so it must take that type",
                        own->name.text, claim);
}

static void verify(const Duty *duty) {
    const char *name = duty->wanted->name.text;
    const FoplOperation *own = fopl_operation(duty->component, name);
    if (!own)
        report_missing(duty);
    else if (own->is_hidden)
        report_failure(duty, format_string("its `%s` is hidden", name));
    else if (fopl_has_receiver(own) != fopl_has_receiver(duty->wanted))
        report_failure(duty, format_string("its `%s` is a %s, not a %s", name, fopl_role_text(own->role),
                                           fopl_role_text(duty->wanted->role)));
    else if (own->type->kind != FOPL_UNKNOWN && duty->wanted_type->kind != FOPL_UNKNOWN)
        verify_type(duty, own);
}

void fopl_verify_claims(Checker *checker, const FoplComponent *component) {
    FOR_EACH (claim, component->claims)
        FOR_EACH (wanted, (*claim)->component->operations) {
            if (!fopl_spend(checker, 1, component->name.span))
                return;
            if (fopl_has_receiver(*wanted) || component->kind == FOPL_IS_CLASS)
                verify(&(Duty){component, *claim, *wanted,
                               fopl_measured(checker, fopl_at((*wanted)->type, *claim), component->name.span)});
        }
}
