// Runs an expression that was typed at the prompt.
#ifndef HFL_CLI_REPL_EVALUATE_H
#define HFL_CLI_REPL_EVALUATE_H

#include "cli/options.h"

// Prints `value : type`, or what went wrong. Ctrl-C stops it.
void evaluate_goal(const HflTranslation *translation, const Options *options);

#endif
