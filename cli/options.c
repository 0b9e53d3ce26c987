// Reads the command line: one table of commands, one of flags.
#include "cli/options.h"

#include "cli/console.h"

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { DEFAULT_TIMEOUT_SECONDS = 10, MAX_TIMEOUT_SECONDS = 1000000 };

static const char *const command_names[] = {
    [COMMAND_BUILD] = "build", [COMMAND_RUN] = "run",         [COMMAND_CHECK] = "check",
    [COMMAND_DUMP] = "dump",   [COMMAND_COMPARE] = "compare", [COMMAND_REPL] = "repl",
    [COMMAND_HELP] = "help",   [COMMAND_TEST] = "test",       [COMMAND_STEP] = "step",
};

typedef enum {
    FLAG_STRICT,
    FLAG_LAZY,
    FLAG_PLAIN,
    FLAG_OPTIMIZE,
    FLAG_GOAL,
    FLAG_LANGUAGE,
    FLAG_NO_WARNINGS,
    FLAG_UNCHECKED,
    FLAG_MODULE,
    FLAG_STACK_LIMIT,
    FLAG_OUTPUT,
    FLAG_FORCE,
    FLAG_AFTER,
    FLAG_LIST_PASSES,
    FLAG_SKIP,
    FLAG_VERIFY,
    FLAG_DOT,
    FLAG_LIMIT,
    FLAG_TIMEOUT,
    FLAG_JSON,
    FLAG_HTML,
    FLAG_STEPS,
    FLAG_OVER,
    FLAG_BOTH,
    FLAG_INTERACTIVE,
    FLAG_ANSWER,
    FLAG_HELP,
    FLAG_SHORT_HELP,
    FLAG_VERSION,
} Flag;

#define FOR(command) (1U << COMMAND_##command)
#define FOR_ALL (~0U)

static const struct {
    const char *name;
    const char *wants; // what its value must be; NULL if it takes none
    unsigned commands;
} flags[] = {
    [FLAG_STRICT] = {"--strict", NULL, FOR_ALL},
    [FLAG_LAZY] = {"--lazy", NULL, FOR_ALL},
    [FLAG_PLAIN] = {"-O0", NULL, FOR_ALL},
    [FLAG_OPTIMIZE] = {"-O1", NULL, FOR_ALL},
    [FLAG_GOAL] = {"-e", "an expression", ~(FOR(REPL) | FOR(TEST))},
    [FLAG_LANGUAGE] = {"--language", "hfl or fopl", FOR_ALL},
    [FLAG_NO_WARNINGS] = {"--no-warnings", NULL, FOR_ALL},
    [FLAG_UNCHECKED] = {"--unchecked", NULL, FOR_ALL},
    [FLAG_MODULE] = {"--module", "a name", FOR(BUILD)},
    [FLAG_STACK_LIMIT] = {"--stack-limit", "a size such as 64m or 4g", FOR_ALL},
    [FLAG_OUTPUT] = {"-o", "a file name", FOR(BUILD)},
    [FLAG_FORCE] = {"--force", NULL, FOR(BUILD) | FOR(COMPARE)},
    [FLAG_AFTER] = {"--after", "a pass that `hfl dump --list-passes` names", FOR(DUMP)},
    [FLAG_LIST_PASSES] = {"--list-passes", NULL, FOR(DUMP)},
    [FLAG_SKIP] = {"--skip", "optimisations that `hfl dump --list-passes` marks optional", FOR_ALL},
    [FLAG_VERIFY] = {"--verify", NULL, FOR_ALL},
    [FLAG_DOT] = {"--dot", NULL, FOR(DUMP)},
    [FLAG_LIMIT] = {"--limit", "a number of elements", FOR(RUN) | FOR(COMPARE) | FOR(REPL)},
    [FLAG_TIMEOUT] = {"--timeout", "a number of seconds above 0", FOR(COMPARE) | FOR(STEP) | FOR(REPL)},
    [FLAG_JSON] = {"--json", NULL, FOR(COMPARE) | FOR(STEP)},
    [FLAG_HTML] = {"--html", "a file name", FOR(COMPARE)},
    [FLAG_STEPS] = {"--steps", "a number above 0", FOR(STEP) | FOR(REPL)},
    [FLAG_OVER] = {"--over", "names of functions, with commas between", FOR(STEP)},
    [FLAG_BOTH] = {"--both", NULL, FOR(STEP)},
    [FLAG_INTERACTIVE] = {"--interactive", NULL, FOR(STEP)},
    [FLAG_ANSWER] = {"--answer", NULL, FOR(STEP)},
    [FLAG_HELP] = {"--help", NULL, FOR_ALL},
    [FLAG_SHORT_HELP] = {"-h", NULL, FOR_ALL},
    [FLAG_VERSION] = {"--version", NULL, FOR_ALL},
};

typedef struct {
    Options *options;
    bool given[LENGTH_OF(flags)];
    Names words; // the arguments that are not flags
} Reading;

