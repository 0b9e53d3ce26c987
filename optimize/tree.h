// Questions about expressions, and copying them.
//
// Inside the optimiser, arguments, fields and operands are atoms. Atoms never change, so trees may share them.
#ifndef HFL_OPTIMIZE_TREE_H
#define HFL_OPTIMIZE_TREE_H

#include "core/program.h"

// A variable, a literal, a constructor without fields or the name of a function.
bool is_atom(const Expr *expr);
bool is_variable(const Expr *expr, const Var *var);
bool is_call_of(const Expr *expr, const Definition *function);
bool is_cons(const Expr *expr);
// Data of a type with one constructor of one field.
bool is_wrapper(const Expr *expr);
bool is_small_int(const Expr *expr);
// Data, a closure or a thunk, or an atom.
bool only_allocates(const Expr *expr);
// That, or one step of arithmetic or comparison that cannot fail.
bool is_quick(const Expr *expr);
// That, or joining strings: it can be done later than written, or not at all.
bool is_movable(const Expr *expr);
// A product of two variables is worth doing early only if a remainder or a comparison ends it: squaring in a loop
// doubles a number's length each time.
bool may_grow_fast(const Expr *expr);
bool bounds_growth(const Expr *expr);
// A little integer arithmetic and allocation: quicker done than delayed. If `forced` is given, the expression may
// also force variables, which are added to it.
bool is_cheap(const Expr *expr, Vars *forced);

// The arguments that an application, or the bare name of a function, gives.
Exprs arguments_of(const Expr *expr);
// The number of nodes other than atoms and `let`s, or any number above `limit` if there are more.
int size_up_to(Expr *expr, int limit);

// Adds up `count` over the nodes that one run can reach, taking the branch that has most.
int most_in_one_run(Expr *expr, bool with_thunks, int (*count)(Expr *node, void *context), void *context);
// A counter for that, whose context is the function.
int is_recursive_call(Expr *expr, void *function);

// The places of the expressions that give an expression its value.
typedef VECTOR(Expr **) Tails;
Tails tails_of(Expr **expr);

// A copy with new binders. A variable that is bound outside it is replaced by the atom that is its note.
Expr *copy_expr(const Expr *expr);
// A copy that uses the same variables from outside.
Expr *duplicate_expr(Expr *expr);
// New variables, each made the note of its original.
Vars copy_variables(Vars vars);
Expr *call_of(Definition *function, Exprs args);

#endif
