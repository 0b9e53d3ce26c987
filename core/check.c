// Checks the rules of the core language that its C types cannot state: scope, which nodes may occur in each form, that
// patterns fit their subject, and that what needs a value can never get a thunk.
#include "core/check.h"

#include "core/diagnostics.h"
#include "core/thunks.h"

#include <string.h>

enum { UNSEEN, ANNOUNCED, IN_SCOPE, OUT_OF_SCOPE };

typedef struct {
    const Program *program;
    Form form;
    const char *pass;
    const ValueFlow *thunks; // NULL until actions have been lowered
    const Definition *definition;
    Table scope;
    bool is_in_speculation;
} Checker;

static void require(const Checker *checker, bool holds, const char *fault) {
    if (!holds)
        internal_error("%s in %s, after the pass `%s`", fault, checker->definition->name, checker->pass);
}

static void enter(Var **binder, void *context) {
    Checker *checker = context;
    require(checker, table_number_at(&checker->scope, *binder) <= ANNOUNCED, "a variable is bound twice");
    table_set_number_at(&checker->scope, *binder, IN_SCOPE);
}

static void leave(Var **binder, void *context) {
    table_set_number_at(&((Checker *)context)->scope, *binder, OUT_OF_SCOPE);
}

static void require_value(const Checker *checker, const Expr *expr, const char *fault) {
    require(checker, !checker->thunks || !may_be_thunk(checker->thunks, expr), fault);
}

// ---- One node

static bool may_occur(const Checker *checker, const Expr *expr) {
    if (expr->kind == EXPR_DELAY || expr->kind == EXPR_FORCE)
        return checker->form > FORM_SOURCE && (expr->kind == EXPR_DELAY || !checker->is_in_speculation);
    if (expr->kind == EXPR_LAMBDA || expr->kind == EXPR_LETREC)
        return checker->form < FORM_LIFTED;
    if (is_speculation(expr))
        return checker->form == FORM_FINAL &&
               (expr->attempt.handler->kind == EXPR_DELAY || is_primitive(expr->attempt.handler, PRIM_SELECTORS));
    if (expr->kind == EXPR_APPLY && !is_partial_application(expr))
        return checker->is_in_speculation == (is_direct_call(expr) && named_function(expr)->is_attempt);
    if (expr->kind != EXPR_PRIMITIVE)
        return true;
    Primitive op = expr->primitive.op;
    if (primitives[op].effect == EFFECT_ACTION)
        return checker->form < FORM_EXPLICIT;
    if (op == PRIM_HOLE)
        return checker->form == FORM_FINAL && !checker->program->has_thunks;
    if (op == PRIM_FENCE)
        return checker->form == FORM_LIFTED || checker->form == FORM_NORMAL;
    return !gives_up(op) || checker->is_in_speculation;
}

static void check_primitive(const Checker *checker, const Expr *expr) {
    Primitive op = expr->primitive.op;
    Exprs args = expr->primitive.args;
    int expected =
        op == PRIM_EXTERN ? type_arrows(expr->primitive.foreign->type) : (int)strlen(primitives[op].operands);
    // Inside the library, what can fail may be told its place in the source.
    require(checker, args.count == expected || args.count == expected + 1,
            "a primitive has the wrong number of operands");
    for (int i = 0; i < expected; i++)
        if (op == PRIM_EXTERN || primitives[op].operands[i] == 'v')
            require_value(checker, args.items[i], "an operand may be a thunk");
    require(checker, checker->form < FORM_NORMAL || expr->primitive.shape < SHAPE_FIRST_VARIABLE,
            "an operator still depends on a type variable");
}

static void check_patterns(const Checker *checker, const Expr *match) {
    Alternatives alternatives = match->match.alternatives;
    require(checker, alternatives.count || match->match.fallback, "a `case` has no branch");
    require_value(checker, match->match.subject, "the subject of a `case` may be a thunk");
    const DataType *type = evident_type(match->match.subject);
    Table seen = {0};
    FOR_EACH (alternative, alternatives) {
        const Constructor *constructor = alternative->constructor;
        require(checker, !constructor == !alternatives.items->constructor, "patterns mix literals and constructors");
        require(checker, alternative->fields.count == (constructor ? constructor->fields.count : 0),
                "a pattern has the wrong number of fields");
        if (!constructor)
            continue;
        type = type ? type : constructor->owner;
        require(checker, constructor->owner == type, "a pattern is of another type than its subject");
        require(checker, table_add_at(&seen, constructor, 1) == 1, "a constructor has two branches");
    }
}

