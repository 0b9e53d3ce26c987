// `hfl compare`: runs a program in both modes, or two goals in one, and sets them side by side.
#ifndef HFL_CLI_COMPARE_COMPARE_H
#define HFL_CLI_COMPARE_COMPARE_H

#include "cli/request.h"

// `input` is the descriptor that the program reads from, or negative for no input.
Status compare_runs(HflContext *library, HflRequest request, const Options *options, int input);

#endif
