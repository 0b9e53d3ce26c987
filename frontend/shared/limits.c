// The refusals that more than one part of the front end can give.
#include "frontend/shared/limits.h"

#include "core/context.h"
#include "core/diagnostics.h"

void report_too_deep(Span span) {
    Diagnostic *error = report_error(span, "this is nested too deeply");
    diagnostic_note(error,
                    "The limit is %d levels. In a list, or among clauses or bindings, every %d count as a level.",
                    context_max_nesting(), STEPS_PER_LEVEL);
    diagnostic_hint(error, "move parts of it into definitions of their own");
}

void report_type_too_large(Span span) {
    Diagnostic *error = report_error(span, "the type of this is too large");
    diagnostic_note(error, "The limit is %d parts, and fewer for a type that is used very often.", MAX_TYPE_SIZE);
    diagnostic_hint(error, "use a list, or a type with constructors, instead of tuples inside tuples");
}