static void check_node(const Checker *checker, const Expr *expr) {
    require(checker, may_occur(checker, expr), "a node does not belong to this form");
    if (expr->kind == EXPR_VAR) {
        int state = table_number_at(&checker->scope, expr->var);
        require(checker, state == IN_SCOPE || state == ANNOUNCED, "a variable is used outside its scope");
    } else if (expr->kind == EXPR_GLOBAL) {
        require(checker, checker->form == FORM_SOURCE || program_has(checker->program, expr->global),
                "a dropped definition is used");
    } else if (expr->kind == EXPR_APPLY) {
        require_value(checker, expr->apply.function, "a function that is applied may be a thunk");
    } else if (expr->kind == EXPR_CONSTRUCT) {
        require(checker, expr->construct.fields.count == expr->construct.constructor->fields.count,
                "a constructor has the wrong number of fields");
    } else if (expr->kind == EXPR_PRIMITIVE) {
        check_primitive(checker, expr);
    } else if (expr->kind == EXPR_CASE) {
        check_patterns(checker, expr);
    } else if (expr->kind == EXPR_DELAY) {
        require_value(checker, expr->operand, "a thunk may give a thunk");
    }
}

// ---- The walk

static void check(Checker *checker, Expr *expr, bool may_nest);

static void check_under(Checker *checker, Vars binders, Expr *expr) {
    FOR_EACH (binder, binders)
        enter(binder, checker);
    check(checker, expr, false);
    FOR_EACH (binder, binders)
        leave(binder, checker);
}

// The body of a `try` or a thunk may give up only if that node is a speculation, whatever is around it.
static void check_inside(Checker *checker, const Expr *node, Expr *body) {
    bool outer = checker->is_in_speculation;
    checker->is_in_speculation = is_speculation(node);
    check(checker, body, false);
    checker->is_in_speculation = outer;
}

static bool is_operand(const Expr *parent, Expr *const *child) {
    return parent->kind == EXPR_CONSTRUCT || parent->kind == EXPR_PRIMITIVE ||
           (parent->kind == EXPR_APPLY && child != &parent->apply.function);
}

// Operands nest in any form inside the data of a knot, since none of that can be named before the rest.
static void check_children(Checker *checker, Expr *expr, bool may_nest) {
    expr_each_binder(expr, enter, checker);
    FOR_EACH_CHILD (child, expr) {
        if (is_operand(expr, child))
            require(checker, checker->form != FORM_NORMAL || may_nest || is_atom(*child), "an operand is not an atom");
        bool is_knotted = expr->kind == EXPR_KNOT && child != &expr->letrec.body;
        check(checker, *child, is_knotted || (may_nest && is_operand(expr, child)));
    }
    expr_each_binder(expr, leave, checker);
}

static void announce_hole(Checker *checker, const Expr *let) {
    const Var *hole = let->let.value->primitive.args.items[0]->var;
    while (let->kind == EXPR_LET && let->let.var != hole)
        let = let->let.body;
    require(checker, let->kind == EXPR_LET, "a hole is never filled");
    table_set_number_at(&checker->scope, hole, ANNOUNCED);
}

static void check(Checker *checker, Expr *expr, bool may_nest) {
    check_node(checker, expr);
    if (expr->kind == EXPR_LET) {
        if (is_primitive(expr->let.value, PRIM_HOLE))
            announce_hole(checker, expr);
        check(checker, expr->let.value, false);
        check_under(checker, (Vars){&expr->let.var, 1, 1}, expr->let.body);
    } else if (expr->kind == EXPR_TRY) {
        check_inside(checker, expr, expr->attempt.body);
        check_under(checker, (Vars){&expr->attempt.error, 1, 1}, expr->attempt.handler);
    } else if (expr->kind == EXPR_DELAY) {
        check_inside(checker, expr, expr->operand);
    } else if (expr->kind == EXPR_CASE) {
        check(checker, expr->match.subject, false);
        FOR_EACH (alternative, expr->match.alternatives)
            check_under(checker, alternative->fields, alternative->body);
        if (expr->match.fallback)
            check(checker, expr->match.fallback, false);
    } else {
        check_children(checker, expr, may_nest);
    }
}

void check_definition(const Program *program, const Definition *definition, Form form, const char *after_pass) {
    Checker checker = {.program = program, .form = form, .pass = after_pass, .definition = definition};
    checker.is_in_speculation = definition->is_attempt;
    check_under(&checker, definition->params, definition->body);
}

void check_program(const Program *program, Form form, const char *after_pass) {
    Arena *scratch = arena_new(), *outer = arena_switch(scratch);
    Checker checker = {.program = program, .form = form, .pass = after_pass};
    ThunkOptions options = {.trusts_environments = true};
    if (form >= FORM_EXPLICIT)
        checker.thunks = find_thunks(program, &options);
    FOR_EACH (entry, program->definitions) {
        const Definition *definition = checker.definition = *entry;
        checker.is_in_speculation = definition->is_attempt;
        check_under(&checker, definition->params, definition->body);
        if (!definition->is_function || definition == program->goal.definition)
            require_value(&checker, definition->body, "a top-level value may be a thunk");
    }
    arena_switch(outer);
    arena_free(scratch);
}
