// The signatures that a component declares, and the form that each must have.
#include "core/arena.h"
#include "frontend/fopl/check/checker.h"

void fopl_add_operation(FoplComponent *component, FoplOperation *operation) {
    operation->component = component;
    PUSH(component->operations, operation);
    table_put(&component->operations_by_name, operation->name.text, operation);
}

static FoplMeans means_of(const FoplComponent *component, const WrittenOperation *written) {
    if (component->kind == FOPL_IS_TYPE)
        return FOPL_BY_RECEIVER;
    return written->role == FOPL_CONSTRUCTOR && !written->equations.count ? FOPL_BY_STORING : FOPL_BY_EQUATIONS;
}

static bool has_type_parameter(const FoplType *type) {
    while (type->kind == FOPL_ARROW)
        type = type->parts.items[1];
    return type->kind == FOPL_FOR_ALL;
}

// A data constructor that gave BOX[INT] for any T, or hid a type, would be a cast.
static bool is_constructor(const FoplOperation *operation) {
    const FoplType *self = operation->component->self;
    Span span = operation->written->type->span;
    if (!fopl_same(fopl_final(operation->type), self)) {
        Diagnostic *error = report_error(span, "a constructor's type must end in %s", fopl_type_text(self));
        diagnostic_note(error, "That of `%s` ends in %s.", operation->name.text,
                        fopl_type_text(fopl_final(operation->type)));
        return false;
    }
    if (operation->means != FOPL_BY_STORING || !has_type_parameter(operation->type))
        return true;
    Diagnostic *error = report_error(span, "a data constructor cannot have a `TYPE` parameter");
    diagnostic_hint(error, "make it a parameter of the class, or give `%s` equations", operation->name.text);
    return false;
}

static bool is_message(const FoplOperation *operation) {
    const FoplType *type = operation->type, *self = operation->component->self;
    Span span = operation->written->type->span;
    if (type->kind != FOPL_ARROW || !fopl_same(type->parts.items[0], self)) {
        Diagnostic *error = report_error(span, "the first parameter of a %s must be %s",
                                         fopl_role_text(operation->role), fopl_type_text(self));
        diagnostic_note(error, "It is the receiver: the object before the dot in `object.%s`.", operation->name.text);
        return false;
    }
    if (operation->role == FOPL_METHOD || fopl_arrows(type) == 1)
        return true;
    diagnostic_hint(report_error(span, "a selector takes nothing but its receiver"), "move `%s` under `Methods`",
                    operation->name.text);
    return false;
}

static bool is_well_formed(const FoplOperation *operation) {
    if (operation->type->kind == FOPL_UNKNOWN || !fopl_width_fits(fopl_arrows(operation->type), operation->name.span))
        return false;
    if (operation->role == FOPL_FUNCTION)
        return true;
    return operation->role == FOPL_CONSTRUCTOR ? is_constructor(operation) : is_message(operation);
}

static int arity_of(const FoplOperation *operation) {
    const WrittenOperation *written = operation->written;
    if (operation->means == FOPL_BY_RECEIVER)
        return fopl_has_receiver(operation);
    return written->equations.count ? written->equations.items[0].patterns.count : fopl_arrows(operation->type);
}

static void check_marks(const FoplOperation *operation, Phrases marks) {
    for (int i = 0; i < marks.count; i++) {
        bool is_of_type = operation->means == FOPL_BY_RECEIVER;
        if (!is_of_type && operation->marked.items[i] < operation->arity)
            continue;
        Diagnostic *error = report_error(marks.items[i]->span, "`Var` cannot mark this parameter");
        if (is_of_type)
            diagnostic_note(error, "A type has no code; each class says which parameters it evaluates at once.");
        else
            diagnostic_note(error, "`%s` runs once it has %s, and so never sees this one.", operation->name.text,
                            fopl_count(operation->arity, "argument"));
    }
}

static FoplOperation *declare_operation(Checker *checker, const WrittenOperation *written) {
    const FoplComponent *component = checker->component;
    FoplOperation *operation = NEW(FoplOperation);
    *operation = (FoplOperation){written->name,      written->role, means_of(component, written),
                                 written->is_hidden, component,     .written = written};
    Phrases marks = {0};
    operation->type = fopl_resolve_signature(checker, written->type, &operation->marked, &marks);
    operation->arity = arity_of(operation);
    if (is_well_formed(operation))
        check_marks(operation, marks);
    else
        operation->type = fopl_unknown();
    fopl_mention(checker, written->name.span, operation->type);
    if (operation->means == FOPL_BY_EQUATIONS && !written->equations.count) {
        Diagnostic *error = report_error(written->name.span, "`%s` has no equations", written->name.text);
        diagnostic_note(error, "In a class, only a constructor may go without them.");
    }
    return operation;
}

void fopl_declare_operations(Checker *checker, FoplComponent *component) {
    fopl_enter_component(checker, component);
    FOR_EACH (written, component->written->operations) {
        FoplOperation *operation = declare_operation(checker, written);
        const FoplOperation *first = fopl_operation(component, written->name.text);
        if (first)
            fopl_report_twice(written->name, first->name.span, format_string(" in `%s`", component->name.text));
        else
            fopl_add_operation(component, operation);
    }
}
