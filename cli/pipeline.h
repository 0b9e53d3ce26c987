// The passes in order: what every command calls to translate a program.
#ifndef HFL_CLI_PIPELINE_H
#define HFL_CLI_PIPELINE_H

#include "frontend/frontend.h"
#include "lift/count.h"

typedef enum {
    STAGE_PARSE,
    STAGE_TYPES,
    STAGE_LIFT,
    STAGE_CLOSURES,
    STAGE_CLOSURE_GRAPH, // the same, for Graphviz
    STAGE_OPTIMIZE,
    STAGE_SEQUENTIALIZE,
    STAGE_PROLOG,
} Stage;

typedef struct {
    FrontendInput input;
    bool optimize;
    bool count; // a counting build
    bool verify;
    Names skipped;
    const char *last_pass;
    Stage last_stage;
    // For running: no exports, the module is `hfl_goal`, and it has the entry '#run'/1 of runtime-pl/run.pl.
    bool goal_only;
    const char *module_name;   // without `hfl_`; any bytes
    const char *output_folder; // absolute; imported Prolog files are named relative to it, or in full if NULL
} Request;

typedef struct {
    bool accepted;
    const Program *program; // NULL if rejected or only parsed
    Text output;            // the program after the last stage
    Counters counters;      // of a counting build
} Translation;

// Diagnostics are left for the caller to take. Passes recurse over the tree, so this runs them on a stack of its own.
Translation translate(const Request *request);

#endif
