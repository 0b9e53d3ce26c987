// What the files of check/ share.
//
// A checked program cannot get stuck, because a value of a named type is always an object of a class below that type:
// - only a class's data constructors make objects, and only at that class's own arguments (operations.c);
// - a class has every selector and method of each type above it, with a type that fits (claims.c);
// - a pattern takes an object apart only where its class is known, and nothing is below a class (equations.c).
#ifndef HFL_FRONTEND_FOPL_CHECK_CHECKER_H
#define HFL_FRONTEND_FOPL_CHECK_CHECKER_H

#include "core/diagnostics.h"
#include "frontend/fopl/checked.h"
#include "frontend/frontend.h"

// What one step of inheriting counts for towards the limit on work, in parts of types.
enum { WORK_OF_COPY = 8 };

// What a local name or a type variable stands for.
typedef struct Meaning {
    const char *name;
    const FoplLocal *local; // NULL for a type variable
    const FoplType *variable;
    bool has_value; // a declared name has none at first
    bool is_read;
    struct Meaning *hidden; // what the name meant before
} Meaning;

// The way by which a type has come by a block of laws: `heir` inherits `parent`, which had them by `earlier`.
typedef struct LawCopy {
    const FoplComponent *origin, *heir;
    const FoplType *parent; // NULL for the origin itself
    const struct LawCopy *earlier;
} LawCopy;

typedef struct {
    FoplProgram *program;
    Table visible;      // by a file's source: the table of the sources whose components it sees
    Table declarations; // those at the top of the main file, by name
    Mentions *mentions; // or NULL
    int64_t work;       // on large types, so far
    // Of what is being checked:
    const FoplComponent *component; // NULL for the goal and for a `Laws` block
    const LawCopy *copy;            // NULL outside a type's laws
    const WrittenLaw *law;
    bool uses_constructors;
    Table meanings;
    VECTOR(Meaning *) scope;
} Checker;

// What a term must fit, and for a message, why: "the result of" and "f".
typedef struct {
    const FoplType *type;
    const char *place, *name; // `name` may be NULL
} Expectation;

// scope.c
Meaning *fopl_meaning(const Checker *checker, const char *name);
Meaning *fopl_enter(Checker *checker, Meaning meaning);
// Takes away what was entered since `scope.count` was this.
void fopl_leave(Checker *checker, int count);
// Starts afresh, with only the component's parameters in scope. It may be NULL.
void fopl_enter_component(Checker *checker, const FoplComponent *component);
// A name with its declared type, as yet without a value.
FoplLocals fopl_declare(Checker *checker, WrittenDeclarations declarations);
// NULL unless the file in which the name stands can see such a component.
const FoplComponent *fopl_component(const Checker *checker, Identifier name);
// Whether the phrase has the form of a type, and is not hidden by a value.
bool fopl_is_type(const Checker *checker, const Phrase *phrase);
const FoplType *fopl_resolve(Checker *checker, const Phrase *phrase);
// The same for a signature, whose parameters may be marked `Var`. Lists those arrows, and their numbers.
const FoplType *fopl_resolve_signature(Checker *checker, const Phrase *phrase, Ints *marked, Phrases *marks);
// The type itself; or unknown, with an error, if it is too large or there have been too many large ones.
const FoplType *fopl_measured(Checker *checker, const FoplType *type, Span span);
// Counts work on copies, which a short program can ask for without end. False, with an error, past the limit.
bool fopl_spend(Checker *checker, int work, Span span);

// messages.c
// As report_error, except that a mistake in an inherited law is blamed on the heir.
Diagnostic *fopl_error(const Checker *checker, Span span, const char *title_format, ...) PRINTF_LIKE(3);
// "line 3", or "stack.fopl:3" if that is not the file of `from`.
const char *fopl_place(Span span, Span from);
const char *fopl_count(int count, const char *noun);
// Records the type of a name in the main file, if that was asked for.
void fopl_mention(const Checker *checker, Span span, const FoplType *type);
void fopl_report_twice(Identifier second, Span first, const char *where);
void fopl_report_unknown(const Checker *checker, Identifier name, bool is_type);
void fopl_report_no_operation(const Checker *checker, Identifier name, const FoplType *owner);
// For a constructor of what is not a class.
void fopl_report_no_objects(const Checker *checker, Span span, const FoplType *type);
void fopl_explain_parting(Diagnostic *error, FoplParting parting);
void fopl_report_misfit(const Checker *checker, const FoplTerm *term, Expectation expected, FoplParting parting);

// operations.c
void fopl_declare_operations(Checker *checker, FoplComponent *component);
void fopl_add_operation(FoplComponent *component, FoplOperation *operation);

// inherit.c. The parents have all their operations already.
void fopl_inherit(Checker *checker, FoplComponent *heir);

// claims.c
void fopl_resolve_head(Checker *checker, FoplComponent *component);
// The claimed types have theirs already.
void fopl_list_supertypes(Checker *checker, FoplComponent *component);
void fopl_verify_claims(Checker *checker, const FoplComponent *component);

// equations.c
void fopl_check_equations(Checker *checker, FoplOperation *operation);

// terms.c
FoplTerm *fopl_term(Checker *checker, FoplTermKind kind, Span span, const FoplType *type, FoplTerms parts);
// Stands for a phrase that has an error.
const FoplTerm *fopl_failed(Checker *checker, Span span);
// The term at the expected type (T17), or an error.
const FoplTerm *fopl_widened(Checker *checker, const FoplTerm *term, Expectation expected);
// With no expected type, the term has its own.
const FoplTerm *fopl_check_term(Checker *checker, const Phrase *phrase, Expectation expected);
const FoplTerm *fopl_infer(Checker *checker, const Phrase *phrase);

// names.c
const FoplTerm *fopl_check_name(Checker *checker, const Phrase *phrase);
const FoplTerm *fopl_check_operation(Checker *checker, const Phrase *phrase);
const FoplTerm *fopl_report_type_as_value(Checker *checker, const Phrase *phrase);
// Inside a class, any of its operations; in a type's laws, a constructor. Otherwise NULL.
const FoplOperation *fopl_bare_operation(const Checker *checker, const char *name);
// NULL, with an error, if the type has no such operation or it is hidden from here.
const FoplOperation *fopl_operation_in_view(const Checker *checker, Identifier name, const FoplType *owner);

// calls.c
const FoplTerm *fopl_check_apply(Checker *checker, const Phrase *phrase);
const FoplTerm *fopl_check_send(Checker *checker, const Phrase *phrase);
const FoplTerm *fopl_check_new(Checker *checker, const Phrase *phrase);

// laws.c
// `order` has each type after those that it inherits from.
void fopl_check_types_laws(Checker *checker, FoplComponents order);
void fopl_check_laws(Checker *checker, const WrittenLaws *block, FoplLaws *laws);
// A type as written in the laws' origin, as it is for their heir.
const FoplType *fopl_copied_type(Checker *checker, const LawCopy *copy, const FoplType *type, Span span);

#endif
