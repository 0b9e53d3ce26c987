// The back end: from the sequential form to the text of one Prolog module.
#ifndef HFL_EMIT_EMIT_H
#define HFL_EMIT_EMIT_H

#include "core/sequence.h"
#include "core/text.h"

typedef struct {
    bool unchecked;            // exports trust that their arguments have the right types
    bool goal_only;            // the module is only to be run, so has '#run'/1 and no main/0
    const char *module_name;   // without `hfl_`
    const char *output_folder; // imported Prolog files are named relative to it; in full if NULL
} EmitOptions;

// May report warnings and errors about exported names.
void emit_module(const Sequence *sequence, const EmitOptions *options, Text *out);

#endif
