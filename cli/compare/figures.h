// The words and figures of a comparison, as the terminal and the page both show them.
#ifndef HFL_CLI_COMPARE_FIGURES_H
#define HFL_CLI_COMPARE_FIGURES_H

#include "cli/compare/comparison.h"

// One quantity in both modes.
typedef struct {
    const char *label;
    const char *place; // of a function; else ""
    const char *shown[MODE_COUNT];
    double share[MODE_COUNT]; // of the larger of the two, for a bar
    const char *ratio;        // lazy to strict; "" if there is none
} Figure;
typedef VECTOR(Figure) Figures;

Figures cost_figures(const Comparison *comparison);
// Of the functions that were called. All their bars have one scale.
Figures call_figures(const Comparison *comparison);
const char *count_words(const Side *side, int64_t count);
// How to read the counts; NULL if there are none.
const char *counts_note(const Comparison *comparison);

const char *verdict_words(const Comparison *comparison);
const char *outcome_words(Outcome outcome);
// The error if there is one, then at most `most` bytes of the output.
const char *result_words(const Trial *trial, size_t most);
// FILE:LINE:COLUMN
const char *place_words(Span span);

// The length of the longest start of the text that has at most `most` bytes and ends between two characters.
size_t cut_length(const char *bytes, size_t length, size_t most);

#endif
