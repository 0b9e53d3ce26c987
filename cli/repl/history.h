// The lines that were typed at earlier prompts, kept in a file. Trouble with that file never stops the prompt.
#ifndef HFL_CLI_REPL_HISTORY_H
#define HFL_CLI_REPL_HISTORY_H

#include "core/vector.h"

// The most recent, oldest first.
Names history_read(void);
void history_add(const char *line);

#endif
