// What the library's entry points share: working in the caller's context, and making public forms of what is inside.
#ifndef HFL_LIBHFL_CALL_H
#define HFL_LIBHFL_CALL_H

#include "core/diagnostics.h"
#include "libhfl/hfl.h"

WorkEnd work_in(HflContext *context, void (*work)(void *data), void *data);
// What internal_error said, after WORK_FAULTY.
const char *last_fault(const HflContext *context);

// Their results are in the lasting arena.
HflStrings public_strings(Names names);
HflSource public_source(const Source *source);
HflSpan public_span(Span span);
HflDiagnostics public_diagnostics(Diagnostics diagnostics);

Names names_of_strings(HflStrings strings);

#define OUT_OF_MEMORY_TITLE "out of memory while translating"

#endif
