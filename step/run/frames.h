// The handling of frames, which machine.c and passages.c share and the rules do not need.
#ifndef HFL_STEP_RUN_FRAMES_H
#define HFL_STEP_RUN_FRAMES_H

#include "step/run/machine.h"

// NULL if steps are being seen.
const Passage *current_passage(const Machine *machine);
void give_life(Machine *machine, Term *term, const Passage *maker);
void drop_frame(Machine *machine);

// Puts the terms on the frame's walk, which begins if it has not.
void add_pending(Frame *frame, Terms terms);
// Takes the next term off the walk, and puts its fields on.
void walk_on(Frame *frame);

// Both are for a PASSAGE on top.
void pass_through(Machine *machine, Frame *frame);
void leave_passage(Machine *machine, Term *result);

#endif
