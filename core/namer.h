// Makes names unique for display: the second `x` is `x_2`. A zeroed Namer has given out none.
#ifndef HFL_CORE_NAMER_H
#define HFL_CORE_NAMER_H

#include "core/table.h"

typedef struct {
    Table taken; // to the last number tried after that name
} Namer;

const char *namer_unique(Namer *namer, const char *wanted, const char *separator);

#endif
