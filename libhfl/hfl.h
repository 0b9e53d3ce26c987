// libhfl translates HFL and FOPL to SWI-Prolog. This is its only header; docs/embedding.md shows it in use.
//
// It opens no file, prints nothing, starts no thread and never ends the process. What a function returns belongs to the
// context and lasts until that is freed; nothing that it is given is kept. Contexts share nothing, so each thread may
// have its own, but one context takes one call at a time. Text is UTF-8.
#ifndef HFL_LIBHFL_HFL_H
#define HFL_LIBHFL_HFL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

const char *hfl_version(void);

typedef struct {
    const char *const *items;
    int count;
} HflStrings;

// ---- Contexts

typedef struct HflContext HflContext;

// The library copies all of it as soon as the reader returns.
typedef struct {
    const char *obstacle;  // why the file cannot be read, such as "there is no such file"; NULL if it can
    const char *real_path; // the same however the file is reached; NULL means the path that was asked for
    const char *bytes;
    size_t length;
} HflFile;

// Gives an imported file. It may stop once it has more than `most_bytes`; if that is 0, no bytes are wanted.
typedef HflFile HflFileReader(void *data, const char *path, size_t most_bytes);

// Without a reader there are no files to import. NULL if there is no memory.
HflContext *hfl_context_new(HflFileReader *reader, void *data);
void hfl_context_free(HflContext *context);

enum {
    HFL_MAX_FILE_BYTES = 16 << 20,
    HFL_MAX_DEPTH = 20000,
    HFL_STACK_BYTES_A_LEVEL = 8192,
    HFL_DEFAULT_STACK_BYTES = 1 << 20,
};

// The library recurses on the caller's stack. A program that is nested more deeply than `depth`, or than the stack has
// room for, is rejected. 0 chooses the default.
typedef struct {
    int depth;           // levels of nesting; by default, and at most, HFL_MAX_DEPTH
    size_t stack_bytes;  // that are free when the library is called
    size_t memory_bytes; // that the context may hold; by default all that there is
} HflLimits;

void hfl_set_limits(HflContext *context, HflLimits limits);

// ---- Diagnostics

typedef struct {
    const char *name; // the path as it was given, or such as "<expression>"; NULL if the place is unknown
    const char *text; // decoded, with every line end as "\n"
    int length;
    bool is_built_in; // the prelude, or a module of the library
} HflSource;

typedef struct {
    int offset;       // in bytes of the source's text, from 0
    int line, column; // from 1; the column counts characters
} HflPosition;

typedef struct {
    HflSource source;
    HflPosition start, end; // the end is just past it
} HflSpan;

typedef enum { HFL_WARNING, HFL_ERROR, HFL_INTERNAL_ERROR } HflSeverity;

typedef struct {
    HflSeverity severity;
    HflSpan span;
    const char *title;
    HflStrings notes, hints; // a line each
} HflDiagnostic;

// Errors come first, each kind in reading order.
typedef struct {
    const HflDiagnostic *items;
    int count;
} HflDiagnostics;

// As the hfl command shows them: the first 25, with their source underlined, and if asked in a terminal's colours.
const char *hfl_format_diagnostics(HflContext *context, HflDiagnostics diagnostics, bool colour);

// ---- Translating

typedef struct {
    const char *name, *summary;
    bool is_optional; // an optimisation, which can be skipped
} HflPass;

// The passes in order, from 0. Past the last there is no name.
HflPass hfl_pass(int index);

typedef enum { HFL_LANGUAGE_HFL, HFL_LANGUAGE_FOPL } HflLanguage;

typedef enum {
    HFL_MODULE,        // a Prolog module with the program's exports
    HFL_RUNNABLE,      // the module `hfl_goal`, in which '#run'/1 of runtime-pl/run.pl prints the goal
    HFL_COUNTING,      // the same, unoptimised, and counting as it runs; see hfl_compare
    HFL_LAW_TESTS,     // a runnable module that tests the laws of a FOPL program
    HFL_TYPES,         // a line `name : type` for each top-level definition
    HFL_DUMP,          // the program after `last_pass`
    HFL_CLOSURE_GRAPH, // the closure analysis, for Graphviz
} HflProduct;

