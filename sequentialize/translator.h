// What the parts of sequentialization share.
#ifndef HFL_SEQUENTIALIZE_TRANSLATOR_H
#define HFL_SEQUENTIALIZE_TRANSLATOR_H

#include "sequentialize/blocks.h"
#include "sequentialize/conventions.h"

typedef struct {
    Sequence *sequence;
    const Conventions *conventions;
    const Definition *definition;
    Table uses;                     // of its variables
    const Constructor *ok, *failed; // the outcomes of a TRY step
} Translator;

// Where steps go, and what their value is for.
typedef struct {
    Block *block;
    Vars targets;
    const Constructor *fields_of; // NULL if the one target is for the whole value
    bool ends_test;               // the target is the result of a procedure that succeeds or fails
    int branching;                // how many CASE steps of this procedure enclose the block
    bool is_unused;               // nothing reads the target, so a term need not be built for it
} Destination;

// sequentialize.c
void translate_expr(Translator *translator, const Expr *expr, Destination to);
// The same block, but one other target.
Destination into_variable(Destination to, Var *var);
Procedure *procedure_of(const Translator *translator, const Definition *definition);
// An empty part of the definition that is being translated.
Procedure *part_new(Translator *translator, ProcedureKind kind, const char *role);
// A part that computes the expression from its free variables.
Procedure *outline(Translator *translator, const Expr *expr, ProcedureKind kind, const char *role);
void finish_block(const Translator *translator, Destination to);
int uses_of(const Translator *translator, const Var *var);

// last_calls.c
void put_call_last(const Translator *translator, Block *block);

// operands.c
// These add steps to the destination's block, and leave its targets alone.
Operand *operand_of(Translator *translator, const Expr *expr, Destination to);
Operands operands_of(Translator *translator, Exprs exprs, Destination to);
Operand *term_of(Translator *translator, const Expr *expr, Destination to);
Operand *operation_of(Translator *translator, const Expr *expr, Destination to);

// branches.c
void translate_case(Translator *translator, const Expr *match, Destination to);
void translate_try(Translator *translator, const Expr *expr, Destination to);
void translate_speculation(Translator *translator, const Expr *expr, Destination to);
Step case_step(Translator *translator, Operand *subject, const Expr *match, Destination to);
int indexed_parameter(const Definition *definition);

#endif