// Returns what follows the digits, or NULL if there are none or too many.
static const char *read_digits(const char *text, int64_t *number) {
    char *rest;
    errno = 0;
    *number = strtoll(text, &rest, 10);
    return isdigit((unsigned char)*text) && errno == 0 ? rest : NULL;
}

static bool read_count(const char *text, int64_t *count) {
    const char *rest = read_digits(text, count);
    return rest && !*rest;
}

static bool read_size(const char *text, int64_t *bytes) {
    static const char units[] = "bkmg";
    const char *rest = read_digits(text, bytes);
    if (!rest || *bytes == 0 || strlen(rest) > 1)
        return false;
    const char *unit = *rest ? strchr(units, tolower((unsigned char)*rest)) : units;
    return unit && !__builtin_mul_overflow(*bytes, (int64_t)1 << (10 * (unit - units)), bytes);
}

static bool read_seconds(const char *text, double *seconds) {
    char *rest;
    *seconds = strtod(text, &rest);
    if (*seconds > MAX_TIMEOUT_SECONDS)
        *seconds = MAX_TIMEOUT_SECONDS;
    return !*rest && *seconds > 0;
}

static HflPass find_pass(const char *name) {
    int index = 0;
    while (hfl_pass(index).name && strcmp(hfl_pass(index).name, name) != 0)
        index++;
    return hfl_pass(index);
}

static bool read_names(const char *text, Names *names) {
    do {
        int length = (int)strcspn(text, ",");
        if (!length)
            return false;
        PUSH(*names, format_string("%.*s", length, text));
        text += length;
    } while (*text++);
    return true;
}

static bool read_skipped(const char *text, Names *skipped) {
    bool is_sensible = read_names(text, skipped);
    FOR_EACH (name, *skipped)
        is_sensible &= find_pass(*name).is_optional;
    return is_sensible;
}

static bool read_steps(const char *text, int *steps) {
    int64_t count;
    bool is_sensible = read_count(text, &count) && count > 0;
    *steps = is_sensible && count < INT_MAX ? (int)count : INT_MAX;
    return is_sensible;
}

// False if the value will not do.
static bool apply_flag(Options *options, Flag flag, const char *value) {
    switch (flag) {
    case FLAG_STRICT:
    case FLAG_LAZY:
        options->lazy = flag == FLAG_LAZY;
        return true;
    case FLAG_PLAIN:
    case FLAG_OPTIMIZE:
        options->optimize = flag == FLAG_OPTIMIZE;
        return true;
    case FLAG_GOAL:
        PUSH(options->goals, value);
        return true;
    case FLAG_LANGUAGE:
        options->language = strcmp(value, "fopl") == 0 ? HFL_LANGUAGE_FOPL : HFL_LANGUAGE_HFL;
        return strcmp(value, "fopl") == 0 || strcmp(value, "hfl") == 0;
    case FLAG_NO_WARNINGS:
        options->no_warnings = true;
        return true;
    case FLAG_UNCHECKED:
        options->unchecked = true;
        return true;
    case FLAG_MODULE:
        options->module_name = value;
        return *value;
    case FLAG_STACK_LIMIT:
        return read_size(value, &options->stack_limit);
    case FLAG_OUTPUT:
        options->output = value;
        return *value;
    case FLAG_FORCE:
        options->force = true;
        return true;
    case FLAG_AFTER:
        options->last_pass = value;
        return find_pass(value).name;
    case FLAG_LIST_PASSES:
        options->list_passes = true;
        return true;
    case FLAG_SKIP:
        return read_skipped(value, &options->skipped);
    case FLAG_VERIFY:
        options->verify = true;
        return true;
    case FLAG_DOT:
        options->dot = true;
        return true;
    case FLAG_LIMIT:
        return read_count(value, &options->limit);
    case FLAG_TIMEOUT:
        return read_seconds(value, &options->timeout);
    case FLAG_JSON:
        options->json = true;
        return true;
    case FLAG_HTML:
        options->html = value;
        return *value;
    case FLAG_STEPS:
        return read_steps(value, &options->most_steps);
    case FLAG_OVER:
        return read_names(value, &options->over);
    case FLAG_BOTH:
        return options->both = true;
    case FLAG_INTERACTIVE:
        return options->interactive = true;
    case FLAG_ANSWER:
        return options->only_answer = true;
    case FLAG_HELP:
    case FLAG_SHORT_HELP:
    case FLAG_VERSION:
        return true;
    }
    return false;
}

static int find_flag(const char *argument, size_t length) {
    for (int flag = 0; flag < LENGTH_OF(flags); flag++)
        if (strlen(flags[flag].name) == length && strncmp(flags[flag].name, argument, length) == 0)
            return flag;
    return -1;
}

