// What the parts of printing share: sharing.c decides what gets a name, print.c keeps the names apart, and hfl.c and
// fopl.c know the notation.
#ifndef HFL_STEP_PRINT_PRINTER_H
#define HFL_STEP_PRINT_PRINTER_H

#include "core/context.h"
#include "step/print/print.h"

// How tightly an expression holds together, from the loosest.
typedef enum {
    LEVEL_OPEN, // it reaches as far right as it can
    LEVEL_CHOICE,
    LEVEL_TYPED,
    LEVEL_PIPE,
    LEVEL_COMPOSE,
    LEVEL_OR,
    LEVEL_AND,
    LEVEL_COMPARISON,
    LEVEL_JOIN,
    LEVEL_SUM,
    LEVEL_PRODUCT,
    LEVEL_NEGATION,
    LEVEL_APPLY,
    LEVEL_ATOM,
} Level;

typedef struct {
    Terms declared;  // each after those that it mentions, unless there is a cycle
    Terms variables; // which have names too, but no declaration
    Terms holds;
    bool has_cycle;
    Table named; // to the name
} Sharing;

Sharing find_sharing(const Code *code, Term *root);

typedef struct {
    Binder binder;
    const char *name;
} Bound;

typedef struct Printer {
    const Code *code;
    Sharing sharing;
    Text *out;
    const Term *marked;
    int mark_start, mark_end;
    VECTOR(Bound) scope;
    Table primes;                  // that a binder needs, so as not to capture a name
    Table captors;                 // the binders that have got one in this attempt
    bool has_private_name;         // which no goal could use in that meaning
    VECTOR(const Global *) hidden; // mentioned so far, with repeats
    Names types;                   // likewise, the local types
} Printer;

// In parentheses if it holds together less tightly than `level`.
void put_term(Printer *printer, Term *term, Level level);
// The same, even if it has a name.
void put_definition(Printer *printer, Term *term, Level level);
void put_text(Printer *printer, const char *text);
void put_terms(Printer *printer, Terms terms, const char *separator, Level level);
void put_global(Printer *printer, const Global *global);
// A name that no binder around it may have.
void put_free_name(Printer *printer, const char *name);
// Brings it into scope, until `scope.count` is put back.
const char *bind_name(Printer *printer, Binder binder);
// NULL if it is written where it is used.
const char *name_of(const Printer *printer, const Term *term);
// It is written where it is used, and is not marked, so notation may take it in.
bool can_merge(const Printer *printer, const Term *term);

// Of an operator with all its operands; otherwise LEVEL_APPLY.
Level operator_level(Term *call);
void put_operation(Printer *printer, Term *call);

// Each language's own. A term here is neither a literal nor a local.
Level level_in_hfl(const Printer *printer, Term *term);
void put_hfl(Printer *printer, Term *term);
void put_hfl_declarations(Printer *printer, Terms declared);
void put_hfl_helper(Printer *printer, const Global *global);
Level level_in_fopl(Term *term);
void put_fopl(Printer *printer, Term *term);
void put_fopl_declarations(Printer *printer, Terms declared);

// The declarations that belong at a HOLD; with NULL, those at the start.
Terms declared_at(const Printer *printer, const Term *hold);

#endif
