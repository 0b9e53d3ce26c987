// Checks the rules of the core language that its C types cannot state.
#include "core/check.h"

#include "core/arena.h"
#include "core/diagnostics.h"

// A variable's note points at one of two bytes of the current checker, so no earlier note can be taken for either.
typedef struct {
    const char *pass;
    const Definition *definition;
    char in_scope, out_of_scope;
} Checker;

static void require(const Checker *checker, bool holds, const char *fault) {
    if (!holds)
        internal_error("%s in %s, after %s", fault, checker->definition->name, checker->pass);
}

static void enter(Var **binder, void *context) {
    Checker *checker = context;
    require(checker, (*binder)->note != &checker->in_scope && (*binder)->note != &checker->out_of_scope,
            "a variable is bound twice");
    (*binder)->note = &checker->in_scope;
}

static void leave(Var **binder, void *context) {
    (*binder)->note = &((Checker *)context)->out_of_scope;
}

static void check(Checker *checker, Expr *expr);

static void check_under(Checker *checker, Vars binders, Expr *expr) {
    FOR_EACH (binder, binders)
        enter(binder, checker);
    check(checker, expr);
    FOR_EACH (binder, binders)
        leave(binder, checker);
}

static void check_case(Checker *checker, Expr *expr) {
    check(checker, expr->match.subject);
    FOR_EACH (alternative, expr->match.alternatives) {
        int expected = alternative->constructor ? alternative->constructor->fields.count : 0;
        require(checker, alternative->fields.count == expected, "a pattern has the wrong number of fields");
        check_under(checker, alternative->fields, alternative->body);
    }
    if (expr->match.fallback)
        check(checker, expr->match.fallback);
}

static void check(Checker *checker, Expr *expr) {
    if (expr->kind == EXPR_VAR) {
        require(checker, expr->var->note == &checker->in_scope, "a variable is used outside its scope");
    } else if (expr->kind == EXPR_LET) {
        check(checker, expr->let.value);
        check_under(checker, (Vars){&expr->let.var, 1, 1}, expr->let.body);
    } else if (expr->kind == EXPR_TRY) {
        check(checker, expr->attempt.body);
        check_under(checker, (Vars){&expr->attempt.error, 1, 1}, expr->attempt.handler);
    } else if (expr->kind == EXPR_CASE) {
        check_case(checker, expr);
    } else {
        if (expr->kind == EXPR_CONSTRUCT)
            require(checker, expr->construct.fields.count == expr->construct.constructor->fields.count,
                    "a constructor has the wrong number of fields");
        expr_each_binder(expr, enter, checker);
        FOR_EACH_CHILD (child, expr)
            check(checker, *child);
        expr_each_binder(expr, leave, checker);
    }
}

void check_program(const Program *program, const char *after_pass) {
    Checker *checker = NEW(Checker);
    checker->pass = after_pass;
    FOR_EACH (definition, program->definitions) {
        checker->definition = *definition;
        check_under(checker, (*definition)->params, (*definition)->body);
    }
}
