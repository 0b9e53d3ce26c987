// What the library tells a prompt about an entry.
#include "libhfl/call.h"
#include "libhfl/prompt/outline.h"

typedef struct {
    const char *text;
    HflEntry entry;
} Job;

static void outline(void *data) {
    static const HflEntryKind kinds[] = {[TYPED_NOTHING] = HFL_ENTRY_EMPTY,
                                         [TYPED_UNFINISHED] = HFL_ENTRY_UNFINISHED,
                                         [TYPED_DEFINITIONS] = HFL_ENTRY_DEFINITIONS,
                                         [TYPED_EXPRESSION] = HFL_ENTRY_EXPRESSION};
    Job *job = data;
    arena_switch(arena_new());
    Outline found = outline_typed(job->text);
    job->entry = (HflEntry){.kind = kinds[found.kind],
                            .continues = continues_typed(job->text),
                            .values = public_strings(found.values),
                            .types = public_strings(found.types)};
}

// If the work is abandoned, so will the entry's translation be, which then says why.
HflEntry hfl_outline(HflContext *context, const char *text) {
    Job job = {text, {.kind = HFL_ENTRY_DEFINITIONS}};
    work_in(context, outline, &job);
    return job.entry;
}
