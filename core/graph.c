// Tarjan's algorithm, with its own stack: a call chain can be as long as the program.
#include "core/graph.h"

#include "core/arena.h"

#include <limits.h>
#include <stdlib.h>

typedef struct {
    int order; // 0 until visited, INT_MAX once in a component
    int lowest;
    int next_edge;
} Visit;

static int compare_ints(const void *left, const void *right) {
    return *(const int *)left - *(const int *)right;
}

static Component close_component(int root, Ints *open, Visit *visits, const Ints *edges) {
    Component component = {0};
    int node;
    do {
        node = POP(*open);
        visits[node].order = visits[node].lowest = INT_MAX;
        PUSH(component.nodes, node);
    } while (node != root);
    qsort(component.nodes.items, (size_t)component.nodes.count, sizeof(int), compare_ints);
    component.is_cyclic = component.nodes.count > 1;
    FOR_EACH (target, edges[root])
        component.is_cyclic |= *target == root;
    return component;
}

Components strongly_connected(const Ints *edges, int count) {
    Components components = {0};
    Visit *visits = NEW_ARRAY(Visit, count);
    Ints path = {0}, open = {0};
    int visited = 0;
    for (int start = 0; start < count; start++) {
        if (!visits[start].order)
            PUSH(path, start);
        while (path.count) {
            int node = LAST(path);
            Visit *visit = &visits[node];
            if (!visit->order) {
                visit->order = visit->lowest = ++visited;
                PUSH(open, node);
            }
            if (visit->next_edge == edges[node].count) {
                path.count--;
                if (visit->lowest == visit->order)
                    PUSH(components, close_component(node, &open, visits, edges));
                continue;
            }
            int target = edges[node].items[visit->next_edge];
            if (!visits[target].order) {
                PUSH(path, target); // this edge is looked at again once the target is done
                continue;
            }
            if (visits[target].lowest < visit->lowest)
                visit->lowest = visits[target].lowest;
            visit->next_edge++;
        }
    }
    return components;
}
