// Laws. Those that a type inherits are checked again from their text, since the heir may have replaced a signature.
#include "core/arena.h"
#include "core/context.h"
#include "frontend/fopl/check/checker.h"

typedef VECTOR(const LawCopy *) LawCopies;

const FoplType *fopl_copied_type(Checker *checker, const LawCopy *copy, const FoplType *type, Span span) {
    if (!copy || !copy->parent)
        return type;
    check_stack();
    type = fopl_copied_type(checker, copy->earlier, type, span);
    if (!fopl_spend(checker, WORK_OF_COPY + type->size, span))
        return fopl_unknown();
    return fopl_measured(checker, fopl_renamed_at(type, copy->parent, copy->heir->self), span);
}

static void give_sides_one_type(Checker *checker, FoplLaw *law) {
    const FoplType *left = law->left->type, *right = law->right->type;
    if (fopl_fits(right, left, NULL)) {
        law->right = fopl_widened(checker, law->right, (Expectation){.type = left});
    } else if (fopl_fits(left, right, NULL)) {
        law->left = fopl_widened(checker, law->left, (Expectation){.type = right});
    } else {
        Diagnostic *error = fopl_error(checker, law->written->span, "neither side of this law fits the other");
        diagnostic_note(error, " left: %s", fopl_type_text(left));
        diagnostic_note(error, "right: %s", fopl_type_text(right));
    }
}

// The declared names are in scope from `first` on.
static FoplLaw check_law(Checker *checker, const WrittenLaw *written, int first) {
    checker->law = written;
    checker->uses_constructors = false;
    for (int i = first; i < checker->scope.count; i++) {
        checker->scope.items[i]->has_value = true;
        checker->scope.items[i]->is_read = false;
    }
    FoplLaw law = {written, .left = fopl_infer(checker, written->left)};
    law.right = fopl_infer(checker, written->right);
    give_sides_one_type(checker, &law);
    if (written->condition)
        law.condition = fopl_check_term(checker, written->condition,
                                        (Expectation){checker->program->boolean, "its place after", "When"});
    for (int i = first; i < checker->scope.count; i++)
        if (checker->scope.items[i]->is_read)
            PUSH(law.names, checker->scope.items[i]->local);
    law.uses_constructors = checker->uses_constructors;
    checker->law = NULL;
    return law;
}

void fopl_check_laws(Checker *checker, const WrittenLaws *block, FoplLaws *laws) {
    int first = checker->scope.count;
    fopl_declare(checker, block->declarations);
    FOR_EACH (law, block->laws)
        PUSH(*laws, check_law(checker, law, first));
}

// Whether two ways lead to the same laws at the same arguments.
static bool is_same_copy(Checker *checker, const LawCopy *first, const LawCopy *second) {
    Span span = first->heir->name.span;
    if (first->origin != second->origin)
        return false;
    FOR_EACH (parameter, first->origin->parameters)
        if (!fopl_same(fopl_copied_type(checker, first, *parameter, span),
                       fopl_copied_type(checker, second, *parameter, span)))
            return false;
    return true;
}

static void add_copy(Checker *checker, LawCopies *copies, LawCopy copy) {
    FOR_EACH (earlier, *copies)
        if (is_same_copy(checker, *earlier, &copy))
            return;
    PUSH(*copies, arena_copy(&copy, sizeof copy));
}

// The text is read in the scope of its origin, and means the heir.
static void check_copy(Checker *checker, FoplComponent *heir, const LawCopy *copy) {
    fopl_enter_component(checker, copy->origin);
    checker->component = heir;
    checker->copy = copy;
    fopl_check_laws(checker, &copy->origin->written->laws, &heir->laws);
    checker->copy = NULL;
}

static int length_of_laws(const FoplComponent *origin) {
    const WrittenLaws *block = &origin->written->laws;
    return LAST(block->laws).span.end - block->laws.items[0].span.start + block->declarations.count;
}

void fopl_check_types_laws(Checker *checker, FoplComponents order) {
    LawCopies *copies = NEW_ARRAY(LawCopies, order.count);
    FOR_EACH (place, order) {
        FoplComponent *heir = *place;
        LawCopies *own = &copies[heir->index];
        FOR_EACH (parent, heir->parents)
            FOR_EACH (copy, copies[(*parent)->component->index])
                if (fopl_spend(checker, length_of_laws((*copy)->origin) + own->count, heir->name.span))
                    add_copy(checker, own, (LawCopy){(*copy)->origin, heir, *parent, *copy});
        PUSH(*own, arena_copy(&(LawCopy){.origin = heir, .heir = heir}, sizeof(LawCopy)));
        int errors_before = error_count();
        FOR_EACH (copy, *own)
            check_copy(checker, heir, *copy);
        own->count -= !heir->written->laws.laws.count;
        if (error_count() > errors_before)
            own->count = 0; // so that its heirs do not repeat the errors
    }
}
