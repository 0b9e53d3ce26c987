// `hfl step`.
#ifndef HFL_CLI_STEP_STEP_H
#define HFL_CLI_STEP_STEP_H

#include "cli/request.h"

// `input` is the descriptor that the program may read, or negative.
Status show_steps(HflContext *library, HflRequest request, const Options *options, int input);

#endif
