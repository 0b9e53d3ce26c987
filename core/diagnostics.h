// Errors and warnings about the user's program: collected during a translation, then handed over together.
#ifndef HFL_CORE_DIAGNOSTICS_H
#define HFL_CORE_DIAGNOSTICS_H

#include "core/context.h"
#include "core/source.h"

typedef struct Diagnostic {
    bool is_error;
    Span span;
    const char *title;
    Names notes, hints;
    int file_rank, rank; // in what order its file was first reported on, and it was reported
} Diagnostic;
typedef VECTOR(Diagnostic *) Diagnostics;

// Any more are only counted, so they need no costly hint.
enum { MAX_SHOWN_DIAGNOSTICS = 25 };

// The title is one line, shown as `FILE:LINE:COLUMN: error: title` above the underlined span.
Diagnostic *report_error(Span span, const char *title_format, ...) PRINTF_LIKE(2);
Diagnostic *report_warning(Span span, const char *title_format, ...) PRINTF_LIKE(2);
// Lines below the source: an explanation, and advice.
void diagnostic_note(Diagnostic *diagnostic, const char *format, ...) PRINTF_LIKE(2);
void diagnostic_hint(Diagnostic *diagnostic, const char *format, ...) PRINTF_LIKE(2);

int error_count(void);
// Returns all that was reported since the last call, errors first, and forgets it.
Diagnostics diagnostics_collect(void);

#endif
