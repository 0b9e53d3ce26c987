// The passes that lead to a lifted program, in order.
#include "lift/lift.h"

static void run_goal(Program *program, Counters *counters) {
    if (counters)
        list_functions(program, counters);
    make_goal_function(program);
    program_prune(program);
}

static void run_delay(Program *program, Counters *counters) {
    make_delays_explicit(program);
    if (counters)
        insert_counters(program, counters);
}

static void run_actions(Program *program, Counters *counters) {
    (void)counters;
    lower_actions(program);
}

static void run_divisors(Program *program, Counters *counters) {
    (void)counters;
    check_divisors(program);
}

static void run_lift(Program *program, Counters *counters) {
    (void)counters;
    lift_lambdas(program);
}

const LiftingPass lifting_passes[] = {
    {"goal", "makes the goal a function, and drops what nothing reaches", run_goal, FORM_SOURCE},
    {"delay", "writes out where thunks are made and forced", run_delay, FORM_EXPLICIT},
    {"actions", "makes each action a function that does its work", run_actions, FORM_EXPLICIT},
    {"divisors", "gives each division its own test for zero", run_divisors, FORM_EXPLICIT},
    {"lift", "makes every local function a top-level one", run_lift, FORM_LIFTED},
    {0},
};
