// Sequentialization: names every intermediate result and puts the calls in their order of evaluation.
#ifndef HFL_SEQUENTIALIZE_SEQUENTIALIZE_H
#define HFL_SEQUENTIALIZE_SEQUENTIALIZE_H

#include "core/sequence.h"
#include "core/text.h"

// Needs a lifted program and its closure analysis. Unless `optimized`, the result follows the plain scheme.
Sequence *sequentialize(const Program *program, const ClosureAnalysis *analysis, bool optimized);

void print_sequence(const Sequence *sequence, Text *out);

#endif
