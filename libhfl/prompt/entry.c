// What the library tells a prompt about an entry, and about the names that it can use.
#include "libhfl/prompt/entry.h"

#include "frontend/hfl/syntax/grammar.h"
#include "frontend/hfl/syntax/token.h"
#include "libhfl/call.h"
#include "libhfl/prompt/outline.h"

#include <string.h>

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

typedef struct {
    const char *text, *old_name, *new_name;
    Text renamed;
} Renaming;

static void rename_tokens(void *data) {
    Renaming *job = data;
    job->renamed.arena = arena_switch(arena_new());
    Tokens tokens = scan(source_new("", job->text, (int)strlen(job->text)));
    int done = 0;
    FOR_EACH (token, tokens)
        if (token->kind == TOKEN_NAME && strcmp(span_text(token->span), job->old_name) == 0) {
            text_printf(&job->renamed, "%.*s%s", token->span.start - done, job->text + done, job->new_name);
            done = token->span.end;
        }
    if (done)
        text_add(&job->renamed, job->text + done);
}

const char *hfl_rename(HflContext *context, const char *text, const char *old_name, const char *new_name) {
    Renaming job = {.text = text, .old_name = old_name, .new_name = new_name};
    return work_in(context, rename_tokens, &job) == WORK_DONE ? job.renamed.bytes : NULL;
}

HflNames public_names(VisibleNames visible) {
    static const HflNameKind kinds[] = {[VISIBLE_VALUE] = HFL_NAME_VALUE,
                                        [VISIBLE_FUNCTION] = HFL_NAME_FUNCTION,
                                        [VISIBLE_CONSTRUCTOR] = HFL_NAME_CONSTRUCTOR,
                                        [VISIBLE_TYPE] = HFL_NAME_TYPE};
    HflName *items = arena_alloc_in(arena_lasting(), sizeof *items * (size_t)visible.count);
    for (int i = 0; i < visible.count; i++) {
        const VisibleName *name = &visible.items[i];
        items[i] = (HflName){name->name, kinds[name->kind], name->text, public_span(name->span), name->is_own};
    }
    return (HflNames){items, visible.count};
}
