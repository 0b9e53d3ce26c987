// Finds the calls that are worth a copy of their function, which copies.c makes. Three things are worth one:
//   a known closure, so that `map f` becomes a first-order loop;
//   known data that the function matches, so that tuples are not built and a list is not matched twice;
//   more arguments than it has parameters, so that an action is run where it would have been built.
//
// Needs and keeps atoms as operands. Which calls it chooses cannot affect the meaning; copies.c says why that is kept.
#include "optimize/copies.h"

enum { MOST_UNPACKINGS = 4 };

typedef struct {
    Optimizer *optimizer;
    Definition *definition;
    bool does_closures; // partial applications are specialised, not calls
    Table built;        // from a variable to the data or closure that it was bound to
    Table matched;      // from a variable to the pattern that it has matched, in this branch
} Specializer;

static Expr *known_form(const Specializer *specializer, Expr *atom) {
    if (atom->kind != EXPR_VAR)
        return atom;
    Expr *form = table_get_at(&specializer->built, atom->var);
    form = form ? form : table_get_at(&specializer->matched, atom->var);
    return form ? form : atom;
}

static bool has_one_form(const Expr *data) {
    return data->construct.constructor->owner->constructors.count == 1;
}

// The form to specialise an argument on, or NULL.
static Expr *useful_form(const Specializer *specializer, const Expr *application, int index) {
    const Optimizer *optimizer = specializer->optimizer;
    const Definition *callee = named_function(application);
    const Summary *summary = summary_of(optimizer, callee);
    Expr *arg = application->apply.args.items[index], *form = known_form(specializer, arg);
    if (index >= callee->params.count)
        return is_constant(form) && form->kind == EXPR_CONSTRUCT && has_one_form(form) ? form : NULL;
    Parameter parameter = summary->parameters.items[index];
    if (is_partial_application(form))
        return !parameter.varies && summary_of(optimizer, named_function(form))->generation < LAST_COPIED_GENERATION
                   ? form
                   : NULL;
    if (is_wrapper(form) && is_partial_application(known_form(specializer, form->construct.fields.items[0])))
        return parameter.varies ? NULL : form;
    if (form->kind != EXPR_CONSTRUCT || is_constant(form) || !parameter.is_matched ||
        is_partial_application(application))
        return NULL;
    bool loops_on_it =
        callee == summary_of(optimizer, specializer->definition)->unpacks ||
        (callee == specializer->definition && !summary->unpacks && table_get_at(&specializer->matched, arg->var));
    // As in `rewrite add(a, b)`. With fewer constructors, as of a list, a copy would only peel a step off a loop.
    bool chooses_a_clause = form->construct.constructor->owner->constructors.count >= FEWEST_DISPATCHED &&
                            table_get_at(&specializer->built, arg->var);
    return has_one_form(form) || loops_on_it || chooses_a_clause ? form : NULL;
}

static void specialize_application(Specializer *specializer, Expr **place) {
    Optimizer *optimizer = specializer->optimizer;
    const Expr *application = *place;
    const Definition *callee = named_function(application);
    Exprs forms = {0};
    bool is_useful = application->apply.args.count > callee->params.count, unpacks = false;
    for (int i = 0; i < application->apply.args.count; i++) {
        Expr *form = useful_form(specializer, application, i);
        PUSH(forms, form);
        is_useful |= form != NULL;
        unpacks |= form && form->kind == EXPR_CONSTRUCT && !has_one_form(form);
    }
    if (!is_useful)
        return;

    Summary *original = summary_of(optimizer, callee);
    bool is_new = false;
    Expr *call =
        call_of_copy(optimizer, application, forms, !unpacks || original->unpackings < MOST_UNPACKINGS, &is_new);
    if (!call)
        return;
    if (is_new) {
        original->unpackings += unpacks;
        summary_of(optimizer, named_function(call))->unpacks = unpacks ? callee : original->unpacks;
    }
    *place = call;
    note_change(optimizer, specializer->definition);
}

static void visit(Specializer *specializer, Expr **place);

static void visit_case(Specializer *specializer, Expr *match) {
    visit(specializer, &match->match.subject);
    const Var *subject = match->match.subject->kind == EXPR_VAR ? match->match.subject->var : NULL;
    FOR_EACH (alternative, match->match.alternatives) {
        bool tells = subject && alternative->fields.count;
        if (tells)
            table_put_at(
                &specializer->matched, subject,
                expr_construct(match->span, alternative->constructor, exprs_of_vars(match->span, alternative->fields)));
        visit(specializer, &alternative->body);
        if (tells)
            table_put_at(&specializer->matched, subject, NULL);
    }
    if (match->match.fallback)
        visit(specializer, &match->match.fallback);
}

static void visit(Specializer *specializer, Expr **place) {
    Expr *expr = *place;
    if (expr->kind == EXPR_APPLY && named_function(expr)) {
        if (specializer->does_closures == is_partial_application(expr))
            specialize_application(specializer, place);
    } else if (expr->kind == EXPR_CASE) {
        visit_case(specializer, expr);
    } else if (expr->kind == EXPR_LET) {
        visit(specializer, &expr->let.value);
        if (expr->let.value->kind == EXPR_CONSTRUCT || is_partial_application(expr->let.value))
            table_put_at(&specializer->built, expr->let.var, expr->let.value);
        visit(specializer, &expr->let.body);
    } else {
        // The data of a knot has operands that are not atoms, so is left alone.
        FOR_EACH_CHILD (child, expr)
            if (expr->kind != EXPR_KNOT || child == &expr->letrec.body || (*child)->kind == EXPR_DELAY)
                visit(specializer, child);
    }
}

void specialize_calls(Optimizer *optimizer, Definition *definition) {
    visit(&(Specializer){.optimizer = optimizer, .definition = definition}, &definition->body);
}

void specialize_closures(Optimizer *optimizer, Definition *definition) {
    visit(&(Specializer){.optimizer = optimizer, .definition = definition, .does_closures = true}, &definition->body);
}
