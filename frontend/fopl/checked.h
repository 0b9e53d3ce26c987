// A FOPL program after checking: every name is resolved, and every term has its type and its place in the source.
// Nothing changes it afterwards.
#ifndef HFL_FRONTEND_FOPL_CHECKED_H
#define HFL_FRONTEND_FOPL_CHECKED_H

#include "core/table.h"
#include "frontend/fopl/syntax/phrase.h"
#include "frontend/fopl/type.h"

typedef struct FoplTerm FoplTerm;
typedef struct FoplPattern FoplPattern;
typedef struct FoplOperation FoplOperation;
typedef VECTOR(const FoplTerm *) FoplTerms;
typedef VECTOR(const FoplPattern *) FoplPatterns;
typedef VECTOR(FoplOperation *) FoplOperations;
typedef VECTOR(FoplComponent *) FoplComponents;

// One binding of a name. Each assignment makes a new one, so none ever changes its value.
typedef struct {
    Identifier name;
    bool is_var;
    const FoplType *type;
} FoplLocal;
typedef VECTOR(const FoplLocal *) FoplLocals;

// After each, its parts.
typedef enum {
    FOPL_LITERAL,
    FOPL_BOOLEAN,
    FOPL_LOCAL,
    FOPL_OPERATION,   // also a function. If the owner is a type, a constructor is that of the class under test.
    FOPL_THROW,       // the built-in function
    FOPL_SHOW,        // likewise
    FOPL_TYPE,        // the argument for `TYPE[a]`, which is this term's `type`
    FOPL_GROUP,       // what is in the brackets
    FOPL_ANNOTATED,   // the left of `::`
    FOPL_WIDENED,     // a term whose own type is a proper subtype (T17); it is not written
    FOPL_APPLY,       // the function, arguments
    FOPL_SEND,        // the receiver, arguments: means the operation applied to them (E16)
    FOPL_NEW,         // arguments: likewise (E15)
    FOPL_OPERATOR,    // operands
    FOPL_CONDITIONAL, // value, guard, value, guard ...
    FOPL_BIND,        // the value, the body
} FoplTermKind;

struct FoplTerm {
    FoplTermKind kind;
    Span span;
    const FoplType *type;
    FoplTerms parts;
    union {
        Literal literal;
        bool truth;
        const FoplLocal *local; // LOCAL and BIND
        FoplOperator op;
        struct { // OPERATION, SEND and NEW
            const FoplOperation *operation;
            const FoplType *owner; // with its arguments; NULL for a function
            bool is_bare;          // written without `C$`
        };
    };
};

typedef enum { FOPL_ANY, FOPL_THIS_LITERAL, FOPL_THIS_BOOLEAN, FOPL_THIS_OBJECT } FoplPatternKind;

struct FoplPattern {
    FoplPatternKind kind;
    Span span;
    FoplPatterns fields;
    union {
        const FoplLocal *local; // NULL for `_` and for a type
        Literal literal;
        bool truth;
        const FoplOperation *constructor;
    };
};

typedef struct {
    Span span; // of the left side
    FoplPatterns patterns;
    const FoplTerm *body;
} FoplEquation;

// How an operation does its work.
typedef enum {
    FOPL_BY_RECEIVER, // of a type: the receiver's class has the code
    FOPL_BY_EQUATIONS,
    FOPL_BY_STORING, // a data constructor
    FOPL_BY_PART,    // a class has inherited it
} FoplMeans;

// A constructor, selector or method; or the one operation of a function.
struct FoplOperation {
    Identifier name;
    FoplRole role;
    FoplMeans means;
    bool is_hidden;
    const FoplComponent *component;
    const FoplType *type;            // in terms of the component's parameters
    int arity;                       // the arguments, types among them, with which it runs
    Ints marked;                     // the parameters marked `Var`, in order
    const WrittenOperation *written; // NULL if it is inherited
    VECTOR(FoplEquation) equations;
    // If it is inherited: the parent's operation, and the parent with its arguments.
    const FoplOperation *original;
    const FoplType *parent;
    bool replaces_part; // BY_PART
};

typedef struct {
    const WrittenLaw *written;
    FoplLocals names; // the declared names that it reads
    // The two sides have one type, at which they are compared. `condition` may be NULL.
    const FoplTerm *left, *right, *condition;
    bool uses_constructors;
} FoplLaw;
typedef VECTOR(FoplLaw) FoplLaws;

struct FoplComponent {
    FoplComponentKind kind;
    Identifier name;
    int index;                       // among the program's components
    const WrittenComponent *written; // NULL if it is built in
    FoplTypes parameters;
    const FoplType *self; // its name applied to its parameters; NULL for a function
    FoplTypes claims, parents;
    FoplTypes supertypes; // all that follow from the claims, however far up
    FoplOperations operations;
    Table operations_by_name;
    FoplLaws laws; // with those that it inherits
};

typedef struct {
    const Source *source;      // of the main file
    FoplComponents components; // those of the main file first, in order
    Table components_by_name;  // also the built-in types
    const FoplType *integer, *real, *string, *boolean;
    FoplLaws laws; // of the main file's `Laws` blocks
    FoplLocals declarations;
    const FoplTerm *goal; // or NULL
} FoplProgram;

static inline FoplOperation *fopl_operation(const FoplComponent *component, const char *name) {
    return table_get(&component->operations_by_name, name);
}

static inline const FoplType *fopl_literal_type(const FoplProgram *program, Literal literal) {
    return literal.kind == LITERAL_REAL     ? program->real
           : literal.kind == LITERAL_STRING ? program->string
                                            : program->integer;
}

static inline bool fopl_has_receiver(const FoplOperation *operation) {
    return operation->role == FOPL_SELECTOR || operation->role == FOPL_METHOD;
}

static inline bool fopl_is_marked(const FoplOperation *operation, int parameter) {
    FOR_EACH (marked, operation->marked)
        if (*marked == parameter)
            return true;
    return false;
}

#endif
