// Strongly connected components of a directed graph whose nodes are 0 to count - 1.
#ifndef HFL_CORE_GRAPH_H
#define HFL_CORE_GRAPH_H

#include "core/vector.h"

#include <stdbool.h>

typedef struct {
    Ints nodes;     // in increasing order
    bool is_cyclic; // several nodes, or one with an edge to itself
} Component;
typedef VECTOR(Component) Components;

// `edges[n]` lists the nodes that n points to. A component comes after every component that it points to.
Components strongly_connected(const Ints *edges, int count);

#endif
