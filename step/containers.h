// The library's opaque containers, as the calls that would make them.
#ifndef HFL_STEP_CONTAINERS_H
#define HFL_STEP_CONTAINERS_H

#include "step/term.h"

typedef struct {
    const char *maker; // such as "Map.fromList"; NULL if the term is no container
    bool has_pairs;    // the elements are keys and values in turn
    bool is_mutable;   // the elements are variables, and no call would make it
    Terms elements;
} Contents;

Contents contents_of(const Term *data);

#endif
