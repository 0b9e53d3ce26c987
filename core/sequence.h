// The sequential form: procedures made of steps, each of which does one thing to values that are already there and
// names its results. It is Prolog in all but spelling.
#ifndef HFL_CORE_SEQUENCE_H
#define HFL_CORE_SEQUENCE_H

#include "core/closures.h"

typedef struct Procedure Procedure;
typedef struct Operand Operand;
typedef VECTOR(Operand *) Operands;

typedef enum {
    OPERAND_VAR,
    OPERAND_LITERAL,
    OPERAND_DATA,
    OPERAND_CLOSURE,
    OPERAND_THUNK, // calls its procedure on its parts when forced
    // These two take work, so stand only in a COMPUTE step, or inside arithmetic there.
    OPERAND_OPERATION,
    OPERAND_TEST, // a call of a procedure that succeeds or fails
} OperandKind;

struct Operand {
    OperandKind kind;
    int depth; // of nesting, not counting along a list
    Operands parts;
    union {
        Var *var;
        Literal literal;
        const Constructor *constructor;
        Procedure *procedure; // CLOSURE, THUNK and TEST
        struct {
            Primitive op;
            Shape shape;
            Span span;
            const Extern *foreign;
        } operation;
    };
};

typedef struct Step Step;
typedef VECTOR(Step) Block;

typedef struct {
    Operand *pattern; // data with variables for fields, or a literal; NULL for all other values
    Block block;
} Branch;

// Whether a closure gets fewer arguments than it lacks, just those, or a number that only the run can compare.
typedef enum { APPLY_PARTIAL, APPLY_FULL, APPLY_DECIDED_AT_RUN_TIME } ApplyKind;

typedef enum {
    STEP_BIND,    // names its subject; the steps of a knot mention names that are bound later
    STEP_UNPACK,  // matches its subject against a pattern that cannot fail, whose variables are the targets
    STEP_COMPUTE, // its subject is an operation or a test
    STEP_FORCE,
    STEP_CALL,
    STEP_APPLY, // its subject is a closure
    STEP_TRY,   // a call whose outcome is `ok(result)` or `failed(error)`
    STEP_CASE,  // each branch binds the targets
} StepKind;

struct Step {
    StepKind kind;
    Vars targets;
    Operand *subject;
    Operands args; // CALL, APPLY and TRY
    union {
        Operand *pattern;     // UNPACK
        Procedure *procedure; // CALL and TRY
        struct {
            ApplyKind kind;
            const CallSite *site;
        } apply;
        struct {
            VECTOR(Branch) branches;
            Block test; // if not empty, gives the subject its value, by succeeding or failing
        };
    };
};

typedef enum {
    PROCEDURE_FUNCTION,
    PROCEDURE_VALUE,  // run at most once; its result is kept
    PROCEDURE_HELPER, // a part of a definition: a `case`, or the body of a `try`
    PROCEDURE_THUNK,  // a part that is only ever run by forcing
} ProcedureKind;

enum { NOT_INDEXED = -1 };

struct Procedure {
    ProcedureKind kind;
    const char *name;             // need not be unique
    const Definition *definition; // that it is, or is a part of
    Vars params, results;
    Block body;
    bool is_test;                      // its one result is never bound: it fails instead of giving false
    const Constructor *returns_fields; // if its results are the fields of its value
    int indexed;                       // the parameter whose CASE is the whole body, and so can choose among clauses
    int callers;                       // how many steps and operands run it by name
    int index;
};

typedef struct {
    const Program *program;
    const ClosureAnalysis *analysis;
    bool optimized;
    VECTOR(Procedure *) procedures; // each definition's, followed by its parts
    Procedure **by_definition;
} Sequence;

#endif
