// The command line.
#ifndef HFL_CLI_OPTIONS_H
#define HFL_CLI_OPTIONS_H

#include "cli/pipeline.h"

typedef enum {
    COMMAND_BUILD,
    COMMAND_RUN,
    COMMAND_CHECK,
    COMMAND_DUMP,
    COMMAND_COMPARE,
    COMMAND_REPL,
    COMMAND_HELP,
    COMMAND_VERSION,
} Command;

enum { NO_LIMIT = -1 };

typedef struct {
    Command command;
    const char *file; // "-" is standard input; NULL if not given, like the three below
    const char *goal;
    const char *output;
    const char *html;
    bool lazy, optimize, force, dot, json, verify, list_passes;
    const char *last_pass;
    Names skipped;
    int64_t limit;       // of the elements printed of each list, or NO_LIMIT
    int64_t stack_limit; // in bytes, or NO_LIMIT for swipl's default
    double timeout;      // in seconds
} Options;

// Complains and returns false if the arguments make no sense.
bool options_parse(Options *options, char **arguments);

#endif
