// A FOPL file as it is written. Expressions, types and patterns are all phrases, because only the checker can tell
// which of them `a` or `(a)` is.
#ifndef HFL_FRONTEND_FOPL_SYNTAX_PHRASE_H
#define HFL_FRONTEND_FOPL_SYNTAX_PHRASE_H

#include "core/expr.h"
#include "frontend/shared/words.h"

typedef struct {
    enum { FOPL_OR_ELSE, FOPL_AND_ALSO, FOPL_PRIMITIVE } kind;
    Primitive primitive;
} FoplOperator;

// After each, its parts.
typedef enum {
    PHRASE_LITERAL,
    PHRASE_NAME,        // type arguments
    PHRASE_GROUP,       // what is in the brackets
    PHRASE_OPERATION,   // `C$name`: C
    PHRASE_NEW,         // the class, arguments
    PHRASE_SEND,        // the receiver, arguments
    PHRASE_APPLY,       // the function, arguments; or, in a pattern, the constructor and its fields
    PHRASE_OPERATOR,    // operands
    PHRASE_ANNOTATED,   // the expression, the type
    PHRASE_CONDITIONAL, // value, guard, value, guard ...
    PHRASE_BIND,        // `name = value; body`, or with `is_var`, `name <- value; body`
    PHRASE_ARROW,       // the parameter, marked if `is_var`, and the result
    PHRASE_FOR_ALL,     // `TYPE[name] -> result`
} PhraseKind;

typedef struct Phrase Phrase;
typedef VECTOR(Phrase *) Phrases;

struct Phrase {
    PhraseKind kind;
    bool is_var;
    Span span;
    Phrases parts;
    union {
        Identifier name;
        Literal literal;
        FoplOperator op;
    };
};

typedef enum { FOPL_CONSTRUCTOR, FOPL_SELECTOR, FOPL_METHOD, FOPL_FUNCTION } FoplRole;

typedef struct {
    Identifier name;
    Span span; // of the left side
    Phrases patterns;
    Phrase *body;
} WrittenEquation;

// An operation, or a function.
typedef struct {
    Identifier name;
    FoplRole role;
    bool is_hidden;
    Phrase *type;
    VECTOR(WrittenEquation) equations;
} WrittenOperation;

typedef struct {
    Identifier name;
    bool is_var;
    Phrase *type;
} WrittenDeclaration;
typedef VECTOR(WrittenDeclaration) WrittenDeclarations;

typedef struct {
    Span span;
    Phrase *left, *right, *condition; // `condition` may be NULL
} WrittenLaw;

typedef struct {
    WrittenDeclarations declarations;
    VECTOR(WrittenLaw) laws;
} WrittenLaws;

typedef enum { FOPL_IS_BUILT_IN, FOPL_IS_TYPE, FOPL_IS_CLASS, FOPL_IS_FUNCTION } FoplComponentKind;

typedef struct {
    FoplComponentKind kind;
    Identifier name;
    Identifiers parameters;
    Phrases claims;  // after `Super` or `Typeof`
    Phrases parents; // after `Inherit`
    VECTOR(WrittenOperation) operations;
    WrittenLaws laws;
} WrittenComponent;

typedef struct WrittenFile WrittenFile;
typedef VECTOR(WrittenFile *) WrittenFiles;

struct WrittenFile {
    const Source *source;
    Phrases imports;       // string literals
    WrittenFiles imported; // once they are loaded
    VECTOR(WrittenComponent *) components;
    VECTOR(WrittenLaws) laws;
    WrittenDeclarations declarations;
    Phrase *goal; // or NULL
};

Phrase *phrase_new(PhraseKind kind, Span span, Phrases parts);
Phrase *phrase_named(PhraseKind kind, Span span, Identifier name, Phrases parts);
// Those of the two that are not NULL.
Phrases phrases_of(Phrase *first, Phrase *second);
Phrases phrases_after(Phrase *first, Phrases rest);
// All but the first.
Phrases phrases_rest(Phrases phrases);
const Phrase *phrase_ungrouped(const Phrase *phrase);
// Each reports what is deeper or wider than the limits allow. NULL fits.
bool phrase_fits_limits(const Phrase *phrase);
bool fopl_width_fits(int count, Span span);

const char *fopl_operator_text(FoplOperator op);
// "constructor", "selector", "method" or "function".
const char *fopl_role_text(FoplRole role);

#endif
