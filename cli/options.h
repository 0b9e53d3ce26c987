// The command line.
#ifndef HFL_CLI_OPTIONS_H
#define HFL_CLI_OPTIONS_H

#include "core/text.h"
#include "core/vector.h"
#include "libhfl/hfl.h"

typedef enum {
    COMMAND_BUILD,
    COMMAND_RUN,
    COMMAND_TEST,
    COMMAND_CHECK,
    COMMAND_DUMP,
    COMMAND_COMPARE,
    COMMAND_STEP,
    COMMAND_REPL,
    COMMAND_HELP,
    COMMAND_VERSION,
} Command;

enum { NO_LIMIT = -1 };

typedef struct {
    Command command;
    const char *file; // "-" is standard input; NULL if not given, like the four below
    const char *output, *html, *last_pass, *module_name;
    Names goals, skipped, over;
    Names arguments; // for the program that is run
    HflLanguage language;
    bool lazy, optimize, verify, unchecked, no_warnings, force, dot, list_passes, json;
    bool both, interactive, only_answer;
    int most_steps;      // or 0 for the default
    int64_t limit;       // of the elements printed of each list, or NO_LIMIT
    int64_t stack_limit; // in bytes, or NO_LIMIT for swipl's default
    double timeout;      // in seconds
} Options;

// Complains and returns false if the arguments make no sense.
bool options_parse(Options *options, char **arguments);

#endif
