// The words and figures of a comparison, as the terminal and the page both show them.
#ifndef HFL_CLI_COMPARE_FIGURES_H
#define HFL_CLI_COMPARE_FIGURES_H

#include "cli/compare/comparison.h"

// One quantity on both sides.
typedef struct {
    const char *label;
    const char *place; // of a function; else ""
    const char *shown[HFL_SIDE_COUNT];
    double share[HFL_SIDE_COUNT]; // of the larger of the two, for a bar
    const char *ratio;            // of the second to the first; "" if there is none
} Figure;
typedef VECTOR(Figure) Figures;

Figures cost_figures(const HflComparison *comparison);
// Of the functions that were called. All their bars have one scale.
Figures call_figures(const HflComparison *comparison);
const char *count_words(const HflSide *side, int64_t count);
// The bytes at the top of the chart of live memory; 0 if there is nothing to draw.
int64_t chart_scale(const HflComparison *comparison);
const char *ratio_heading(const HflComparison *comparison);
// How to read the counts; NULL if there are none.
const char *counts_note(const HflComparison *comparison);

const char *verdict_words(const HflComparison *comparison);
const char *outcome_words(HflOutcome outcome);
// The error if there is one, then at most `most` bytes of the output.
const char *result_words(const HflRun *run, size_t most);

#endif
