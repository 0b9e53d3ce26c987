// Prolog terms and clauses. The rest of emit builds them; only printer.c turns them into text.
#ifndef HFL_EMIT_TERM_H
#define HFL_EMIT_TERM_H

#include "core/expr.h"
#include "emit/spelling.h"

typedef struct Term Term;
typedef VECTOR(Term *) Terms;

// One part of an if-then-else. The last has no condition.
typedef struct {
    Terms condition;
    Terms goals;
} Choice;

typedef enum { TERM_VARIABLE, TERM_LITERAL, TERM_COMPOUND, TERM_OPERATOR, TERM_CHOICES } TermKind;

struct Term {
    TermKind kind;
    Terms args;
    union {
        struct {
            Var *var;
            const char *hint; // a name for it, if it has none
            bool is_output;   // this occurrence gives the variable its value
        };
        Literal literal;
        const char *name; // a compound without arguments is an atom; lists are "[]" and "[|]"
        VECTOR(Choice) choices;
    };
};

Term *term_variable(Var *var);
Term *new_variable(const char *name);
Terms new_variables(const char *name, int count);
Term *term_output(Var *var);
Term *term_literal(Literal literal);
Term *term_int(int64_t value);
Term *term_string(const char *text);
Term *term_atom(const char *name);
Term *term_compound(const char *name, Terms args);
Term *term_infix(Term *left, const char *name, Term *right);
Term *term_prefix(const char *name, Term *operand);
Term *term_list(Terms elements);
// ( condition -> then ; otherwise )
Term *term_if(Terms condition, Terms then, Terms otherwise);
// ( condition -> Bool = true ; Bool = false )
Term *term_truth(Terms condition, Term *bool_term);

Terms terms_from(Term *const *items, int count);
#define TERMS(...) terms_from((Term *[]){__VA_ARGS__}, LENGTH_OF(((Term *[]){__VA_ARGS__})))
Terms terms_of_variables(Vars vars);
Terms terms_joined(Terms first, Terms second);

bool term_is_operator(const Term *term, const char *name);
// Calls `visit` on each occurrence of a variable.
void term_each_variable(Term *term, void (*visit)(Term *occurrence, void *context), void *context);

void print_clause(Text *out, Term *head, Terms body);
void print_fact(Text *out, const char *name, Terms args);
void print_directive(Text *out, Term *goal);

#endif
