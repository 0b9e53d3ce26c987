// What the inference of classes tells the pass that uses codes for characters.
#ifndef HFL_OPTIMIZE_CHARACTERS_H
#define HFL_OPTIMIZE_CHARACTERS_H

#include "optimize/classes.h"
#include "optimize/optimizer.h"

// The keys are places in the bodies, since one leaf can stand in several.
typedef struct {
    Table characters; // the class that decides how a literal, a `case` or an operation on characters is written
    Table seen;       // the class of an operand that must be a string again if it is a code
    Table choices;    // for the name of a function of another component: the Classes that its choices are here
} Findings;

Findings infer_classes(const Optimizer *optimizer);
// The code of a string of one character; otherwise -1.
int64_t character_code(Literal literal);

#endif
