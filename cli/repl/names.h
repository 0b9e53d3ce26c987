// What the prompt can tell about names.
#ifndef HFL_CLI_REPL_NAMES_H
#define HFL_CLI_REPL_NAMES_H

#include "core/vector.h"
#include "libhfl/hfl.h"

// A type and a value may have one name. NULL if there is none.
const HflName *find_name(HflNames names, const char *name, bool is_type);

// Each prints, or complains.
void show_info(HflNames names, const char *name);
// `group` is a qualifier, or "prelude", or "" for the user's own names and imports.
void browse(HflNames names, const char *group);

// Notes what an entry has done beyond adding: the functions that it replaced, and the names that went with that.
void note_losses(HflNames before, HflNames after, HflStrings defined);

// Those that start with `stem`. Until it has a dot, a qualifier stands for all its names.
Names names_starting(HflNames names, const char *stem);

#endif
