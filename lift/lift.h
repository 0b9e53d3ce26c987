// From the front end's program to one that has a single order of evaluation and only top-level functions.
#ifndef HFL_LIFT_LIFT_H
#define HFL_LIFT_LIFT_H

#include "core/check.h"
#include "lift/count.h"

typedef struct {
    const char *name, *summary;
    void (*run)(Program *program, Counters *counters); // `counters` is NULL unless the build is a counting one
    Form leaves;
} LiftingPass;

// In order. The last has no name.
extern const LiftingPass lifting_passes[];

// Turns the goal into a function of no parameters, which runs it if it is an action. A value would be kept, and with
// it all of a long list that is being printed. The program must be pruned next: the old goal shares its body.
void make_goal_function(Program *program);
// Lazy mode: makes a function of each top-level value that is wanted only once, so that it is not kept.
void free_values_used_once(Program *program, bool may_add_parameters);
// Writes out where thunks are made and forced.
void make_delays_explicit(Program *program);
// Makes each action a function of `()`. The two questions are about primitives as they are until then.
void lower_actions(Program *program);
bool builds_action(const Expr *primitive);
bool needs_operand(const Expr *primitive, int index);
// Where very many variables are live at once, has closures and thunks share them instead of each holding them all.
void share_environments(Program *program);
// Gives each division its own test for zero, which knows the source position.
void check_divisors(Program *program);
// Passes each library function that can fail the position of the code that uses it.
void pass_error_positions(Program *program);
// Makes every local function and λ a top-level function that takes its free variables first.
void lift_lambdas(Program *program);

#endif
