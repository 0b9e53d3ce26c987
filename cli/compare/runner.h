// One swipl process that works on a trial.
#ifndef HFL_CLI_COMPARE_RUNNER_H
#define HFL_CLI_COMPARE_RUNNER_H

#include "cli/compare/trial.h"
#include "cli/swipl.h"

typedef struct {
    Trial *trial; // NULL while idle
    Child child;
    int report; // a descriptor
    size_t bytes_fed;
    double start;
    bool is_late; // it has been told that its time is up
} Runner;

double seconds_now(void);

// Complains if swipl cannot be started.
bool runner_start(Runner *runner, Trial *trial, const Options *options);
// Passes on what input and output it can without waiting, keeps the time limit, and turns idle if the process ended.
void runner_advance(Runner *runner, HflContext *library, const Feed *feed, double timeout);
// Kills the process and all that it started.
void runner_abandon(Runner *runner);

#endif
