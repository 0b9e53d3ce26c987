// The lines that the user types, or that a pipe brings, and Ctrl-C.
#ifndef HFL_CLI_REPL_LINES_H
#define HFL_CLI_REPL_LINES_H

#include "core/vector.h"

#include <stdbool.h>

// Gives what `word` could become. It is the end of `line`, which goes as far as the cursor.
typedef Names Completer(void *data, const char *line, const char *word);

// From now on Ctrl-C only interrupts what is waiting, and is remembered.
void lines_open(Completer *completer, void *data);
bool is_interactive(void);
// Whether Ctrl-C was pressed since the last call.
bool take_interrupt(void);

// Without its line end. NULL at the end of the input, or on Ctrl-C. The prompt is shown only on a terminal.
const char *read_line(const char *prompt);

#endif
