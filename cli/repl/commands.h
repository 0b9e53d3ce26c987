// The commands of the prompt.
#ifndef HFL_CLI_REPL_COMMANDS_H
#define HFL_CLI_REPL_COMMANDS_H

#include "cli/repl/session.h"

bool is_command(const char *line);
void obey_command(Session *session, const char *line);

// A Completer, with a Session as its data: commands, files after `:load`, and otherwise names.
Names complete(void *session, const char *line, const char *word);

#endif
