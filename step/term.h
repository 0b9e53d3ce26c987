// The one form that HFL and FOPL are both read into, and that evaluation rewrites.
//
// The program's code is templates: trees that never change. The expression is a graph of live terms. Using a rule
// copies its body, with the live terms themselves in place of its locals, so that work which is mentioned twice is one
// term with two parents. The rules inside a live term are still templates, over whatever has been put into them.
#ifndef HFL_STEP_TERM_H
#define HFL_STEP_TERM_H

#include "core/border.h"
#include "core/expr.h"
#include "core/text.h"
#include "step/integer.h"

typedef struct Term Term;
typedef struct TermPattern TermPattern;
typedef struct Global Global;
typedef VECTOR(Term *) Terms;
typedef VECTOR(const TermPattern *) TermPatterns;

// The name of a local. Two are the same local only if they have one address.
typedef const char *Binder;

// With neither a literal nor a constructor, it matches anything.
struct TermPattern {
    Names binders;
    Term *literal;
    const Constructor *constructor;
    TermPatterns fields;
    Ints places;  // of a record's `fields` among all that it has
    Names packed; // binders for all the fields as a tuple
};

// A clause, an arm, an equation or a binding.
typedef struct {
    Span span;
    TermPatterns patterns;
    Term *guard, *body; // the guard may be NULL
} Rule;
typedef VECTOR(Rule) Rules;

// After each, its parts and rules.
typedef enum {
    TERM_INTEGER,
    TERM_REAL,
    TERM_STRING,
    TERM_ATOM,
    TERM_TYPE,     // an argument in FOPL
    TERM_DATA,     // the fields
    TERM_BLOCK,    // the boxes of an array
    TERM_VARIABLE, // what it holds
    TERM_FUNCTION, // its clauses; a lambda unless it has a `text`
    TERM_LOCAL,
    TERM_GLOBAL,
    TERM_LINK,    // what it has been rewritten to
    TERM_TIE,     // a mention of a recursive value, which strict mode need not wait for if it is a field
    TERM_NOTE,    // the left of FOPL's `::`
    TERM_APPLY,   // the function, arguments
    TERM_IF,      // the test, two branches
    TERM_CASE,    // subjects; arms
    TERM_TRY,     // the body; arms
    TERM_EACH,    // a generator's list; one rule, whose body is the list that an element gives
    TERM_LET,     // values; one rule
    TERM_LETREC,  // a rule for each binding, and one for the body
    TERM_HOLD,    // the values of a strict `letrec`, and last its body
    TERM_PATTERN, // a value that is not matched before one of its names is needed; one rule, with no body
    TERM_SELECT,  // one of those names: the PATTERN
} TermKind;

typedef enum {
    NOTATION_PLAIN,
    NOTATION_PIPE,     // `x |> f`
    NOTATION_BACKTICK, // a `f` b
    NOTATION_SECTION,  // `(2 *)`
    NOTATION_SEND,     // `e.f[a]`
    NOTATION_NEW,      // `C.new[a]`, with the class as its `text`
    NOTATION_ASSIGN,   // a LET that is `x <- e; body`
    NOTATION_NO_GUARD, // the error at the end of FOPL's conditional, which is not written
    NOTATION_RESULT,   // the `unitST` that an action has left
} Notation;

struct Term {
    TermKind kind;
    Notation notation;
    Span span;
    Terms parts;
    Rules rules;
    union {
        Integer integer;
        double real;
        struct {
            const char *text; // of a LOCAL, its Binder
            size_t length;    // of a STRING or an ATOM
        };
        const Constructor *constructor;
        Global *global;
        Table *selects; // of a PATTERN: from each binder to its SELECT
        int first_born; // of a HOLD: no older term can mention its values
    };

    // The rest is for live terms only.
    int born;                    // counts up from 1
    const struct Passage *maker; // the call that was being stepped over when it was made, or NULL
    bool is_running, is_evaluated, is_tied;
    const char *hint;       // the first local that stood for it
    const char *shown_name; // by which it was last shown
};