// What is zero or NULL is left out.
typedef struct {
    const char *name;  // of the file, for messages
    const char *path;  // its imports are relative to this
    const char *bytes; // as saved, in any encoding that hfl reads
    size_t length;
    const char *goal; // an expression that replaces the file's goal

    HflLanguage language;
    HflProduct product;
    const char *last_pass;
    HflStrings skipped;        // names of optional passes
    const char *module_name;   // without `hfl_`; by default "main"
    const char *output_folder; // absolute; imported Prolog files are then named relative to it

    // For a prompt, in HFL only: entries, oldest first, with the file's turn among them. A definition in one replaces
    // those of its name in the ones before.
    HflStrings typed;
    int typed_before_file;

    bool lazy, optimize;
    bool verify;        // check the program after every pass
    bool unchecked;     // exports trust their arguments
    bool list_names;    // in HFL only
    bool list_mentions; // for an editor
} HflRequest;

typedef enum { HFL_NAME_VALUE, HFL_NAME_FUNCTION, HFL_NAME_CONSTRUCTOR, HFL_NAME_TYPE } HflNameKind;

typedef struct {
    const char *name; // as it would be typed: "Map.insert"
    HflNameKind kind;
    const char *text; // its type; or for a type its declaration, which is NULL if that is hidden
    HflSpan span;     // where it is defined
    bool is_own;      // by the file or an entry
} HflName;

typedef struct {
    const HflName *items;
    int count;
} HflNames;

// A name that is written in the file, with its type there; or a constructor's whole pattern, or the whole goal.
typedef struct {
    HflSpan span;
    const char *type;
} HflMention;

typedef struct {
    const HflMention *items; // in no order
    int count;
} HflMentions;

typedef enum { HFL_ACCEPTED, HFL_REJECTED, HFL_OUT_OF_MEMORY, HFL_FAULTY } HflStatus;

// Unless it is accepted, it has nothing but diagnostics, with an error among them, and what mentions were found.
typedef struct {
    HflStatus status;
    HflDiagnostics diagnostics;
    const char *output; // the product, followed by a NUL
    size_t length;

    HflSource source;     // the file
    HflNames names;       // all that the file can use, if they were asked for
    HflMentions mentions; // likewise
    HflStrings imports;   // the real paths of all that it imports, Prolog too
    struct {
        const char *type; // NULL if there is no goal
        bool is_action;
        HflSpan span;
    } goal;
    bool reads_input, calls_prolog, catches_errors; // what a runnable module may do
    int counter_count;                              // of a counting one
    const struct HflCounters *counters;
} HflTranslation;

// Never NULL.
const HflTranslation *hfl_translate(HflContext *context, const HflRequest *request);

// ---- For a prompt

typedef enum {
    HFL_ENTRY_EMPTY,
    HFL_ENTRY_UNFINISHED,  // more lines may complete it
    HFL_ENTRY_DEFINITIONS, // or something that does not parse
    HFL_ENTRY_EXPRESSION,
} HflEntryKind;

typedef struct {
    HflEntryKind kind;
    bool continues;           // it can only be more of the entry before
    HflStrings values, types; // the names that it defines
} HflEntry;

// What was typed, as far as the syntax tells.
HflEntry hfl_outline(HflContext *context, const char *text);
// The text with one name for another, outside strings and comments. NULL if the old name is not in it.
const char *hfl_rename(HflContext *context, const char *text, const char *old_name, const char *new_name);

// ---- Comparing runs. The caller runs the modules; the library reads their reports and gives the verdict.

enum { HFL_UNKNOWN = -1 };

typedef enum { HFL_RUN_VALUE, HFL_RUN_ERROR, HFL_RUN_REJECTED, HFL_RUN_OUT_OF_MEMORY, HFL_RUN_TIMEOUT } HflOutcome;

// Standard output of any length: its start, and enough about the rest to tell whether two are the same.
typedef struct {
    const char *start;
    size_t start_length;
    int64_t length;
    uint64_t hash_of_rest;
} HflOutput;

typedef struct {
    const HflTranslation *translation;
    HflOutcome outcome;
    HflOutput output;
    const char *message; // of an error or a rejection, or NULL
    const char *file;    // where the error is, or NULL
    int line, column;
    double seconds;                     // or HFL_UNKNOWN
    int64_t inferences, peak_bytes;     // likewise
    const struct HflFindings *findings; // the rest of its report; NULL if there was none
} HflRun;

// A run that has not been made, or cannot be if the translation was not accepted.
HflRun hfl_run_new(HflContext *context, const HflTranslation *translation);
// Fills in what '#run'/1 reported. False if the report is missing or was cut short.
bool hfl_read_report(HflContext *context, HflRun *run, const char *report, size_t length);

