// Starts, feeds, stops and reaps one swipl, and reads the report that runtime-pl/run.pl writes.
#define _DEFAULT_SOURCE // NOLINT: wait4, which alone gives the memory of one child
#include "cli/compare/runner.h"

#include "cli/files.h"
#include "core/arena.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum {
    OUTPUT_BYTES_KEPT = 16 << 20,
    PIPE_BYTES = 1 << 16,
    SECONDS_TO_REPORT = 1, // a long garbage collection or multiplication keeps swipl from seeing a signal
};

double seconds_now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static void become_idle(Runner *runner) {
    close_once(&runner->child.input);
    close_once(&runner->child.output);
    close_once(&runner->report);
    runner->trial = NULL;
}

bool runner_start(Runner *runner, Trial *trial, const Options *options) {
    *runner = (Runner){.report = nameless_file(&(Text){0}), .start = seconds_now()};
    Launch launch = {.options = options, .translation = &trial->translation, .report = runner->report};
    if (runner->report < 0 || !spawn_swipl(&launch, CHILD_IS_FED, STDERR_FILENO, &runner->child)) {
        close_once(&runner->report);
        return false;
    }
    runner->trial = trial;
    fcntl(runner->child.input, F_SETFL, O_NONBLOCK);
    fcntl(runner->child.output, F_SETFL, O_NONBLOCK);
    return true;
}

void runner_abandon(Runner *runner) {
    kill(-runner->child.process, SIGKILL);
    kill(runner->child.process, SIGKILL); // it may not lead its group yet
    waitpid(runner->child.process, NULL, 0);
    become_idle(runner);
}

static void give_input(Runner *runner, const Feed *feed) {
    size_t waiting = feed->bytes.length - runner->bytes_fed;
    if (runner->child.input < 0)
        return;
    ssize_t count = waiting ? write(runner->child.input, feed->bytes.bytes + runner->bytes_fed, waiting) : 0;
    if (count > 0)
        runner->bytes_fed += (size_t)count;
    if ((!waiting && feed->source < 0) || (count < 0 && errno == EPIPE))
        close_once(&runner->child.input);
}

static void output_add(Output *output, const char *bytes, size_t count) {
    size_t room = OUTPUT_BYTES_KEPT - output->start.length, kept = count < room ? count : room;
    text_add_bytes(&output->start, bytes, kept);
    for (size_t i = kept; i < count; i++) // FNV-1a
        output->hash_of_rest = (output->hash_of_rest ^ (unsigned char)bytes[i]) * 0x100000001b3;
    output->length += (int64_t)count;
}

// False if there was none.
static bool take_output(Runner *runner) {
    char bytes[PIPE_BYTES];
    ssize_t count = runner->child.output < 0 ? -1 : read(runner->child.output, bytes, sizeof bytes);
    if (count > 0)
        output_add(&runner->trial->output, bytes, (size_t)count);
    if (count == 0)
        close_once(&runner->child.output);
    return count > 0;
}

static Outcome outcome_named(const char *name) {
    static const struct {
        const char *name;
        Outcome outcome;
    } known[] = {{"value", OUTCOME_VALUE},
                 {"not_loaded", OUTCOME_REJECTED},
                 {"out_of_memory", OUTCOME_OUT_OF_MEMORY},
                 {"timeout", OUTCOME_TIMEOUT}};
    for (int i = 0; i < LENGTH_OF(known); i++)
        if (strncmp(name, known[i].name, strlen(known[i].name)) == 0)
            return known[i].outcome;
    return OUTCOME_ERROR;
}

// False if the report is missing or was cut short.
static bool read_report(Trial *trial, const Text *report) {
    size_t message_start = strlen(text_string(report)) + 1;
    if (message_start > report->length)
        return false;
    char *cursor = report->bytes + strcspn(report->bytes, " ");
    trial->outcome = outcome_named(report->bytes);
    trial->seconds = strtod(cursor, &cursor);
    trial->inferences = strtoll(cursor, &cursor, 10);
    int64_t peak_kilobytes = strtoll(cursor, &cursor, 10);
    if (peak_kilobytes)
        trial->peak_bytes = peak_kilobytes * 1024;
    int counter_count = trial->translation.counters.counter_count;
    trial->counts = NEW_ARRAY(int64_t, counter_count + 1);
    for (int counter = 1; counter <= counter_count; counter++)
        trial->counts[counter] = strtoll(cursor, &cursor, 10);
    trial->position.line = (int)strtol(cursor, &cursor, 10);
    trial->position.column = (int)strtol(cursor, &cursor, 10);
    trial->file = trial->position.line ? cursor + 1 : NULL;
    if (trial->outcome == OUTCOME_ERROR || trial->outcome == OUTCOME_REJECTED)
        trial->message = report->bytes + message_start;
    return true;
}

static void judge_silent_end(const Runner *runner, int status) {
    Trial *trial = runner->trial;
    if (runner->is_late) {
        trial->outcome = OUTCOME_TIMEOUT;
    } else if (WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL) {
        trial->outcome = OUTCOME_OUT_OF_MEMORY; // as the system does it
    } else {
        trial->outcome = OUTCOME_ERROR;
        trial->message = WIFEXITED(status) ? format_string("swipl halted with status %d", WEXITSTATUS(status))
                                           : format_string("swipl died: %s", strsignal(WTERMSIG(status)));
    }
}

static void finish(Runner *runner, int status, const struct rusage *usage) {
    kill(-runner->child.process, SIGKILL); // whatever an extern left running
    while (take_output(runner))
        continue;
    Trial *trial = runner->trial;
    trial->peak_bytes = (int64_t)usage->ru_maxrss * 1024; // unless the report knows better
    Text report = {0};
    lseek(runner->report, 0, SEEK_SET);
    if (!text_read(&report, runner->report, SIZE_MAX) || !read_report(trial, &report))
        judge_silent_end(runner, status);
    become_idle(runner);
}

void runner_advance(Runner *runner, const Feed *feed, double timeout) {
    give_input(runner, feed);
    take_output(runner);
    int status;
    struct rusage usage;
    if (wait4(runner->child.process, &status, WNOHANG, &usage) == runner->child.process) {
        finish(runner, status, &usage);
        return;
    }
    double overtime = seconds_now() - runner->start - timeout;
    if (overtime > 0 && !runner->is_late) {
        kill(runner->child.process, SIGUSR1);
        runner->is_late = true;
    } else if (overtime > SECONDS_TO_REPORT) {
        kill(runner->child.process, SIGKILL);
    }
}
