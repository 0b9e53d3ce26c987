// `hfl repl`: definitions and expressions at a prompt.
#ifndef HFL_CLI_REPL_REPL_H
#define HFL_CLI_REPL_REPL_H

#include "cli/console.h"
#include "cli/options.h"

Status repl(const Options *options);

#endif
