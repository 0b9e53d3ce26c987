// Runs the named passes that lie between a front end and the back end.
#ifndef HFL_LIBHFL_PASSES_H
#define HFL_LIBHFL_PASSES_H

#include "core/sequence.h"
#include "core/text.h"
#include "lift/count.h"

typedef struct {
    const char *name, *summary;
    bool is_optional; // an optimisation, which can be skipped
} PassInfo;

// The passes in order, from 0. Past the last there is no name. It allocates nothing.
PassInfo pass_info(int index);

typedef struct {
    bool optimize;
    bool verify;        // check the program after every pass
    Names skipped;      // names of optional passes
    const char *last;   // the name of the pass after which to print the program and stop, or NULL
    bool as_graph;      // print the closure analysis for Graphviz
    Counters *counters; // for a counting build, or NULL
} PassOptions;

// Returns the sequential form; or NULL, if it has stopped early and added the program to `dump`.
const Sequence *run_passes(Program *program, const PassOptions *options, Text *dump);

#endif
