// Trials: runs of translated programs under a time limit, on the same input, with what they print and cost.
#ifndef HFL_CLI_COMPARE_TRIAL_H
#define HFL_CLI_COMPARE_TRIAL_H

#include "cli/options.h"

typedef struct {
    const char *label; // for the line that shows progress
    bool lazy;
    HflRun *run; // which it fills in
    Text output; // as much as is kept
} Trial;
typedef VECTOR(Trial) Trials;

// Standard input for all the trials: what has been read so far, and where more comes from.
typedef struct {
    Text bytes;
    int source; // a descriptor; negative at the end
} Feed;

// Runs them in order, two at a time. A signal that would end this process ends them first. False after a complaint, or
// if this process survives such a signal.
bool run_trials(HflContext *library, Trials trials, Feed *feed, const Options *options);

#endif
