// The core language: what the front end makes, and what lifting, analysis and the optimiser work on.
//
// It is a tree, in which at most leaves are shared. Each Var has one binder, so no name can be captured. Patterns are
// flat.
//
// From the front end, arguments, fields and `let` values are evaluated as the mode says. lift/delay.c makes that
// explicit with DELAY and FORCE. From then on both modes have one meaning: operands are evaluated left to right, and
// a variable stands for whatever it was bound to, which may be a thunk. lift/lambdas.c removes LAMBDA and LETREC.
#ifndef HFL_CORE_EXPR_H
#define HFL_CORE_EXPR_H

#include "core/border.h"
#include "core/primitive.h"
#include "core/source.h"
#include "core/table.h"
#include "core/type.h"
#include "core/vector.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct Expr Expr;
typedef VECTOR(Expr *) Exprs;

typedef struct {
    const char *name; // as in the source; NULL if the translator made the variable up
    int id;           // unique, and increasing in order of creation
} Var;
typedef VECTOR(Var *) Vars;

typedef enum { LITERAL_INT, LITERAL_BIG_INT, LITERAL_REAL, LITERAL_STRING, LITERAL_ATOM, LITERAL_POSITION } LiteralKind;

typedef struct {
    LiteralKind kind;
    int length;        // of `text`, in bytes; a string may hold NUL
    bool is_character; // an integer that is best read as the code of one
    union {
        int64_t integer;
        double real;          // finite, and never negative zero
        const char *text;     // UTF-8; or an integer too large for `integer`, in decimal without leading zeros
        const Span *position; // in the lasting arena; for the error of a library function
    };
} Literal;

// What an overloaded operator works on. SHAPE_ATOM is string, bool, unit, or a type whose constructors have no
// fields, if it is not being ordered. SHAPE_PLAIN is a list or tuple of built-in types, which Prolog's standard order
// suits. SHAPE_ANY is always safe. Each number from SHAPE_FIRST_VARIABLE up names one constrained type variable of
// the program that a group made only of functions generalises.
typedef int Shape;
enum { SHAPE_ANY, SHAPE_INT, SHAPE_REAL, SHAPE_ATOM, SHAPE_PLAIN, SHAPE_FIRST_VARIABLE };

// At a use of a polymorphic function: what each of its constrained type variables stands for there. A recursive use
// that leaves them as they are has none.
typedef struct {
    Shape variable, shape;
} ShapeBinding;
typedef VECTOR(ShapeBinding) Instance;

typedef struct {
    const Constructor *constructor; // NULL for a literal
    Vars fields;
    Literal literal;
    Expr *body;
} Alternative;
typedef VECTOR(Alternative) Alternatives;

typedef struct {
    Var *var;
    Expr *value;
} Binding;
typedef VECTOR(Binding) Bindings;

typedef enum {
    EXPR_LITERAL,
    EXPR_VAR,
    EXPR_GLOBAL,    // a top-level function as a closure; or a top-level value, which this evaluates
    EXPR_LAMBDA,    // with no parameters, code shared by branches: let-bound, and only ever applied to nothing
    EXPR_APPLY,     // to any number of arguments
    EXPR_CONSTRUCT, // with all its fields
    EXPR_PRIMITIVE, // with all its operands
    EXPR_LET,
    EXPR_LETREC, // lambdas, and values that in both modes are evaluated when first needed
    EXPR_KNOT,   // cyclic data; each value is a DELAY, or a CONSTRUCT of variables, literals and more such
    EXPR_CASE,   // evaluates its subject, even if it has only a fallback, which is how `seq` is written
    EXPR_TRY,
    EXPR_DELAY, // makes a thunk
    EXPR_FORCE, // the value of a thunk; anything else is its own value
} ExprKind;

struct Expr {
    ExprKind kind;
    Span span;
    union {
        Literal literal;
        struct { // VAR and GLOBAL
            Var *var;
            Definition *global;
            Instance instance;
        };
        struct {
            Vars params;
            Expr *body;
            const char *name; // of the function that the user wrote; NULL for an anonymous one
        } lambda;
        struct {
            Expr *function;
            Exprs args;
            bool runs_action;          // the last argument is the `()` that starts an action; may give a thunk
            struct CallSite *analysis; // set by closure analysis unless the callee is a function called by name
        } apply;
        struct {
            const Constructor *constructor;
            Exprs fields;
        } construct;
        struct {
            Primitive op;
            Shape shape;
            Exprs args;
            const Extern *foreign; // PRIM_EXTERN
        } primitive;
        struct {
            Var *var;
            Expr *value, *body;
        } let;
        struct { // LETREC and KNOT
            Bindings bindings;
            Expr *body;
        } letrec;
        struct {
            Expr *subject;
            Alternatives alternatives; // all different
            Expr *fallback;            // NULL if the alternatives cover every value that can come
        } match;
        struct {
            Expr *body;
            Var *error;
            Expr *handler;
            bool is_speculation; // the handler is for when the body gives up, not for errors
        } attempt;
        Expr *operand; // DELAY and FORCE
    };
};