typedef enum {
    GLOBAL_FUNCTION,
    GLOBAL_VALUE,
    GLOBAL_DISPATCH, // an operation of a FOPL type, with a rule for each kind of receiver
    GLOBAL_INHERITED,
    GLOBAL_CONSTRUCTOR,
    GLOBAL_RECORD, // takes the fields at `places`, after the record to copy if it has one more parameter
    GLOBAL_FIELD,
    GLOBAL_PRIMITIVE,
    GLOBAL_EXTERN,
    GLOBAL_ANSWERS, // `drop n call`, where the call is of an `all` extern
    GLOBAL_SEQ,
    GLOBAL_AND_ALSO,
    GLOBAL_OR_ELSE,
    GLOBAL_APPEND,
    GLOBAL_COMPOSE,
    GLOBAL_PIPE,
    GLOBAL_SECTION,       // `(+ 1)` is this, applied to `(+)` and 1
    GLOBAL_RANGE,         // with one parameter it has no end
    GLOBAL_STEPPED_RANGE, // with two
} GlobalKind;

struct Global {
    GlobalKind kind;
    const char *name; // as the goal would write it; an operator has no parentheses
    Span span;
    int arity;
    Rules rules;
    Term *code, *value; // of a VALUE: its template, and the live term once it has been needed
    Ints by_value;      // the parameters that are evaluated first even in lazy mode
    Ints places;
    Primitive primitive;
    const Constructor *constructor;
    const Extern *foreign;

    bool is_operator;
    bool is_unwritten; // the value of a top-level pattern, which has no name in the program
    bool is_hidden;    // the goal cannot name it
    bool is_over;      // a call is one step
    bool is_sealed;    // and what it gives must show nothing of how it works
    bool is_over_data; // a call is one step if its arguments are wholly evaluated
};

// Each of these makes a template, which may have live parts.
Term *make_term(TermKind kind, Span span);
Term *make_around(TermKind kind, Term *part);
Term *make_literal(Literal literal, Span span);
Term *make_integer(Integer integer);
Term *make_real(double real);
Term *make_text(TermKind kind, const char *text, size_t length);
Term *make_string(const char *string);
Term *make_data(const Constructor *constructor, Terms fields);
Term *make_bool(bool truth);
Term *make_tuple(Terms fields);
// With no `tail`, it ends after the elements.
Term *make_list(Terms elements, Term *tail);
Term *make_global(Global *global, Span span);
Term *make_apply(Term *function, Terms arguments);
Term *make_call(Global *global, Terms arguments, Span span);
Term *make_if(Term *test, Term *when_true, Term *when_false);

#define TERMS(...) copy_terms((Term *[]){__VA_ARGS__}, (int)(sizeof((Term *[]){__VA_ARGS__}) / sizeof(Term *)))
Terms copy_terms(Term *const *items, int count);
// The same terms from that one on, not a copy.
Terms terms_after(Terms terms, int skipped);

TermPattern *make_binding_pattern(Binder binder);
// The same for each front end's key, and different for different keys.
Binder binder_for(Table *binders, const void *key, const char *name);
void list_binders(const TermPattern *pattern, Names *binders);

// A copy in which each local that `values` has is replaced. Live terms have no free locals, so are not copied.
Term *instantiate(Term *code, const Table *values);

// What a term has become: never a LINK.
Term *present(Term *term);
Term *part_of(const Term *term, int index);
// The global that it names or applies, or NULL.
Global *head_global(Term *term);
bool calls_primitive(Term *term, Primitive primitive);
bool is_data_of(const Term *term, const Constructor *constructor);
// With all its arguments it is still a value, which can be run.
bool makes_action(const Global *global);
// Whether it has yet to be rewritten, whatever its parts are. A name does not count.
bool is_work(Term *term);

#endif
