// The passes that lead to a lifted program, in order.
#include "lift/lift.h"

static void run_goal(Program *program, Counters *counters) {
    if (counters)
        list_functions(program, counters);
    make_goal_function(program);
    program_prune(program);
}

// A value with a parameter would be counted as a function.
static void run_once(Program *program, Counters *counters) {
    free_values_used_once(program, !counters);
}

static void run_delay(Program *program, Counters *counters) {
    make_delays_explicit(program);
    if (counters)
        insert_counters(program, counters);
}

// A row's function for a pass that has nothing to do with counting.
#define UNCOUNTED(pass)                                                                                                \
    static void run_##pass(Program *program, Counters *counters) {                                                     \
        (void)counters;                                                                                                \
        pass(program);                                                                                                 \
    }

UNCOUNTED(lower_actions)
UNCOUNTED(share_environments)
UNCOUNTED(check_divisors)
UNCOUNTED(pass_error_positions)
UNCOUNTED(lift_lambdas)

const LiftingPass lifting_passes[] = {
    {"goal", "makes the goal a function, and drops what nothing reaches", run_goal, FORM_SOURCE},
    {"once", "stops keeping the top-level values that are wanted only once", run_once, FORM_SOURCE},
    {"delay", "writes out where thunks are made and forced", run_delay, FORM_DELAYED},
    {"actions", "makes each action a function that does its work", run_lower_actions, FORM_EXPLICIT},
    {"environments", "shares the variables that too many closures would hold", run_share_environments, FORM_EXPLICIT},
    {"divisors", "gives each division its own test for zero", run_check_divisors, FORM_EXPLICIT},
    {"positions", "tells the library where it is used, for its errors", run_pass_error_positions, FORM_EXPLICIT},
    {"lift", "makes every local function a top-level one", run_lift_lambdas, FORM_LIFTED},
    {0},
};