Var *var_new(const char *name);

Expr *expr_new(ExprKind kind, Span span);
Expr *expr_literal(Span span, Literal literal);
Expr *expr_int(Span span, int64_t value);
Expr *expr_string(Span span, const char *text);
Expr *expr_bool(Span span, bool value);
Expr *expr_unit(Span span);
Expr *expr_var(Span span, Var *var);
Expr *expr_global(Span span, Definition *global);
Expr *expr_lambda(Span span, Vars params, Expr *body);
Expr *expr_apply(Span span, Expr *function, Exprs args);
Expr *expr_construct(Span span, const Constructor *constructor, Exprs fields);
Expr *expr_primitive(Span span, Primitive op, Exprs args);
Expr *expr_let(Var *var, Expr *value, Expr *body);
Expr *expr_if(Span span, Expr *test, Expr *when_true, Expr *when_false);
Expr *expr_delay(Expr *operand);
Expr *expr_force(Expr *operand);

Exprs exprs_of_one(Expr *only);
Exprs exprs_of_two(Expr *first, Expr *second);
Exprs exprs_of_vars(Span span, Vars vars);

Exprs exprs_joined(Exprs first, Exprs second);
// The items from `start` up to but not including `end`.
Exprs exprs_slice(Exprs exprs, int start, int end);

bool is_primitive(const Expr *expr, Primitive op);
// It gives no value: it raises an error, or gives up a speculation.
bool is_raise(const Expr *expr);
bool is_speculation(const Expr *expr);
// What a speculation stands for, and falls back on; any other expression itself.
Expr *without_speculation(const Expr *expr);
// The data type that the node itself shows its value to have, or NULL.
const DataType *evident_type(const Expr *expr);
bool literals_equal(Literal left, Literal right);

// Calls `visit` on each variable that the node itself binds.
void expr_each_binder(Expr *expr, void (*visit)(Var **binder, void *context), void *context);
// Adds to the number that `uses` has for each variable.
void count_uses(Table *uses, Expr *expr);
// A copy of the node alone, whose binders and children can be replaced without touching the original.
Expr *expr_copy_node(const Expr *expr);

// The places of the expressions that give an expression its value.
typedef VECTOR(Expr **) Tails;
Tails tails_of(Expr **expr);

static inline Expr **nth_expr(Exprs exprs, int n) {
    return n < exprs.count ? &exprs.items[n] : NULL;
}

// The place of an expression's nth child, in order of evaluation, or NULL past the last. Every walk is made of this,
// so it is inline.
static inline Expr **expr_child(Expr *expr, int n) {
    switch (expr->kind) {
    case EXPR_LITERAL:
    case EXPR_VAR:
    case EXPR_GLOBAL:
        break;
    case EXPR_LAMBDA:
        return n == 0 ? &expr->lambda.body : NULL;
    case EXPR_APPLY:
        return n == 0 ? &expr->apply.function : nth_expr(expr->apply.args, n - 1);
    case EXPR_CONSTRUCT:
        return nth_expr(expr->construct.fields, n);
    case EXPR_PRIMITIVE:
        return nth_expr(expr->primitive.args, n);
    case EXPR_LET:
        return n == 0 ? &expr->let.value : n == 1 ? &expr->let.body : NULL;
    case EXPR_LETREC:
    case EXPR_KNOT:
        if (n < expr->letrec.bindings.count)
            return &expr->letrec.bindings.items[n].value;
        return n == expr->letrec.bindings.count ? &expr->letrec.body : NULL;
    case EXPR_CASE:
        if (n == 0)
            return &expr->match.subject;
        if (n <= expr->match.alternatives.count)
            return &expr->match.alternatives.items[n - 1].body;
        return n == expr->match.alternatives.count + 1 && expr->match.fallback ? &expr->match.fallback : NULL;
    case EXPR_TRY:
        return n == 0 ? &expr->attempt.body : n == 1 ? &expr->attempt.handler : NULL;
    case EXPR_DELAY:
    case EXPR_FORCE:
        return n == 0 ? &expr->operand : NULL;
    }
    return NULL;
}

#define FOR_EACH_CHILD(child, expr)                                                                                    \
    for (Expr * *child, **once_ = &(Expr *){0}; once_; once_ = 0)                                                      \
        for (int nth_ = 0; (child = expr_child(expr, nth_)); nth_++)

#endif
