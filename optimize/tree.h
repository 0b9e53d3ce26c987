// Questions about expressions, and copying them.
//
// Inside the optimiser, arguments, fields and operands are atoms. Atoms never change, so trees may share them.
#ifndef HFL_OPTIMIZE_TREE_H
#define HFL_OPTIMIZE_TREE_H

#include "core/program.h"

// An atom other than a variable.
bool is_constant(const Expr *expr);
bool is_variable(const Expr *expr, const Var *var);
bool is_call_of(const Expr *expr, const Definition *function);
bool is_cons(const Expr *expr);
// Data of a type with one constructor of one field.
bool is_wrapper(const Expr *expr);
bool is_small_int(const Expr *expr);

// Three kinds of step, which have no effect of any sort. Each takes in those before it.
// It makes data, a closure or a thunk, or is an atom.
bool only_allocates(const Expr *step);
// Or it compares with a constant. Such a step may be done early, or twice.
bool takes_constant_time(const Expr *step);
// Or it is one operation on integers or strings, which takes as long as they are. It may be done late, or not at all.
bool is_total_step(const Expr *step);

// The arguments that an application, or the bare name of a function, gives.
Exprs arguments_of(const Expr *expr);
int count_occurrences(Expr *expr, const Var *var);
// Atoms, `let`s and fences count nothing.
int size_of_node(const Expr *expr);
// Or any number above `limit`, if it is larger.
int size_up_to(Expr *expr, int limit);

// Adds up `count` over the nodes that one run can reach, taking the branch that has most.
int most_in_one_run(Expr *expr, bool with_thunks, int (*count)(Expr *node, void *context), void *context);
// A counter for that, whose context is the function.
int is_recursive_call(Expr *expr, void *function);

// A copy with new binders. `renamed` maps variables to the atoms that replace them, and gets the new ones.
Expr *copy_expr(Table *renamed, const Expr *expr);
Vars copy_variables(Table *renamed, Vars vars);
// A visitor of binders for that, whose context is the table.
void rename_binder(Var **binder, void *renamed);
// Gives `copy` the parameters and the body of `original`.
void copy_function(Definition *copy, const Definition *original);
Expr *call_of(Definition *function, Exprs args);

#endif