enum { HFL_STRICT, HFL_LAZY, HFL_SIDE_COUNT };
enum { HFL_MOST_POINTS = 32 };

typedef struct {
    HflRun timed;     // of HFL_RUNNABLE
    HflRun counted;   // of HFL_COUNTING
    const char *goal; // the expression, if two are compared rather than the two modes; else NULL
    // The rest is filled in.
    const char *name;                             // "strict" and "lazy", or "first" and "second"
    bool counts_complete;                         // if not, the counts are only the least that they can be
    int64_t thunks_made, thunks_evaluated;        // or HFL_UNKNOWN
    int64_t most_thunks_pending, most_live_bytes; // likewise
    int64_t live_bytes[HFL_MOST_POINTS];          // at even steps through the counted run
    int point_count;
} HflSide;

typedef struct {
    const char *name;
    HflSpan span;
    int64_t calls[HFL_SIDE_COUNT]; // or HFL_UNKNOWN
} HflCalls;

typedef struct {
    HflSide sides[HFL_SIDE_COUNT];
    double timeout; // the seconds that each run had
    // The rest is filled in.
    bool agree;
    const char *explanation; // NULL if both gave the same value
    HflSpan blamed;          // the expression that the explanation or a remark names as the cause, if any
    HflStrings remarks;      // on the costs, if they did
    // The user's functions, and the built-in ones that were called; the largest differences first.
    struct {
        const HflCalls *items;
        int count;
    } functions;
} HflComparison;

// False if there is no memory.
bool hfl_compare(HflContext *context, HflComparison *comparison);

// ---- Evaluation, step by step. The library does this by itself, with no Prolog.

enum { HFL_DEFAULT_STEPS = 200 };

// Each text is the host's, and is copied as soon as it is returned.
typedef struct {
    HflOutcome outcome; // HFL_RUN_VALUE or HFL_RUN_ERROR; any other ends the steps
    const char *text;   // all that the run printed; or else the error, or why there is no answer
} HflAnswer;

// What is zero or NULL is left out.
typedef struct {
    int most_steps;   // by default HFL_DEFAULT_STEPS
    bool only_answer; // evaluate to the end, and keep no steps
    HflStrings over;  // functions whose calls are one step
    HflStrings arguments;
    const char *input; // standard input, or its start
    // The next piece of standard input; NULL at its end.
    const char *(*more_input)(void *data);
    // Runs the same program with another goal, in a context of its own. It is asked what only Prolog knows: the answer
    // of an extern, and the case or class of a character beyond ASCII.
    HflAnswer (*run_goal)(void *data, const char *goal);
    void *data;
} HflStepOptions;

typedef struct {
    const char *expression;   // on one line
    int mark_start, mark_end; // the bytes of it that are about to change; equal if none are
    const char *reason;       // for that change, such as "clause 2 of `length`"; empty in the last step
    HflSpan span;             // of that clause or operator; it may have no source
    bool cites_rule;          // the span is a clause, an arm or a definition, whose line a reader may want
    HflStrings definitions;   // of what it mentions and the file cannot name; each ends in `in`, to stand before it
    HflStrings variables;     // those that it can reach, each as `x = 1`
    size_t output_length;     // how much of the output has been written before it
    bool stands_alone;        // after its definitions it is an HFL goal for the same file
} HflStep;

typedef enum {
    HFL_STEPS_VALUE,
    HFL_STEPS_ERROR,    // the program raised one that nothing caught
    HFL_STEPS_LIMIT,    // `most_steps` were taken
    HFL_STEPS_STOPPED,  // the expression or the work grew too large, or only Prolog could go on
    HFL_STEPS_REJECTED, // the translation was not accepted or has no goal, or `over` names no function
} HflStepsEnd;

typedef struct {
    const HflTranslation *translation; // for the diagnostics and the goal's type
    const HflStep *items;              // the goal, and then what each step has made of it
    int count;
    HflStepsEnd end;
    const char *result; // the value as `show` gives it, the error, or a sentence on why the steps end
    const char *output; // what the program wrote, without its value
    size_t output_length;
} HflSteps;

// Of the request it uses the program, the goal and the mode. Never NULL.
const HflSteps *hfl_step(HflContext *context, const HflRequest *request, const HflStepOptions *options);

#ifdef __cplusplus
}
#endif

#endif
