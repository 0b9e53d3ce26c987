// The table of conventions, and its checker.
#include "sequentialize/conventions.h"

#include "core/diagnostics.h"
#include "core/thunks.h"

Convention convention_of(const Conventions *conventions, const Definition *definition) {
    const Convention *convention = table_get_at(&conventions->by_definition, definition);
    return convention ? *convention : (Convention){0};
}

void set_convention(Conventions *conventions, const Definition *definition, Convention convention) {
    Convention *entry = NEW_IN(conventions->by_definition.arena, Convention);
    *entry = convention;
    table_put_at(&conventions->by_definition, definition, entry);
}

typedef struct {
    const Conventions *conventions;
    Definition *function;
    Definitions *tail_callers; // by the callee's index
    Definitions shown;         // the functions whose result is sure to have the type that their convention needs
    bool *is_shown;
} Checker;

static void require(const Definition *function, bool holds, const char *fault) {
    if (!holds)
        internal_error("%s in %s, after choosing how results are returned", fault, function->name);
}

static const DataType *type_returned(const Checker *checker, const Definition *function) {
    Convention convention = convention_of(checker->conventions, function);
    return convention.is_test          ? bool_constructor(true)->owner
           : convention.returns_fields ? convention.returns_fields->owner
                                       : NULL;
}

static void show(Checker *checker, Definition *function) {
    if (!checker->is_shown[function->index])
        PUSH(checker->shown, function);
    checker->is_shown[function->index] = true;
}

static void check_tail(Checker *checker, const Expr *tail) {
    const DataType *wanted = type_returned(checker, checker->function);
    if (tail->kind == EXPR_VAR || is_raise(tail))
        return;
    const DataType *given = is_direct_call(tail) ? type_returned(checker, named_function(tail)) : evident_type(tail);
    require(checker->function, given == wanted, "a tail does not fit the way of returning");
    if (is_direct_call(tail))
        PUSH(checker->tail_callers[named_function(tail)->index], checker->function);
    else
        show(checker, checker->function);
}

// A closure is called through a table, which knows only the plain way.
static void check_mentions(const Checker *checker, Expr *expr) {
    if (named_function(expr) && !is_direct_call(expr))
        require(named_function(expr), !type_returned(checker, named_function(expr)),
                "a closure does not return plainly");
    FOR_EACH_CHILD (child, expr)
        if (!is_direct_call(expr) || child != &expr->apply.function)
            check_mentions(checker, *child);
}

void check_conventions(const Program *program, const Conventions *conventions) {
    Arena *scratch = arena_new(), *outer = arena_switch(scratch);
    ThunkOptions options = {.trusts_environments = true};
    const ValueFlow *thunks = find_thunks(program, &options);
    int count = program->definitions.count;
    Checker checker = {conventions, .tail_callers = NEW_ARRAY(Definitions, count), .is_shown = NEW_ARRAY(bool, count)};
    FOR_EACH (definition, program->definitions) {
        check_mentions(&checker, (*definition)->body);
        if (!type_returned(&checker, checker.function = *definition))
            continue;
        require(*definition, !level_of(thunks, *definition), "a result that is taken apart may be a thunk");
        Tails tails = tails_of(&(*definition)->body);
        FOR_EACH (tail, tails)
            check_tail(&checker, **tail);
    }
    for (int i = 0; i < checker.shown.count; i++)
        FOR_EACH (caller, checker.tail_callers[checker.shown.items[i]->index])
            show(&checker, *caller);
    FOR_EACH (definition, program->definitions)
        require(*definition, !type_returned(&checker, *definition) || checker.is_shown[(*definition)->index],
                "nothing shows that the result has the type that its way of returning needs");
    arena_switch(outer);
    arena_free(scratch);
}
