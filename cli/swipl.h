// Running a translated goal in SWI-Prolog. The other half is runtime-pl/run.pl.
#ifndef HFL_CLI_SWIPL_H
#define HFL_CLI_SWIPL_H

#include "cli/options.h"

#include <sys/types.h>

typedef struct {
    const Options *options;
    const HflTranslation *translation; // a runnable one
    bool lazy;
    int report; // a file for '#run'/1 to write its report in; 0 for none
} Launch;

// Replaces this process by swipl, which so inherits the streams and the signals. Returns only after complaining.
void become_swipl(const Launch *launch);

// A child that runs swipl, and our ends of the pipes to it. None outlives this process.
typedef struct {
    pid_t process;
    int input, output; // negative if not wanted, or once closed
} Child;

typedef enum {
    CHILD_SHARES_INPUT, // and stays in our process group, so that it may read the terminal
    CHILD_IS_FED,       // through a pipe, and leads a process group of its own
} ChildKind;

// `errors` becomes its standard error. Complains if swipl cannot be started.
bool spawn_swipl(const Launch *launch, ChildKind kind, int errors, Child *child);

#endif
