// The commands' use of libhfl: the stack that it recurses on, and the files that it imports.
#ifndef HFL_CLI_LIBRARY_H
#define HFL_CLI_LIBRARY_H

#include "cli/console.h"
#include "libhfl/hfl.h"

// Runs a command on the largest stack that can be had, with arenas of its own for its texts and vectors.
Status run_on_large_stack(Status (*command)(char **arguments), char **arguments);

// For the caller to free. Ends the process if there is no memory.
HflContext *open_library(void);

#endif
