// Making Prolog terms.
#include "emit/term.h"

#include "core/arena.h"
#include "core/context.h"

#include <string.h>

static Term *term_new(TermKind kind, Terms args) {
    Term *term = NEW(Term);
    term->kind = kind;
    term->args = args;
    return term;
}

Term *term_variable(Var *var) {
    Term *term = term_new(TERM_VARIABLE, (Terms){0});
    term->var = var;
    return term;
}

Term *new_variable(const char *name) {
    return term_variable(var_new(name));
}

Terms new_variables(const char *name, int count) {
    Terms terms = {0};
    while (terms.count < count)
        PUSH(terms, new_variable(name));
    return terms;
}

Term *term_output(Var *var) {
    Term *term = term_variable(var);
    term->is_output = true;
    return term;
}

Term *term_literal(Literal literal) {
    Term *term = term_new(TERM_LITERAL, (Terms){0});
    term->literal = literal;
    return term;
}

Term *term_int(int64_t value) {
    return term_literal((Literal){.kind = LITERAL_INT, .integer = value});
}

Term *term_string(const char *text) {
    return term_literal((Literal){.kind = LITERAL_STRING, .length = (int)strlen(text), .text = text});
}

Term *term_atom(const char *name) {
    return term_compound(name, (Terms){0});
}

Term *term_compound(const char *name, Terms args) {
    Term *term = term_new(TERM_COMPOUND, args);
    term->name = name;
    return term;
}

Term *term_infix(Term *left, const char *name, Term *right) {
    Term *term = term_new(TERM_OPERATOR, TERMS(left, right));
    term->name = name;
    return term;
}

Term *term_prefix(const char *name, Term *operand) {
    Term *term = term_new(TERM_OPERATOR, TERMS(operand));
    term->name = name;
    return term;
}

Term *term_list(Terms elements) {
    Term *list = term_atom("[]");
    while (elements.count)
        list = term_compound("[|]", terms_from((Term *[]){POP(elements), list}, 2));
    return list;
}

Term *term_if(Terms condition, Terms then, Terms otherwise) {
    Term *term = term_new(TERM_CHOICES, (Terms){0});
    PUSH(term->choices, (Choice){condition.count ? condition : TERMS(term_atom("true")), then});
    if (otherwise.count == 1 && otherwise.items[0]->kind == TERM_CHOICES) {
        FOR_EACH (choice, otherwise.items[0]->choices)
            PUSH(term->choices, *choice);
    } else {
        PUSH(term->choices, (Choice){.goals = otherwise});
    }
    return term;
}

Term *term_truth(Terms condition, Term *bool_term) {
    return term_if(condition, TERMS(term_infix(bool_term, "=", term_atom("true"))),
                   TERMS(term_infix(bool_term, "=", term_atom("false"))));
}

Terms terms_from(Term *const *items, int count) {
    return (Terms){arena_copy(items, sizeof(Term *) * (size_t)count), count, count};
}

Terms terms_of_variables(Vars vars) {
    Terms terms = {0};
    FOR_EACH (var, vars)
        PUSH(terms, term_variable(*var));
    return terms;
}

Terms terms_joined(Terms first, Terms second) {
    Terms joined = terms_from(first.items, first.count);
    FOR_EACH (term, second)
        PUSH(joined, *term);
    return joined;
}

bool term_is_operator(const Term *term, const char *name) {
    return term->kind == TERM_OPERATOR && strcmp(term->name, name) == 0;
}

void term_each_variable(Term *term, void (*visit)(Term *occurrence, void *context), void *context) {
    check_stack();
    if (term->kind == TERM_VARIABLE) {
        visit(term, context);
    } else if (term->kind == TERM_CHOICES) {
        FOR_EACH (choice, term->choices) {
            FOR_EACH (goal, choice->condition)
                term_each_variable(*goal, visit, context);
            FOR_EACH (goal, choice->goals)
                term_each_variable(*goal, visit, context);
        }
    } else {
        FOR_EACH (arg, term->args)
            term_each_variable(*arg, visit, context);
    }
}
