// Sequentialization: names every intermediate result and puts the calls in their order of evaluation.
#ifndef HFL_SEQUENTIALIZE_SEQUENTIALIZE_H
#define HFL_SEQUENTIALIZE_SEQUENTIALIZE_H

#include "core/sequence.h"
#include "core/text.h"
#include "sequentialize/conventions.h"

// Needs a lifted program and its closure analysis. Without conventions, the result follows the plain scheme.
Sequence *sequentialize(const Program *program, const ClosureAnalysis *analysis, const Conventions *conventions);
// Stops with an internal error if the form is broken.
void check_sequence(const Sequence *sequence);

void print_sequence(const Sequence *sequence, Text *out);

#endif