// A long flag's value follows `=` or is the next argument. Leaves `cursor` at the last argument used.
static bool read_flag(Reading *reading, char ***cursor) {
    const char *argument = **cursor;
    size_t length = argument[1] == '-' ? strcspn(argument, "=") : strlen(argument);
    int flag = find_flag(argument, length);
    if (flag < 0)
        return complain("there is no option %s", argument);
    const char *name = flags[flag].name, *wants = flags[flag].wants;
    const char *value = argument[length] ? argument + length + 1 : "";
    if (!wants && argument[length])
        return complain("%s takes no value", name);
    if (wants && !argument[length])
        value = *++*cursor;
    if (!value)
        return complain("%s needs %s", name, wants);
    reading->given[flag] = true;
    return apply_flag(reading->options, (Flag)flag, value) || complain("%s needs %s, not '%s'", name, wants, value);
}

static bool read_arguments(Reading *reading, char **arguments) {
    bool flags_ended = false;
    for (; *arguments; arguments++) {
        const char *argument = *arguments;
        if (flags_ended || argument[0] != '-' || !argument[1])
            PUSH(reading->words, argument);
        else if (strcmp(argument, "--") == 0)
            flags_ended = true;
        else if (!read_flag(reading, &arguments))
            return false;
    }
    return true;
}

// The words are a command, a file, and for `run` and `step` the arguments of the program. Any may be missing.
static bool read_words(Options *options, Names words) {
    int first_file = 0;
    for (int command = 0; words.count && command < LENGTH_OF(command_names); command++)
        if (strcmp(command_names[command], words.items[0]) == 0) {
            options->command = (Command)command;
            first_file = 1;
        }
    if (words.count > first_file)
        options->file = words.items[first_file];
    for (int i = first_file + 1; i < words.count; i++)
        PUSH(options->arguments, words.items[i]);
    if (!options->arguments.count || options->command == COMMAND_RUN || options->command == COMMAND_STEP)
        return true;
    if (!first_file && !strchr(options->file, '.'))
        return complain("there is no command '%s'", options->file);
    return complain("one file at a time: '%s' follows '%s'", words.items[first_file + 1], options->file);
}

static bool check_combination(const Reading *reading) {
    const Options *options = reading->options;
    const char *command = command_names[options->command];
    for (int flag = 0; flag < LENGTH_OF(flags); flag++)
        if (reading->given[flag] && !(flags[flag].commands & (1U << options->command)))
            return complain("%s is not an option of `hfl %s`", flags[flag].name, command);
    if (options->goals.count > 1 && options->command != COMMAND_COMPARE)
        return complain("a program has one goal, but -e is given twice");
    if (options->goals.count > 2)
        return complain("`hfl compare` takes at most two expressions");
    if (options->list_passes)
        return true;
    if (options->command == COMMAND_DUMP && !reading->given[FLAG_AFTER])
        return complain("`hfl dump` needs --after=PASS, or --list-passes");
    if (options->dot && strcmp(options->last_pass, "closures") != 0)
        return complain("--dot goes with --after=closures only");
    if (options->json && options->html && strcmp(options->html, "-") == 0)
        return complain("--json and --html=- cannot share standard output");
    if (options->interactive && (options->json || options->only_answer))
        return complain("--interactive does not go with %s", options->json ? "--json" : "--answer");
    if (options->both && options->only_answer)
        return complain("--answer is for one mode; `hfl compare` gives the answers of both");
    if (options->command == COMMAND_TEST && !options->file)
        return complain("no program is given: name a FOPL file");
    if (options->command == COMMAND_TEST && options->language != HFL_LANGUAGE_FOPL)
        return complain("`hfl test` tries the laws of a FOPL program: name a .fopl file, or add --language=fopl");
    if (options->command == COMMAND_REPL && options->language != HFL_LANGUAGE_HFL)
        return complain("`hfl repl` takes only HFL; try a FOPL expression with `hfl run FILE -e 'EXPR'`");
    if (options->command == COMMAND_REPL)
        return !options->file || strcmp(options->file, "-") != 0 || complain("`hfl repl` cannot load standard input");
    return options->file || options->goals.count || complain("no program is given: name a file, or use -e EXPR");
}

bool options_parse(Options *options, char **arguments) {
    *options =
        (Options){.optimize = true, .limit = NO_LIMIT, .stack_limit = NO_LIMIT, .timeout = DEFAULT_TIMEOUT_SECONDS};
    const char *verify = getenv("HFL_VERIFY");
    options->verify = verify && *verify && strcmp(verify, "0") != 0;
    Reading reading = {.options = options};
    if (!read_arguments(&reading, arguments) || !read_words(options, reading.words))
        return false;
    if (!reading.given[FLAG_LANGUAGE] && options->file && ends_with(options->file, ".fopl"))
        options->language = HFL_LANGUAGE_FOPL;
    if (!reading.given[FLAG_STRICT] && !reading.given[FLAG_LAZY])
        options->lazy = options->language == HFL_LANGUAGE_FOPL;
    if (reading.given[FLAG_HELP] || reading.given[FLAG_SHORT_HELP])
        options->command = COMMAND_HELP;
    else if (reading.given[FLAG_VERSION])
        options->command = COMMAND_VERSION;
    return options->command == COMMAND_HELP || options->command == COMMAND_VERSION || check_combination(&reading);
}
