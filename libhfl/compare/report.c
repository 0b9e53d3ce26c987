// Reads the report that runtime-pl/report.pl writes of a run.
#include "libhfl/compare/compare.h"

#include <stdlib.h>
#include <string.h>

HflRun hfl_run_new(HflContext *context, const HflTranslation *translation) {
    bool is_accepted = translation->status == HFL_ACCEPTED;
    return (HflRun){.translation = translation,
                    .outcome = HFL_RUN_REJECTED,
                    .output.start = "",
                    .message = is_accepted ? NULL : hfl_format_diagnostics(context, translation->diagnostics, false),
                    .seconds = HFL_UNKNOWN,
                    .inferences = HFL_UNKNOWN,
                    .peak_bytes = HFL_UNKNOWN};
}

static HflOutcome outcome_named(const char *name) {
    static const struct {
        const char *name;
        HflOutcome outcome;
    } known[] = {{"value", HFL_RUN_VALUE},
                 {"not_loaded", HFL_RUN_REJECTED},
                 {"out_of_memory", HFL_RUN_OUT_OF_MEMORY},
                 {"timeout", HFL_RUN_TIMEOUT}};
    for (int i = 0; i < LENGTH_OF(known); i++)
        if (strncmp(name, known[i].name, strlen(known[i].name)) == 0)
            return known[i].outcome;
    return HFL_RUN_ERROR;
}

static Holder read_holder(char **cursor) {
    static const char *const kinds[] = {[HOLDER_CHAIN] = "chain",
                                        [HOLDER_THUNK] = "thunk",
                                        [HOLDER_CALL] = "call",
                                        [HOLDER_VALUE] = "value",
                                        [HOLDER_RECURSION] = "recursion"};
    Holder holder = {0};
    *cursor += strspn(*cursor, "\n");
    for (int kind = 0; kind < LENGTH_OF(kinds); kind++)
        if (strncmp(*cursor, kinds[kind], strlen(kinds[kind])) == 0)
            holder.kind = (HolderKind)kind;
    *cursor += strcspn(*cursor, " ");
    holder.percent = (int)strtol(*cursor, cursor, 10);
    holder.counter = (int)strtol(*cursor, cursor, 10);
    int length = (int)strcspn(*cursor, "\n");
    holder.name = format_string("%.*s", length, *cursor);
    *cursor += length;
    return holder;
}

static void read_memory(char **cursor, struct HflFindings *findings) {
    findings->most_pending = strtoll(*cursor, cursor, 10);
    for (long left = strtol(*cursor, cursor, 10); left > 0 && findings->point_count < HFL_MOST_POINTS; left--)
        findings->points[findings->point_count++] = strtoll(*cursor, cursor, 10);
    for (long left = strtol(*cursor, cursor, 10); left > 0 && **cursor; left--)
        PUSH(findings->holders, read_holder(cursor));
}

typedef struct {
    HflRun *run;
    const char *report;
    size_t length;
} Job;

static void read_report(void *data) {
    const Job *job = data;
    HflRun *run = job->run;
    Text report = {0};
    text_add_bytes(&report, job->report, job->length);
    char *cursor = report.bytes + strcspn(report.bytes, " ");
    run->outcome = outcome_named(report.bytes);
    run->seconds = strtod(cursor, &cursor);
    run->inferences = strtoll(cursor, &cursor, 10);
    int64_t peak_kilobytes = strtoll(cursor, &cursor, 10);
    if (peak_kilobytes)
        run->peak_bytes = peak_kilobytes * 1024;
    struct HflFindings *findings = NEW(struct HflFindings);
    run->findings = findings;
    findings->stack_bytes = strtoll(cursor, &cursor, 10);
    int counter_count = run->translation->counter_count;
    int64_t *counts = NEW_ARRAY(int64_t, counter_count + 1);
    for (int counter = 1; counter <= counter_count; counter++)
        counts[counter] = strtoll(cursor, &cursor, 10);
    findings->counts = counts;
    read_memory(&cursor, findings);
    run->line = (int)strtol(cursor, &cursor, 10);
    run->column = (int)strtol(cursor, &cursor, 10);
    run->file = run->line && *cursor ? cursor + 1 : NULL;
    if (run->outcome == HFL_RUN_ERROR || run->outcome == HFL_RUN_REJECTED)
        run->message = report.bytes + strlen(report.bytes) + 1;
}

bool hfl_read_report(HflContext *context, HflRun *run, const char *report, size_t length) {
    Job job = {run, report, length};
    return length && memchr(report, '\0', length) && work_in(context, read_report, &job) == WORK_DONE;
}
