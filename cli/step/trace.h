// The steps of a program in one mode or in both, and the ways of showing them.
#ifndef HFL_CLI_STEP_TRACE_H
#define HFL_CLI_STEP_TRACE_H

#include "core/text.h"
#include "core/vector.h"
#include "libhfl/hfl.h"

typedef struct {
    const char *mode; // "strict" or "lazy"
    const HflSteps *steps;
} Trace;
typedef VECTOR(Trace) Traces;

// ---- json.c

void write_traces_json(Text *out, Traces traces);

// ---- layout.c

// Safe to show on a terminal; with the columns that it takes.
typedef struct {
    const char *text;
    int width;
} Row;
typedef VECTOR(Row) Rows;

typedef struct {
    int width;
    bool wraps; // otherwise an expression keeps to one row, however long
    bool has_colour;
} Page;

// The page for each of so many traces, side by side.
Page column_of(Page page, int count);
// The expression, its mark, the reason, the variables, and what the step writes.
void add_step_rows(Rows *rows, const HflSteps *steps, int index, Page page);
void add_ending_rows(Rows *rows, const HflSteps *steps, Page page);
void add_heading_row(Rows *rows, const char *heading, Page page);
void add_wrapped_rows(Rows *rows, const char *text, Page page);
// At most `most` rows of one column, or of two.
void write_columns(Text *out, const Rows *columns, int count, Page column, int most);
void write_traces(Text *out, Traces traces, Page page);

// ---- viewer.c

// The width is a usual one if standard output is no terminal.
Page page_for_output(void);
// Complains if there is no terminal.
bool view_traces(Traces traces);

#endif
