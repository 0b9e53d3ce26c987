// Errors and warnings about the user's program: collected during a translation, then shown together.
#ifndef HFL_CORE_DIAGNOSTICS_H
#define HFL_CORE_DIAGNOSTICS_H

#include "core/source.h"
#include "core/text.h"

typedef struct Diagnostic Diagnostic;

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
const char *diagnostics_take(bool colour);

// A fault of the translator, never of the user's program. Aborts.
_Noreturn void internal_error(const char *format, ...) PRINTF_LIKE(1);

#endif
