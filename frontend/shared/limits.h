// The largest programs that are accepted. Past these the answer is a refusal, never a crash or a long wait.
#ifndef HFL_FRONTEND_SHARED_LIMITS_H
#define HFL_FRONTEND_SHARED_LIMITS_H

#include "core/source.h"

enum {
    // Of one file, as read. Offsets stay well within an int.
    MAX_FILE_BYTES = 16 * 1024 * 1024,
    // Every pass recurses over expressions, so their depth must fit the stack. A context may allow less.
    MAX_NESTING = 20000,
    // Lists, clauses and bindings become chains, which are cheaper to go down: this many make one level of nesting.
    STEPS_PER_LEVEL = 10,
    // Fields, parameters or arguments side by side. SWI-Prolog's predicates take at most 1,024 arguments.
    MAX_WIDTH = 1000,
    // Parts of one type, written out. Each definition can square the size of the type before it.
    MAX_TYPE_SIZE = 25000,
    // Steps of inference in one program, which bounds its time and memory where large types are used often.
    MAX_TYPE_WORK = 400 * 1000 * 1000,
};

void report_too_deep(Span span);
void report_type_too_large(Span span);

#endif
