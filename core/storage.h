// Gives each definition memory of its own, so that all else that a pass has allocated can be freed.
#ifndef HFL_CORE_STORAGE_H
#define HFL_CORE_STORAGE_H

#include "core/program.h"

// Copies the parameters and bodies, and then frees their old storage. No pointer to a node or a variable of theirs
// stays valid. With `shares_variables`, all the uses of a variable become one node, which must not be changed.
void store_definitions(Definitions definitions, bool shares_variables);
void free_storage(Definition *definition);

#endif
