// The steps of hfl_compare.
#ifndef HFL_LIBHFL_COMPARE_COMPARE_H
#define HFL_LIBHFL_COMPARE_COMPARE_H

#include "libhfl/call.h"
#include "lift/count.h"

struct HflCounters {
    Counters inner;
};

// Has no sites unless the run's counts are known.
const Counters *counters_of(const HflRun *counted);

// counts.c: fills in the thunks and the calls.
void gather_counts(HflComparison *comparison);

#endif
