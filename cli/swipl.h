// Running a translated goal in SWI-Prolog. The other half is runtime-pl/run.pl.
#ifndef HFL_CLI_SWIPL_H
#define HFL_CLI_SWIPL_H

#include "cli/options.h"

typedef struct {
    const Options *options;
    const Translation *translation; // made with `goal_only`
    const char *more_settings;      // for '#run'/1, each after a comma; or NULL
} Launch;

// Replaces this process by swipl, which so inherits the streams and the signals. Returns only after complaining.
void become_swipl(const Launch *launch);

#endif
