// What the files of lower/ share.
//
// An object is the term of its data constructor and carries nothing else, so a subtype needs no conversion. A type
// argument becomes `()`: dropping it would make a function run before it has all its arguments.
#ifndef HFL_FRONTEND_FOPL_LOWER_LOWERER_H
#define HFL_FRONTEND_FOPL_LOWER_LOWERER_H

#include "frontend/fopl/lower/lower.h"
#include "frontend/shared/chains.h"

typedef struct {
    const FoplProgram *checked;
    Program *program;
    FoplComponents *classes;         // by a type's index: the classes below it
    Table definitions;               // by operation
    Table constructors;              // by data constructor
    Table dispatchers;               // by name and number of arguments
    Table variables;                 // by local: the place of its Var
    Table known_classes;             // by term or local, where that says more than its type does
    const FoplComponent *under_test; // the class whose constructors a law means
} FoplLowerer;

// program.c
// All the definitions. Nothing may be lowered after fopl_finish_lowering.
FoplLowerer *fopl_start_lowering(const FoplProgram *checked, Program *program);
void fopl_finish_lowering(const FoplLowerer *lowerer);
Definition *fopl_define(FoplLowerer *lowerer, const char *name, Span span, const char *type_text, Vars params,
                        Expr *body);
// With that many fields, of no particular type.
Constructor *fopl_constructor_new(DataType *owner, const char *name, int fields);

// operations.c
void fopl_lower_operation(FoplLowerer *lowerer, const FoplOperation *operation);
// The operation applied to any number of arguments.
Expr *fopl_call(FoplLowerer *lowerer, Span span, const FoplOperation *operation, Exprs args);

// equations.c. Sets the parameters and the body.
void fopl_lower_equations(FoplLowerer *lowerer, const FoplOperation *operation, Definition *definition);

// terms.c
Expr *fopl_lower_term(FoplLowerer *lowerer, const FoplTerm *term);
Var **fopl_variable_of(FoplLowerer *lowerer, const FoplLocal *local);

// exports.c
void fopl_export_all(FoplLowerer *lowerer);
Type *fopl_unit_type(void);

#endif
