// Runs an expression that was typed at the prompt.
#ifndef HFL_CLI_REPL_EVALUATE_H
#define HFL_CLI_REPL_EVALUATE_H

#include "cli/options.h"

typedef struct {
    bool gave_value;     // and was no action
    const char *printed; // NULL if it is long
} Evaluation;

// Prints `value : type`, or what went wrong. Ctrl-C stops it.
Evaluation evaluate_goal(const HflTranslation *translation, const Options *options);

#endif
