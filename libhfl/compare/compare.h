// The steps of hfl_compare.
#ifndef HFL_LIBHFL_COMPARE_COMPARE_H
#define HFL_LIBHFL_COMPARE_COMPARE_H

#include "libhfl/call.h"
#include "lift/count.h"

struct HflCounters {
    Counters inner;
    HflLanguage language;
};

// What holds a share of the live memory; see runtime-pl/census.pl.
typedef enum { HOLDER_CHAIN, HOLDER_THUNK, HOLDER_CALL, HOLDER_VALUE, HOLDER_RECURSION } HolderKind;

typedef struct {
    HolderKind kind;
    int percent, counter;
    const char *name; // in Prolog, quoted
} Holder;

struct HflFindings {
    int64_t stack_bytes;   // that Prolog had come to reserve, which is more than was ever live
    const int64_t *counts; // by the number of the counter
    int64_t most_pending;
    int64_t points[HFL_MOST_POINTS]; // of live memory, in bytes, latest first
    int point_count;
    VECTOR(Holder) holders;
};

// Has no sites unless the run's counts are known.
const Counters *counters_of(const HflRun *counted);

// counts.c: fills in the thunks, the live memory and the calls.
void gather_counts(HflComparison *comparison);

// memory.c: a sentence on what takes the side's memory, or that it cannot be told; then advice, if any is sure to help.
// `memory` is what to call it.
const char *explain_memory(HflComparison *comparison, const HflSide *side, const char *memory);
// Fills in the remarks, for sides that gave the same value.
void remark_on_costs(HflComparison *comparison);

// spared.c: the sentence for where strict mode went wrong in work that lazy mode did without, or NULL.
const char *explain_spared(HflComparison *comparison, const char *what_happened);

// phrases.c
enum { MOST_BYTES_QUOTED = 40 };
// The source text, on one line, and its place.
const char *quote(Span span);
// "strict mode", "the first expression"
const char *subject(const HflSide *side);
const char *capitalised(const char *words);

#endif
