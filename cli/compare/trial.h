// Trials: runs of translated programs under a time limit, on the same input, with what they print and cost.
#ifndef HFL_CLI_COMPARE_TRIAL_H
#define HFL_CLI_COMPARE_TRIAL_H

#include "cli/options.h"

typedef enum { OUTCOME_VALUE, OUTCOME_ERROR, OUTCOME_REJECTED, OUTCOME_OUT_OF_MEMORY, OUTCOME_TIMEOUT } Outcome;

// Standard output of any length: its start, and enough about the rest to tell whether two are the same.
typedef struct {
    Text start;
    int64_t length;
    uint64_t hash_of_rest;
} Output;

typedef struct {
    const char *label; // for the line that shows progress
    Translation translation;

    Outcome outcome;
    Output output;
    const char *message; // of an error or a rejection, or NULL
    const char *file;    // where the error is, or NULL
    Position position;
    // Negative if unknown.
    double seconds;
    int64_t inferences, peak_bytes;
    int64_t *counts; // by the number of the counter; NULL if unknown
} Trial;
typedef VECTOR(Trial *) Trials;

// Standard input for all the trials: what has been read so far, and where more comes from.
typedef struct {
    Text bytes;
    int source; // a descriptor; negative at the end
} Feed;

// Runs them in order, two at a time. A signal that would end this process ends them first. False after a complaint, or
// if this process survives such a signal.
bool run_trials(Trials trials, Feed *feed, const Options *options);

#endif
