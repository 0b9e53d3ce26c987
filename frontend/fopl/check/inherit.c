// `Inherit`: a type copies its parents' signatures, and a class passes messages on to its parts. Neither becomes a
// subtype by it.
#include "core/arena.h"
#include "frontend/fopl/check/checker.h"

static void check_part(const FoplComponent *heir, const FoplOperation *constructor, const FoplType *parent) {
    if (constructor->type->kind == FOPL_UNKNOWN)
        return;
    int parts = 0;
    for (const FoplType *type = constructor->type; type->kind == FOPL_ARROW; type = type->parts.items[1])
        parts += fopl_same(type->parts.items[0], parent);
    if (parts == 1)
        return;
    const char *name = fopl_type_text(parent);
    Diagnostic *error = report_error(heir->name.span, "`%s` cannot inherit from %s", heir->name.text, name);
    diagnostic_note(error, "Each data constructor must take exactly one %s, the part that inherited code works on.",
                    name);
    diagnostic_note(error, "`%s`, at %s, takes %s.", constructor->name.text,
                    fopl_place(constructor->name.span, heir->name.span), parts ? format_string("%d", parts) : "none");
}

// Only the receiver and the final result become the heir: the parent's code gives and takes parts, not wholes.
static void pass_to_part(FoplOperation *operation, const FoplComponent *heir) {
    const FoplOperation *original = operation->original;
    operation->means = FOPL_BY_PART;
    operation->arity = fopl_arrows(original->type);
    operation->replaces_part = fopl_same(fopl_final(original->type), original->component->self);
    const FoplType *rest = fopl_at(original->type, operation->parent)->parts.items[1];
    operation->type = fopl_arrow(heir->self, operation->replaces_part ? fopl_with_final(rest, heir->self) : rest);
}

static FoplOperation *copy_of(Checker *checker, const FoplOperation *original, const FoplType *parent,
                              const FoplComponent *heir) {
    FoplOperation *copy = NEW(FoplOperation);
    *copy = (FoplOperation){{original->name.text, heir->name.span},
                            original->role,
                            original->means,
                            .type = fopl_unknown(),
                            .arity = original->arity,
                            .original = original,
                            .parent = parent};
    if (heir->kind == FOPL_IS_CLASS)
        copy->means = FOPL_BY_PART;
    if (original->type->kind == FOPL_UNKNOWN)
        return copy;
    if (heir->kind == FOPL_IS_CLASS)
        pass_to_part(copy, heir);
    else
        copy->type = fopl_renamed_at(original->type, parent, heir->self);
    copy->type = fopl_measured(checker, copy->type, heir->name.span);
    if (!fopl_width_fits(fopl_arrows(copy->type), heir->name.span))
        copy->type = fopl_unknown();
    return copy;
}

static void report_clash(const FoplComponent *heir, const FoplOperation *first, const FoplOperation *second) {
    const char *name = first->name.text;
    Diagnostic *error = report_error(heir->name.span, "`%s` inherits `%s` twice", heir->name.text, name);
    const FoplOperation *both[] = {first, second};
    for (int i = 0; i < LENGTH_OF(both); i++)
        diagnostic_note(error, "From %s, the %s %s :: %s", fopl_type_text(both[i]->parent),
                        fopl_role_text(both[i]->role), name, fopl_type_text(both[i]->type));
    diagnostic_hint(error, "declare `%s` in `%s`, to say which it is", name, heir->name.text);
}

static void inherit_operation(Checker *checker, FoplComponent *heir, const FoplOperation *original,
                              const FoplType *parent) {
    const FoplOperation *present = fopl_operation(heir, original->name.text);
    bool is_class = heir->kind == FOPL_IS_CLASS;
    if ((present && present->written) || (is_class && (original->is_hidden || !fopl_has_receiver(original))))
        return;
    FoplOperation *copy = copy_of(checker, original, parent, heir);
    if (!present)
        fopl_add_operation(heir, copy);
    else if (is_class || present->role != copy->role || !fopl_same(present->type, copy->type))
        report_clash(heir, present, copy);
}

void fopl_inherit(Checker *checker, FoplComponent *heir) {
    fopl_enter_component(checker, heir);
    FOR_EACH (parent, heir->parents) {
        FoplOperations operations = (*parent)->component->operations;
        if (!fopl_spend(checker, operations.count * WORK_OF_COPY + heir->operations.count, heir->name.span))
            return;
        FOR_EACH (operation, heir->operations)
            if ((*operation)->means == FOPL_BY_STORING)
                check_part(heir, *operation, *parent);
        FOR_EACH (operation, operations)
            inherit_operation(checker, heir, *operation, *parent);
    }
}
